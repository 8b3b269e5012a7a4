import { QueryClient, QueryObserver } from '@tanstack/react-query'
import { createQueryFactories, ok, resultStream, type Ok } from 'result-query'
import { interleave } from './rounds.ts'

/** The milliseconds for a watched stream whose chunks are all ready. */
async function stream(count: number): Promise<number> {
  const client = new QueryClient()
  async function* streamFn(): AsyncGenerator<Ok<{ id: number }>> {
    for (let id = 0; id < count; id++) yield ok({ id })
  }
  const { defineQuery } = createQueryFactories(client)
  const feed = defineQuery({ queryKey: ['feed'], queryFn: resultStream({ streamFn }) })
  const start = performance.now()
  new QueryObserver(client, feed.options).subscribe(() => {})
  const { data } = await feed.fetch()
  if (data?.length !== count) throw new Error('The stream lost chunks')
  return performance.now() - start
}

export async function measureStreams(): Promise<Record<string, string>> {
  const { few, many } = await interleave(
    { few: () => stream(1000), many: () => stream(10_000) },
    41,
  )
  return {
    '1,000 chunks': `${few?.time.toFixed(1)} ms`,
    '10,000 chunks': `${many?.time.toFixed(1)} ms`,
    ratio: `${many?.ratio.toFixed(1)}×`,
  }
}
