import type { Query, QueryClient, QueryState } from '@tanstack/react-query'
import { isFetching } from './fetches.js'

/**
 * Tells the cache's listeners of a success with this data, while hooks go on showing the query's
 * own. `broadcastQueryClient` passes on nothing but a success, and reads the state from the event.
 */
export function announceData(
  client: QueryClient,
  query: Query,
  data: unknown,
  manual: boolean,
): void {
  const state: Partial<QueryState> = { ...query.state, data }
  // Another tab would stay `fetching` for good, and takes a state without that field as it is.
  if (isFetching(query)) delete state.fetchStatus
  const withData = new Proxy(query, {
    get(_query, key): unknown {
      const value: unknown = key === 'state' ? state : query[key as keyof Query]
      return typeof value === 'function' ? value.bind(query) : value
    },
  })
  client
    .getQueryCache()
    .notify({ type: 'updated', query: withData, action: { type: 'success', data, manual } })
}
