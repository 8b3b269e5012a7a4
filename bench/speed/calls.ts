import { QueryClient } from '@tanstack/react-query'
import { contenders, type Contender } from '../contenders.ts'
import { interleave } from './rounds.ts'

const ROUNDS = 201
const CALLS = 1000

interface Case {
  method: 'fetch' | 'execute'
  staleTime?: number
  fails?: boolean
}

const CASES: Record<string, Case> = {
  'fetch, cache hit': { method: 'fetch', staleTime: Infinity },
  'fetch, cache miss': { method: 'fetch' },
  'fetch, declared error': { method: 'fetch', fails: true },
  'execute, success': { method: 'execute' },
  'execute, declared error': { method: 'execute', fails: true },
}

/** Gives a function that makes `CALLS` calls in turn, and tells the microseconds of one. */
function timer(
  contender: Contender,
  { method, staleTime = 0, fails }: Case,
): () => Promise<number> {
  const client = new QueryClient({ defaultOptions: { queries: { staleTime } } })
  let version = 0
  const call = contender(client, async () => (fails ? undefined : ++version))[method]
  return async () => {
    const start = performance.now()
    for (let done = 0; done < CALLS; done++) {
      try {
        await call()
      } catch (thrown) {
        if (!fails) throw thrown
      }
    }
    const time = performance.now() - start
    client.getMutationCache().clear()
    return (time * 1000) / CALLS
  }
}

/** For each case, the time of plain TanStack and every contender's ratio to it. */
export async function measureCalls(): Promise<Record<string, Record<string, string>>> {
  const { plain, ...others } = contenders
  const table: Record<string, Record<string, string>> = {}
  for (const [label, spec] of Object.entries(CASES)) {
    const timers = Object.entries({ plain, control: plain, ...others }).map(
      ([name, contender]) => [name, timer(contender, spec)] as const,
    )
    const results = Object.entries(await interleave(Object.fromEntries(timers), ROUNDS))
    table[label] = Object.fromEntries(
      results.map(([name, { time, ratio }]) => [
        name,
        name === 'plain' ? `${time.toFixed(2)} µs` : `${ratio.toFixed(2)}×`,
      ]),
    )
  }
  return table
}
