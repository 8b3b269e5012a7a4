import { Split } from 'lucide-react'
import { useRef, useState, type ReactNode } from 'react'
import { useLocation } from 'wouter'
import type { Task } from '../../../services/model'
import { STATUS_NAMES } from '../data/words'
import { useKeepFocus } from '../hooks/use-keep-focus'
import { useTaskActions } from '../hooks/use-task-actions'
import { Owner } from './Owner'
import { PendingNote } from './PendingNote'
import { RenameForm } from './RenameForm'
import { TaskButtons } from './TaskButtons'
import { Time } from './Time'

export function TaskDetails({ task }: { task: Task }): ReactNode {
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
        <dt>Status</dt>
        <dd data-status={task.status}>{STATUS_NAMES[task.status]}</dd>
        <dt>Owner</dt>
        <dd>
          <Owner task={task} />
        </dd>
        <dt>Added</dt>
        <dd>
          <Time at={task.createdAt} />
        </dd>
      </dl>
      <TaskButtons task={task} actions={{ ...actions, remove }} onEdit={() => setRenaming(true)} />
      <div className="split">
        <button type="button" className="button" onClick={split}>
          <Split /> Split in two
        </button>
        <p className="muted">
          Adds two new tasks, then deletes this one. If that is refused, they are removed again.
        </p>
      </div>
    </article>
  )
}
