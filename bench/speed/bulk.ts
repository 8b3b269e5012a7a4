import { setImmediate as nextTurn } from 'node:timers/promises'
import { QueryClient, QueryObserver } from '@tanstack/react-query'
import { applyPatch, createQueryFactories, defineRows, ok } from 'result-query'
import type { Patch, Result, Rows } from 'result-query'
import { interleave } from './rounds.ts'

interface Task {
  id: number
  title: string
  votes: number
  version: number
}

const newTask = (id: number): Task => ({ id, title: `Task ${id}`, votes: 0, version: 0 })

interface Work {
  edit: (tasks: Rows<Task>, index: number) => Patch<Task>
  isPushed?: boolean
}

const WORK: Record<string, Work> = {
  drafts: { edit: (tasks, index) => tasks.draft(newTask(-1 - index)) },
  updates: { edit: (tasks, index) => tasks.update(index, { title: 'New' }) },
  'votes on one row': { edit: (tasks) => tasks.update(0, ({ votes }) => ({ votes: votes + 1 })) },
  pushes: { edit: (tasks, index) => tasks.put({ ...newTask(index), version: 1 }), isPushed: true },
}

/** The milliseconds to make so many edits at once, and then to answer them one by one. */
async function timeBulk({ edit, isPushed }: Work, count: number): Promise<number> {
  const client = new QueryClient({ defaultOptions: { mutations: { gcTime: 0 } } })
  const { defineQuery, defineMutation } = createQueryFactories(client)
  const tasks = defineRows<Task>({ version: 'version' })
  for (const view of [1, 2, 3, 4, 5]) {
    const list = defineQuery({
      queryKey: ['tasks', view],
      queryFn: () => new Promise<Result<Task[], never>>(() => {}),
      initialData: Array.from({ length: 1000 }, (_, id) => newTask(id)),
      staleTime: Infinity,
    })
    tasks.in(list)
    new QueryObserver(client, list.options).subscribe(() => {})
  }
  const replies: (() => void)[] = []
  const save = defineMutation({
    mutationFn: (index: number) =>
      new Promise<Result<Task, never>>((resolve) => {
        replies.push(() => resolve(ok(newTask(1000 + index))))
      }),
    optimistic: (index) => [edit(tasks, index)],
  })

  await nextTurn()
  const start = performance.now()
  for (let index = 0; index < count; index++) {
    if (isPushed) applyPatch(client, edit(tasks, index) as Patch)
    else void save.execute(index)
  }
  await nextTurn()
  for (const reply of replies) {
    reply()
    await nextTurn()
  }
  return performance.now() - start
}

export async function measureBulk(): Promise<Record<string, Record<string, string>>> {
  const table: Record<string, Record<string, string>> = {}
  for (const [label, work] of Object.entries(WORK)) {
    const { few, many } = await interleave(
      { few: () => timeBulk(work, 100), many: () => timeBulk(work, 1000) },
      3,
    )
    table[label] = {
      '100': `${few?.time.toFixed(0)} ms`,
      '1,000': `${many?.time.toFixed(0)} ms`,
      growth: `${many?.ratio.toFixed(1)}×`,
    }
  }
  return table
}
