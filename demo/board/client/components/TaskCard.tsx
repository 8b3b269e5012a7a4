import { useSortable } from '@dnd-kit/react/sortable'
import { GripVertical } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Link } from 'wouter'
import type { Task } from '../../../services/model'
import { isDraft } from '../data/drafts'
import { taskKey } from '../drag/layout'
import { cardSensors, sortablePlugins } from '../drag/settings'
import { useTaskActions } from '../hooks/use-task-actions'
import { IconButton } from './IconButton'
import { Owner } from './Owner'
import { PendingNote } from './PendingNote'
import { RenameForm } from './RenameForm'
import { TaskButtons, type Neighbours } from './TaskButtons'

type Props = { task: Task; index: number; group: string; neighbours: Neighbours }

export function TaskCard({ task, index, group, neighbours }: Props): ReactNode {
  const actions = useTaskActions(task)
  const [renaming, setRenaming] = useState(false)
  const key = taskKey(task)
  const { ref, handleRef } = useSortable({
    id: key,
    index,
    group,
    type: 'task',
    accept: 'task',
    data: { title: task.title },
    sensors: cardSensors,
    plugins: sortablePlugins,
  })

  return (
    <article
      ref={ref}
      id={key}
      className="card"
      aria-label={task.title}
      data-draft={isDraft(task)}
      tabIndex={-1}
    >
      <header>
        {renaming ? (
          <RenameForm task={task} actions={actions} onClose={() => setRenaming(false)} />
        ) : (
          <h3 dir="auto">
            {isDraft(task) ? (
              task.title
            ) : (
              <Link href={`/tasks/${task.id}`} draggable={false}>
                {task.title}
              </Link>
            )}
          </h3>
        )}
        <IconButton
          ref={handleRef}
          id={`drag-${key}`}
          className="icon-button grip"
          icon={GripVertical}
          label="Drag"
        />
      </header>
      <div className="card-notes">
        <Owner task={task} />
        <PendingNote task={task} />
      </div>
      <TaskButtons
        task={task}
        actions={actions}
        neighbours={neighbours}
        onEdit={() => setRenaming(true)}
      />
    </article>
  )
}
