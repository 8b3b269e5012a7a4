// Release 0.2 kept the tasks and the waiting changes in `sessionStorage`. This hands those of a tab
// that is still open to the outbox. A new app has no need of this file.
import { trySync } from 'result-query'
import { z } from 'zod'
import { COLUMN_OF, STATUSES, statusSchema, taskSchema, type Task } from '../../../services/model'
import { board } from './board'
import { queryClient } from './client'
import { currentUser } from './session'
import { addTask, deleteTask, moveTask, renameTask, splitTask, voteForTask } from './task-changes'

const CACHE_KEY = 'board-cache'
const LOCK_KEY = 'board-tab'
const TITLES = { todo: 'To do', doing: 'In progress', done: 'Done' }

const task = taskSchema
  .omit({ columnId: true })
  .transform((old): Task => ({ ...old, columnId: COLUMN_OF[old.status] }))

const change = <Kind extends string, Extra extends z.ZodRawShape>(kind: Kind, extra: Extra) =>
  z
    .object({
      mutationKey: z.tuple([z.literal('tasks'), z.literal(kind)]),
      state: z.object({ variables: z.object({ task }).and(z.object(extra)) }),
    })
    .transform(({ state }) => ({ kind, variables: state.variables }))

const changeSchema = z.union([
  change('add', {}),
  change('rename', { title: z.string() }),
  change('move', { status: statusSchema }),
  change('vote', {}),
  change('delete', {}),
  change('split', { first: task, second: task }),
])

const cacheSchema = z.object({
  buster: z.string(),
  clientState: z.object({
    queries: z.array(z.object({ state: z.object({ data: z.union([z.array(task), task]) }) })),
    mutations: z.array(changeSchema),
    draftIds: z.array(z.tuple([z.string(), z.array(z.tuple([z.number(), z.int().nullable()]))])),
  }),
})

export async function upgradeTab(): Promise<void> {
  const text = sessionStorage.getItem(CACHE_KEY)
  if (text === null) return
  const cache = trySync({ try: () => cacheSchema.parse(JSON.parse(text)) })
  if (!cache.ok) return console.warn(`“${CACHE_KEY}” cannot be read:`, cache.error.cause)

  if (cache.data.buster === currentUser.id && !(await isCopy())) {
    const { queries, mutations, draftIds } = cache.data.clientState
    const list = queries.map(({ state }) => state.data).find((data) => Array.isArray(data))
    if (list) showUntilLoaded(list)
    const savedIds = new Map(draftIds.flatMap(([, fates]) => fates))
    for (const one of mutations) {
      const { task: target } = one.variables
      target.id = savedIds.get(target.id) ?? target.id
      void send(one)
    }
  }
  sessionStorage.removeItem(CACHE_KEY)
}

/** "Duplicate tab" copies the storage. The first tab holds the lock named there, and will send. */
async function isCopy(): Promise<boolean> {
  const name = sessionStorage.getItem(LOCK_KEY) ?? ''
  const isHeld = () => navigator.locks.request(name, { ifAvailable: true }, (lock) => !lock)
  if (!(await isHeld())) return false
  // After a reload, the page before may take a moment to let go.
  await new Promise((resolve) => setTimeout(resolve, 1000))
  return isHeld()
}

function showUntilLoaded(list: Task[]): void {
  const columns = STATUSES.map((status) => {
    const tasks = list.filter((one) => one.status === status)
    return { id: COLUMN_OF[status], title: TITLES[status], status, tasks, taskCount: tasks.length }
  })
  if (queryClient.getQueryData(board.queryKey)) return
  queryClient.setQueryData(board.queryKey, { columns }, { updatedAt: 1 })
}

function send({ kind, variables }: z.infer<typeof changeSchema>): Promise<unknown> {
  switch (kind) {
    case 'add':
      return addTask.execute(variables)
    case 'rename':
      return renameTask.execute(variables)
    case 'move':
      return moveTask.execute({
        task: variables.task,
        to: COLUMN_OF[variables.status],
        before: null,
      })
    case 'vote':
      return voteForTask.execute(variables)
    case 'delete':
      return deleteTask.execute(variables)
    case 'split':
      return splitTask.execute(variables)
    default:
      return kind satisfies never
  }
}
