import { setImmediate as nextTurn } from 'node:timers/promises'
import { QueryClient, QueryObserver } from '@tanstack/react-query'
import { applyPatch, createQueryFactories, defineRows, ok, type Patch } from 'result-query'
import { heapNow } from './heap.ts'
import { interleave } from './rounds.ts'

interface Task {
  id: number
  title: string
  votes: number
  version: number
}

const VIEWS = 5
const newTask = (id: number): Task => ({ id, title: `Task ${id}`, votes: 0, version: 0 })
const vote = ({ votes }: Task): Partial<Task> => ({ votes: votes + 1 })

interface App {
  client: QueryClient
  tasks: ReturnType<typeof defineRows<Task, 'id'>>
  /** Runs a mutation that succeeds at once, with this edit or with a plain `onMutate`. */
  mutate: (edit: Patch<Task>, saved: Task) => Promise<unknown>
  byHand: (change: (rows: Task[]) => Task[]) => Promise<unknown>
}

/** Five watched lists that each hold every row. `read` is what a refetch gives. */
function app(count: number, read: () => Task[] | undefined = () => undefined): App {
  const client = new QueryClient({ defaultOptions: { mutations: { gcTime: 0 } } })
  const { defineQuery, defineMutation } = createQueryFactories(client)
  const tasks = defineRows<Task>({ version: 'version' })
  const keys = Array.from({ length: VIEWS }, (_, index) => ['tasks', index])
  for (const queryKey of keys) {
    const list = defineQuery({
      queryKey,
      queryFn: async () => ok(read() ?? (await new Promise<Task[]>(() => {}))),
      initialData: Array.from({ length: count }, (_, id) => newTask(id)),
      staleTime: Infinity,
    })
    tasks.in(list)
    new QueryObserver(client, list.options).subscribe(() => {})
  }
  const save = defineMutation({
    mutationFn: async ({ saved }: { edit: Patch<Task>; saved: Task }) => ok(saved),
    optimistic: ({ edit }) => [edit],
  })
  return {
    client,
    tasks,
    mutate: (edit, saved) => save.execute({ edit, saved }),
    byHand(change) {
      const mutation = client.getMutationCache().build(client, {
        mutationFn: async () => {},
        onMutate() {
          for (const key of keys) client.setQueryData<Task[]>(key, (rows) => rows && change(rows))
        },
        onSettled: () => void client.invalidateQueries({ queryKey: ['tasks'] }),
      })
      return mutation.execute(undefined)
    },
  }
}

interface Edit {
  kit: (tasks: App['tasks'], id: number) => Patch<Task>
  byHand: (rows: Task[], id: number) => Task[]
}

const EDITS: Record<string, Edit> = {
  'set a field': {
    kit: (tasks, id) => tasks.update(id, { title: 'New' }),
    byHand: (rows, id) => rows.map((row) => (row.id === id ? { ...row, title: 'New' } : row)),
  },
  'add 1': {
    kit: (tasks, id) => tasks.update(id, vote),
    byHand: (rows, id) => rows.map((row) => (row.id === id ? { ...row, ...vote(row) } : row)),
  },
  'add a draft': {
    kit: (tasks) => tasks.draft(newTask(-1)),
    byHand: (rows) => [...rows, newTask(-1)],
  },
  remove: {
    kit: (tasks, id) => tasks.remove(id),
    byHand: (rows, id) => rows.filter((row) => row.id !== id),
  },
}

/** The milliseconds from the call of an edit to the middle row until its refetches have begun. */
async function timeEdit(count: number, edit: Edit, way: keyof Edit): Promise<number> {
  const { tasks, mutate, byHand } = app(count)
  const id = count / 2
  await nextTurn()
  const start = performance.now()
  if (way === 'kit') await mutate(edit.kit(tasks, id), newTask(count))
  else await byHand((rows) => edit.byHand(rows, id))
  await nextTurn()
  return performance.now() - start
}

export async function measureEdits(): Promise<Record<string, Record<string, string>>> {
  const table: Record<string, Record<string, string>> = {}
  for (const [label, edit] of Object.entries(EDITS)) {
    const kit = (): Promise<number> => timeEdit(10_000, edit, 'kit')
    const byHand = await interleave({ base: () => timeEdit(10_000, edit, 'byHand'), kit }, 41)
    const growth = await interleave({ base: () => timeEdit(1000, edit, 'kit'), kit }, 41)
    table[label] = {
      setQueryData: `${byHand.base?.time.toFixed(2)} ms`,
      kit: `${byHand.kit?.ratio.toFixed(2)}×`,
      'kit, against its 1,000 rows': `${growth.kit?.ratio.toFixed(1)}×`,
    }
  }
  return table
}

/** The heap along 100,000 rows, each of which is drafted, saved, pushed and removed. */
export async function measureRowMemory(): Promise<Record<string, string>> {
  let onServer: Task[] = []
  const { client, tasks, mutate } = app(0, () => onServer)
  const heap: Record<string, string> = {}
  for (let id = 1; id <= 100_000; id++) {
    onServer = [newTask(id)]
    await mutate(tasks.draft(newTask(-id)), newTask(id))
    applyPatch(client, tasks.put({ ...newTask(id), version: 1 }))
    onServer = []
    if (id % 2) applyPatch(client, tasks.remove(id))
    else await mutate(tasks.remove(id), newTask(id))
    if (id % 100 === 0) await nextTurn()
    if (id % 20_000 === 0) heap[id.toLocaleString('en')] = await heapNow()
  }
  return heap
}
