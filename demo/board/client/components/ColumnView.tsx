import { CollisionPriority } from '@dnd-kit/abstract'
import { useSortable } from '@dnd-kit/react/sortable'
import { GripVertical, Lock, Trash2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { COLUMN_OF, isBuiltIn, type Column } from '../../../services/model'
import { deleteColumn } from '../data/column-changes'
import { draftTask, isDraft } from '../data/drafts'
import { addTask } from '../data/task-changes'
import { columnKey, taskKey } from '../drag/layout'
import { sortablePlugins } from '../drag/settings'
import { AddForm } from './AddForm'
import { ClearDoneButton } from './ClearDoneButton'
import { IconButton } from './IconButton'
import type { Neighbours } from './TaskButtons'
import { TaskCard } from './TaskCard'

type Props = { column: Column; index: number; neighbours: Neighbours }

export function ColumnView({ column, index, neighbours }: Props): ReactNode {
  const { id, title, status } = column
  const key = columnKey(column)
  const [isPrivate, setPrivate] = useState(false)
  const { ref, handleRef } = useSortable({
    id: key,
    index,
    type: 'column',
    accept: ['column', 'task'],
    data: { title },
    // A card under the pointer counts before the column behind it.
    collisionPriority: CollisionPriority.Low,
    plugins: sortablePlugins,
  })

  function add(text: string) {
    const visibility = isPrivate ? 'private' : 'team'
    return addTask.execute({ task: draftTask({ title: text, visibility, columnId: id, status }) })
  }

  return (
    <section
      ref={ref}
      id={key}
      className="column"
      aria-label={title}
      data-draft={isDraft(column)}
      tabIndex={-1}
    >
      <header>
        <h2 dir="auto" data-status={isBuiltIn(id) ? status : 'other'}>
          {title}
        </h2>
        <span className="tally">{column.taskCount}</span>
        {id === COLUMN_OF.done && <ClearDoneButton />}
        {!isBuiltIn(id) && (
          <IconButton
            icon={Trash2}
            label="Delete the column"
            onClick={() => void deleteColumn.execute({ column: { id, title } })}
          />
        )}
        <IconButton
          ref={handleRef}
          className="icon-button grip"
          icon={GripVertical}
          label={`Drag the column ${title}`}
        />
      </header>
      <div className="cards">
        {column.tasks.map((task, place) => (
          <TaskCard
            key={taskKey(task)}
            task={task}
            index={place}
            group={key}
            neighbours={neighbours}
          />
        ))}
        {column.tasks.length === 0 && <p className="empty">No tasks yet.</p>}
      </div>
      <AddForm label="New task" action="Add a task" onAdd={add}>
        <IconButton
          icon={Lock}
          label="Private"
          aria-pressed={isPrivate}
          onClick={() => setPrivate(!isPrivate)}
        />
      </AddForm>
    </section>
  )
}
