import { onlineManager, QueryClient, QueryObserver } from '@tanstack/react-query'
import { createQueryFactories, defineRows, ok } from 'result-query'
import { createOutbox, queued } from 'result-query/outbox'
import { interleave } from './rounds.ts'

const ROUNDS = 21
const ROWS = 1000
const CALLS = 1000

type Row = { id: number; votes: number }

/** A page with a watched list. Its storage and its server answer at once. */
function openPage(texts: Map<string, string>, edits: boolean) {
  const client = new QueryClient({ defaultOptions: { mutations: { gcTime: Infinity } } })
  const { defineQuery, defineMutation } = createQueryFactories(client)
  const initialData = Array.from({ length: ROWS }, (_, id): Row => ({ id, votes: 0 }))
  const queryFn = () => new Promise<ReturnType<typeof ok<Row[]>>>(() => {})
  const list = defineQuery({ queryKey: ['rows'], queryFn, initialData, staleTime: Infinity })
  const rows = defineRows<Row>().in(list)
  const unsubscribe = new QueryObserver(client, list.options).subscribe(() => {})

  let onSent = (): void => {}
  const vote = defineMutation({
    mutationKey: ['vote'],
    mutationFn: queued((id: number) => rows.whenSaved(id, () => ok()), { idempotent: true }),
    ...(edits && {
      optimistic: (id: number) => [rows.update(id, ({ votes }) => ({ votes: votes + 1 }))],
    }),
    onSuccess: () => onSent(),
  })
  const outbox = createOutbox(client, {
    name: 'bench',
    mutations: [vote],
    storage: {
      getAll: () => [...texts.values()],
      set: (id, text) => texts.set(id, text),
      remove: (id) => texts.delete(id),
    },
  })

  return {
    vote,
    sent: (count: number) => new Promise<void>((done) => (onSent = () => --count || done())),
    async close() {
      await outbox.close()
      unsubscribe()
      client.clear()
    },
  }
}

/** The process's own time, which a busy machine does not add to. */
function cpuMs(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/**
 * Stores so many calls offline. Gives the way to time a new page until it has sent them all. That is
 * the mean of as many pages as send `CALLS`: one short run would leave its garbage to the next.
 */
async function timer(count: number, edits: boolean): Promise<() => Promise<number>> {
  const texts = new Map<string, string>()
  onlineManager.setOnline(false)
  const first = openPage(texts, edits)
  for (let id = 0; id < count; id++) void first.vote.execute(id)
  await first.close()
  onlineManager.setOnline(true)

  return async () => {
    const pages = CALLS / count
    let time = 0
    for (let done = 0; done < pages; done++) {
      const page = openPage(new Map(texts), edits)
      const start = cpuMs()
      await page.sent(count)
      time += cpuMs() - start
      await page.close()
    }
    return time / pages
  }
}

export async function measureOutbox(): Promise<Record<string, Record<string, string>>> {
  const table: Record<string, Record<string, string>> = {}
  for (const [label, edits] of [
    ['without edits', false],
    ['each edits a row of 1,000', true],
  ] as const) {
    const entries = { few: await timer(100, edits), many: await timer(CALLS, edits) }
    const { few, many } = await interleave(entries, ROUNDS)
    table[label] = {
      '100 calls': `${few?.time.toFixed(1)} ms`,
      '1,000 calls': `${many?.time.toFixed(1)} ms`,
      ratio: `${many?.ratio.toFixed(1)}×`,
    }
  }
  return table
}
