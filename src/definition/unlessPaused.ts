import type { Query, QueryCacheNotifyEvent, QueryClient } from '@tanstack/react-query'
import { listenBy } from './listen.js'

const listenToQuery = listenBy<QueryCacheNotifyEvent>((event) => event.query)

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
  const pause =
    pauses.get(query) ??
    new Promise<void>((resolve) => {
      const stop = listenToQuery(client.getQueryCache(), query, ({ type }) => {
        if (type !== 'removed' && query.state.fetchStatus === 'fetching') return
        stop()
        pauses.delete(query)
        if (query.state.fetchStatus === 'paused') resolve()
      })
    })
  pauses.set(query, pause)
  return Promise.race([fetched, pause])
}
