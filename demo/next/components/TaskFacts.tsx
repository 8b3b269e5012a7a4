import Link from 'next/link'
import { userName, type Task } from '../../services/model'
import { STATUS_NAMES } from '../data/words'

export function TaskFacts({ task }: { task: Task }) {
  return (
    <>
      <h1>{task.title}</h1>
      <dl className="facts">
        <dt>Status</dt>
        <dd data-status={task.status}>{STATUS_NAMES[task.status]}</dd>
        <dt>Owner</dt>
        <dd>
          <Link href={`/team/${task.ownerId}`}>{userName(task.ownerId)}</Link>
        </dd>
        <dt>Visible to</dt>
        <dd>{task.visibility === 'team' ? 'The team' : 'Only you'}</dd>
        <dt>Votes</dt>
        <dd>{task.votes}</dd>
      </dl>
    </>
  )
}
