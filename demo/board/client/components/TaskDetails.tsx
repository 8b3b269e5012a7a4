import { Split } from 'lucide-react'
import { useRef, useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import type { ColumnInfo, Task } from '../../../services/model'
import { useKeepFocus } from '../hooks/use-keep-focus'
import { useTaskActions } from '../hooks/use-task-actions'
import { Owner } from './Owner'
import { PendingNote } from './PendingNote'
import { RenameForm } from './RenameForm'
import { TaskButtons } from './TaskButtons'
import { Time } from './Time'

type Props = { task: Task; columns: ColumnInfo[] }

export function TaskDetails({ task, columns }: Props): ReactNode {
  const place = columns.findIndex(({ id }) => id === task.columnId)
  const neighbours = { back: columns[place - 1], forward: columns[place + 1] }
  const actions = useTaskActions(task)
  const [renaming, setRenaming] = useState(false)
  const [, navigate] = useLocation()
  const details = useRef<HTMLElement>(null)
  useKeepFocus(details)

  function remove(): void {
    actions.remove()
    navigate('/')
  }

  function split(): void {
    actions.split()
    navigate('/')
  }

  return (
    <article ref={details} id="details" className="details" aria-label={task.title} tabIndex={-1}>
      <div className="card-notes">
        <p className="muted">Task #{task.id}</p>
        <PendingNote task={task} />
      </div>
      {renaming ? (
        <RenameForm task={task} actions={actions} onClose={() => setRenaming(false)} />
      ) : (
        <h2 dir="auto">{task.title}</h2>
      )}
      <dl>
        <dt>Column</dt>
        <dd>{columns[place]?.title}</dd>
        <dt>Owner</dt>
        <dd>
          <Owner task={task} />
        </dd>
        <dt>Added</dt>
        <dd>
          <Time at={task.createdAt} />
        </dd>
      </dl>
      <TaskButtons
        task={task}
        actions={{ ...actions, remove }}
        neighbours={neighbours}
        onEdit={() => setRenaming(true)}
      />
      <div className="split">
        <button type="button" className="button" onClick={split}>
          <Split /> Split in two
        </button>
        <p className="muted">
          Puts two new tasks in this one’s place. If that is refused, all three edits go back.
        </p>
      </div>
    </article>
  )
}
