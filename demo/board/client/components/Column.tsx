import type { ReactNode } from 'react'
import type { Status, Task } from '../../../services/model'
import { tasks } from '../data/tasks'
import { STATUS_NAMES } from '../data/words'
import { ClearDoneButton } from './ClearDoneButton'
import { TaskCard } from './TaskCard'

const EMPTY: Record<Status, string> = {
  todo: 'Nothing to do. Add a task above.',
  doing: 'Nothing is in progress.',
  done: 'Nothing is finished yet.',
}

type Props = { status: Status; cards: Task[] }

export function Column({ status, cards }: Props): ReactNode {
  return (
    <section id={status} className="column" aria-label={STATUS_NAMES[status]} tabIndex={-1}>
      <header>
        <h2 data-status={status}>{STATUS_NAMES[status]}</h2>
        <span className="tally">{cards.length}</span>
        {status === 'done' && <ClearDoneButton />}
      </header>
      {/* A draft's id changes when it is saved. Its key does not, so the card stays mounted. */}
      {cards.map((task) => (
        <TaskCard key={tasks.keyOf(task)} task={task} />
      ))}
      {cards.length === 0 && <p className="empty">{EMPTY[status]}</p>}
    </section>
  )
}
