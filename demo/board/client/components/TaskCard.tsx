import { useState, type ReactNode } from 'react'
import { Link } from 'wouter'
import type { Task } from '../../../services/model'
import { isDraft, tasks } from '../data/tasks'
import { useTaskActions } from '../hooks/use-task-actions'
import { Owner } from './Owner'
import { PendingNote } from './PendingNote'
import { RenameForm } from './RenameForm'
import { TaskButtons } from './TaskButtons'

export function TaskCard({ task }: { task: Task }): ReactNode {
  const actions = useTaskActions(task)
  const [renaming, setRenaming] = useState(false)
  const draft = isDraft(task)

  return (
    <article
      id={`task-${tasks.keyOf(task)}`}
      className="card"
      aria-label={task.title}
      data-draft={draft}
      tabIndex={-1}
    >
      {renaming ? (
        <RenameForm task={task} actions={actions} onClose={() => setRenaming(false)} />
      ) : (
        <h3 dir="auto">
          {draft ? task.title : <Link href={`/tasks/${task.id}`}>{task.title}</Link>}
        </h3>
      )}
      <div className="card-notes">
        <Owner task={task} />
        <PendingNote task={task} />
      </div>
      <TaskButtons task={task} actions={actions} onEdit={() => setRenaming(true)} />
    </article>
  )
}
