import { ArrowLeft, ArrowRight, Pencil, ThumbsUp, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ColumnInfo, Task } from '../../../services/model'
import { tasks } from '../data/board'
import { count } from '../data/words'
import type { TaskActions } from '../hooks/use-task-actions'
import { IconButton } from './IconButton'

/** The columns on either side. Their buttons move a task with no dragging. */
export type Neighbours = { back: ColumnInfo | undefined; forward: ColumnInfo | undefined }

type Props = { task: Task; actions: TaskActions; neighbours: Neighbours; onEdit: () => void }

export function TaskButtons({ task, actions, neighbours, onEdit }: Props): ReactNode {
  const key = tasks.keyOf(task)
  const { back, forward } = neighbours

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
          label={`Move to ${back.title}`}
          onClick={() => actions.move(back.id)}
        />
      )}
      {forward && (
        <IconButton
          id={`forward-${key}`}
          icon={ArrowRight}
          label={`Move to ${forward.title}`}
          onClick={() => actions.move(forward.id)}
        />
      )}
      <IconButton id={`rename-${key}`} icon={Pencil} label="Rename" onClick={onEdit} />
      {/* Shown to everyone, so that a visitor can watch the server refuse it. */}
      <IconButton icon={Trash2} label="Delete" onClick={actions.remove} />
    </div>
  )
}
