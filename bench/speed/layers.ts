import { setTimeout as sleep } from 'node:timers/promises'
import { QueryClient, QueryObserver } from '@tanstack/react-query'
import { createQueryFactories, err, ok, patch, type Result } from 'result-query'
import { heapNow } from './heap.ts'
import { interleave } from './rounds.ts'

type Reply = Result<undefined, 'Refused'>

const ROWS = 1000

/** A watched list, and a vote on one of its rows that ends when `reply` does. */
function votes(rowCount: number): (id: number, reply: Promise<Reply>) => Promise<unknown> {
  const client = new QueryClient({ defaultOptions: { mutations: { gcTime: 0 } } })
  const { defineQuery, defineMutation } = createQueryFactories(client)
  const rows = Array.from({ length: rowCount }, (_, id) => ({ id, votes: 0 }))
  const list = defineQuery({
    queryKey: ['rows'],
    queryFn: () => ok(rows),
    initialData: rows,
    staleTime: Infinity,
  })
  new QueryObserver(client, list.options).subscribe(() => {})
  const vote = defineMutation({
    mutationFn: ({ reply }: { id: number; reply: Promise<Reply> }) => reply,
    optimistic: ({ id }) => [
      patch(list, (all) => all.map((row) => (row.id === id ? { id, votes: row.votes + 1 } : row))),
    ],
  })
  return (id, reply) => vote.execute({ id: id % rowCount, reply })
}

/** The milliseconds to start `count` mutations, and to end them all in one tick. */
async function burst(count: number, reply: Reply): Promise<number> {
  const vote = votes(ROWS)
  await sleep(1)
  const start = performance.now()
  const later = new Promise<Reply>((resolve) => setImmediate(resolve, reply))
  await Promise.all(Array.from({ length: count }, (_, id) => vote(id, later)))
  return performance.now() - start
}

export async function measureScaling(): Promise<Record<string, Record<string, string>>> {
  const table: Record<string, Record<string, string>> = {}
  const endings = { 'all succeed': ok(), 'all fail': err('Refused') }
  for (const [label, reply] of Object.entries(endings)) {
    const { few, many } = await interleave(
      { few: () => burst(100, reply), many: () => burst(1000, reply) },
      21,
    )
    table[label] = {
      '100 pending': `${few?.time.toFixed(1)} ms`,
      '1,000 pending': `${many?.time.toFixed(1)} ms`,
      ratio: `${many?.ratio.toFixed(1)}×`,
    }
  }
  return table
}

/** The heap after a collection, along 100,000 mutations of which some are always pending. */
export async function measureMemory(): Promise<Record<string, string>> {
  const vote = votes(20)
  const heap: Record<string, string> = {}
  let endBatch = (): void => {}
  for (let done = 0; done < 100_000;) {
    const endPrevious = endBatch
    const batch = new Promise<void>((resolve) => (endBatch = resolve))
    for (const last = done + 100; done < last; done++) {
      const reply = done % 3 ? ok() : err('Refused')
      void vote(
        done,
        batch.then(() => reply),
      )
    }
    endPrevious()
    await sleep(1)
    if (done % 20_000 === 0) heap[done.toLocaleString('en')] = await heapNow()
  }
  endBatch()
  return heap
}
