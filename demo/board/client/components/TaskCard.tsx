import { LoaderCircle } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Link } from 'wouter'
import type { Task } from '../../../services/model'
import { isDraft } from '../data/tasks'
import { useTaskActions } from '../hooks/use-task-actions'
import { Owner } from './Owner'
import { RenameForm } from './RenameForm'
import { TaskButtons } from './TaskButtons'

export function TaskCard({ task }: { task: Task }): ReactNode {
  const actions = useTaskActions(task)
  const [renaming, setRenaming] = useState(false)
  const draft = isDraft(task)

  return (
    <article
      id={`task-${task.id}`}
      className="card"
      aria-label={task.title}
      aria-busy={draft}
      tabIndex={-1}
    >
      {renaming ? (
        <RenameForm task={task} actions={actions} onClose={() => setRenaming(false)} />
      ) : (
        <h3 dir="auto">
          {draft ? task.title : <Link href={`/tasks/${task.id}`}>{task.title}</Link>}
        </h3>
      )}
      <Owner task={task} />
      {draft ? (
        <p className="saving">
          <LoaderCircle className="spin" /> Saving
        </p>
      ) : (
        <TaskButtons task={task} actions={actions} onEdit={() => setRenaming(true)} />
      )}
    </article>
  )
}
