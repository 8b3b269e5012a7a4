import { COLUMN_OF, DEMO_USERS, STATUSES, type Activity, type Task } from '../model'
import type { Connection } from './database'
import { activity, columns, tasks, users } from './tables'

type Sample = Pick<Task, 'title' | 'status' | 'ownerId' | 'votes' | 'visibility'>

const team = { visibility: 'team' } as const
const hidden = { visibility: 'private', votes: 0 } as const

const SAMPLES: readonly Sample[] = [
  { ...team, title: 'Design the empty states', status: 'todo', ownerId: 'design', votes: 3 },
  { ...team, title: 'Rate-limit the public API', status: 'todo', ownerId: 'backend', votes: 2 },
  { ...team, title: 'Write the refund guide', status: 'todo', ownerId: 'support', votes: 0 },
  { ...team, title: 'Speed up search', status: 'doing', ownerId: 'backend', votes: 4 },
  { ...team, title: 'Audit colour contrast', status: 'doing', ownerId: 'design', votes: 1 },
  { ...team, title: 'Ship dark mode', status: 'done', ownerId: 'design', votes: 2 },
  { ...team, title: 'Set up nightly backups', status: 'done', ownerId: 'backend', votes: 1 },
  { ...team, title: 'Refresh the icon set', status: 'done', ownerId: 'design', votes: 0 },
  { ...hidden, title: 'Sketch a new logo', status: 'todo', ownerId: 'design' },
  { ...hidden, title: 'Rotate the signing keys', status: 'doing', ownerId: 'backend' },
]

const STEP_MS = 20 * 60_000

/** Fills a new database with the demo accounts, sample tasks and the history that led to them. */
export async function seed(tx: Connection): Promise<void> {
  const steps = SAMPLES.flatMap((sample, index) => stepsTo({ ...sample, id: index + 1 }))
  const start = Date.now() - steps.length * STEP_MS
  const titles = new Map((await tx.select().from(columns)).map(({ id, title }) => [id, title]))
  const history = steps.map((step, index) => ({
    ...step,
    columnTitle: titles.get(COLUMN_OF[step.status]) ?? '',
    at: start + index * STEP_MS,
  }))

  await tx.insert(users).values([...DEMO_USERS])
  await tx.insert(tasks).values(
    SAMPLES.map((sample, index) => ({
      ...sample,
      id: index + 1,
      columnId: COLUMN_OF[sample.status],
      position: index + 1,
      createdAt: history.find((step) => step.taskId === index + 1)?.at ?? start,
    })),
  )
  await tx.insert(activity).values(history)
}

type Step = Omit<Activity, 'id' | 'at' | 'columnTitle'> & Pick<Task, 'visibility'>

function stepsTo({
  id,
  title,
  status,
  ownerId,
  votes,
  visibility,
}: Sample & { id: number }): Step[] {
  const base = { taskId: id, title, visibility, actorId: ownerId, status: 'todo' } as const
  const voters = [...DEMO_USERS, ...DEMO_USERS].slice(0, votes)
  const moves = STATUSES.slice(1, STATUSES.indexOf(status) + 1)
  return [
    { ...base, kind: 'added' },
    ...voters.map((voter): Step => ({ ...base, kind: 'voted', actorId: voter.id })),
    ...moves.map((to): Step => ({ ...base, kind: 'moved', status: to })),
  ]
}
