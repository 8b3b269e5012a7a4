import { ArrowLeft, ArrowRight, Pencil, ThumbsUp, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { STATUSES, type Task } from '../../../services/model'
import { tasks } from '../data/tasks'
import { count, STATUS_NAMES } from '../data/words'
import type { TaskActions } from '../hooks/use-task-actions'
import { IconButton } from './IconButton'

type Props = { task: Task; actions: TaskActions; onEdit: () => void }

export function TaskButtons({ task, actions, onEdit }: Props): ReactNode {
  const key = tasks.keyOf(task)
  const place = STATUSES.indexOf(task.status)
  const back = STATUSES[place - 1]
  const forward = STATUSES[place + 1]

  return (
    <div className="task-buttons">
      <button
        type="button"
        id={`vote-${key}`}
        className="vote"
        aria-label={`Vote (${count(task.votes, 'vote')})`}
        title="Vote"
        onClick={actions.vote}
      >
        <ThumbsUp /> {task.votes}
      </button>
      {back && (
        <IconButton
          id={`back-${key}`}
          icon={ArrowLeft}
          label={`Move to ${STATUS_NAMES[back]}`}
          onClick={() => actions.move(back)}
        />
      )}
      {forward && (
        <IconButton
          id={`forward-${key}`}
          icon={ArrowRight}
          label={`Move to ${STATUS_NAMES[forward]}`}
          onClick={() => actions.move(forward)}
        />
      )}
      <IconButton id={`rename-${key}`} icon={Pencil} label="Rename" onClick={onEdit} />
      {/* Shown to everyone, so that a visitor can watch the server refuse it. */}
      <IconButton icon={Trash2} label="Delete" onClick={actions.remove} />
    </div>
  )
}
