import type { Query, QueryClient } from '@tanstack/react-query'
import { getOrCreate } from '../errors/getOrCreate.js'
import { whenStopped } from './listen.js'

/** For each query that is fetching, a promise that resolves if that fetch is paused. */
const pauses = new WeakMap<Query, Promise<void>>()

/**
 * Waits for a query's fetch, but no longer once it is paused. TanStack goes on with paused queries
 * only after all paused mutations have ended, and those may be waiting for the caller.
 */
export function unlessPaused(
  client: QueryClient,
  query: Query,
  fetched: Promise<void>,
): Promise<void> | undefined {
  if (query.state.fetchStatus === 'paused') return
  const pause = getOrCreate(
    pauses,
    query,
    () =>
      new Promise<void>((resolve) => {
        const isRunning = (): boolean => query.state.fetchStatus === 'fetching'
        whenStopped(client.getQueryCache(), query, isRunning, () => {
          pauses.delete(query)
          if (query.state.fetchStatus === 'paused') resolve()
        })
      }),
  )
  return Promise.race([fetched, pause])
}
