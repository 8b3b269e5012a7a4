import { setImmediate as nextTurn } from 'node:timers/promises'
import { QueryClient, QueryObserver } from '@tanstack/react-query'
import { createQueryFactories, defineRows, err, type Result } from 'result-query'
import { diff } from '../../src/devtools/diff.ts'
import { monitorOf } from '../../src/devtools/inspect/monitor.ts'
import { interleave } from './rounds.ts'

const ROUNDS = 11
const ROWS = 10_000

type Row = { id: number; votes: number }

const never = () => new Promise<Result<Row[], never>>(() => {})

/** A client with so many pending mutations, of which every tenth adds a row and the rest vote. */
async function openApp(views: number, count: number) {
  const client = new QueryClient({ defaultOptions: { mutations: { gcTime: Infinity } } })
  const { defineQuery, defineMutation } = createQueryFactories(client)
  const rows = defineRows<Row>()
  for (let view = 0; view < views; view++) {
    const initialData = Array.from({ length: ROWS }, (_, id): Row => ({ id, votes: 0 }))
    const list = defineQuery({ queryKey: [view], queryFn: never, initialData, staleTime: Infinity })
    rows.in(list)
    new QueryObserver(client, list.options).subscribe(() => {})
  }
  const vote = (id: number) => rows.update(id, ({ votes }) => ({ votes: votes + 1 }))
  const pending = defineMutation({
    mutationFn: (_index: number) => new Promise<Result<Row, never>>(() => {}),
    optimistic: (index) => [index % 10 ? vote(index * 9) : rows.draft({ id: ~index, votes: 0 })],
  })
  const refused = defineMutation({ mutationFn: () => err('No'), optimistic: () => [vote(0)] })
  for (let index = 0; index < count; index++) void pending.execute(index)
  await nextTurn()
  return { client, refused }
}

async function time(action: () => unknown): Promise<number> {
  const start = performance.now()
  await action()
  await nextTurn()
  return performance.now() - start
}

/** All that the panel works out for one refresh. It then renders 25 items of each list. */
function refresh(client: QueryClient): void {
  monitorOf(client).watch(({ queries: [query] }) => {
    if (!query || !diff(query.confirmed, query.shown, query.idPaths)[0]) {
      throw new Error('The panel found no difference')
    }
  })()
}

const look = (client: QueryClient): void => monitorOf(client).watch(() => {})()

export async function measureDevtools(): Promise<Record<string, Record<string, string>>> {
  const table: Record<string, Record<string, string>> = {}
  for (const [views, count] of [
    [1, 100],
    [1, 1000],
    [5, 1000],
  ] as const) {
    const { client, refused } = await openApp(views, count)
    const refuse = () => time(() => refused.execute())
    const { rollback, panel, idle } = await interleave(
      {
        rollback: refuse,
        panel: () => refuse().then(() => time(() => refresh(client))),
        idle: () => time(() => look(client)).then(() => time(() => look(client))),
      },
      ROUNDS,
    )
    table[`${count} pending edits, ${views} × 10,000 rows`] = {
      'one refused edit': `${rollback?.time.toFixed(1)} ms`,
      'one refresh': `${panel?.time.toFixed(1)} ms`,
      ratio: `${panel?.ratio.toFixed(1)}×`,
      'with no change': `${idle?.time.toFixed(1)} ms`,
    }
  }
  return table
}
