import type { ReactNode } from 'react'
import type { Status, Task } from '../../../services/model'
import { STATUS_NAMES } from '../data/words'
import { ClearDoneButton } from './ClearDoneButton'
import { TaskCard } from './TaskCard'

const EMPTY: Record<Status, string> = {
  todo: 'Nothing to do. Add a task above.',
  doing: 'Nothing is in progress.',
  done: 'Nothing is finished yet.',
}

type Props = { status: Status; tasks: Task[] }

export function Column({ status, tasks }: Props): ReactNode {
  return (
    <section id={status} className="column" aria-label={STATUS_NAMES[status]} tabIndex={-1}>
      <header>
        <h2 data-status={status}>{STATUS_NAMES[status]}</h2>
        <span className="tally">{tasks.length}</span>
        {status === 'done' && <ClearDoneButton />}
      </header>
      {tasks.map((task) => (
        <TaskCard key={task.id} task={task} />
      ))}
      {tasks.length === 0 && <p className="empty">{EMPTY[status]}</p>}
    </section>
  )
}
