import type { Query, QueryClient } from '@tanstack/react-query'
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
  // Another tab would stay `fetching` for good, and takes a state without that field as it is.
  const { fetchStatus: _, ...rest } = query.state
  const state = { ...(isFetching(query) ? rest : query.state), data }
  const withData = new Proxy(query, {
    get(_query, key): unknown {
      const value: unknown = key === 'state' ? state : query[key as keyof Query]
      return typeof value === 'function' ? value.bind(query) : value
    },
  })
  const action = { type: 'success', data, manual } as const
  client.getQueryCache().notify({ type: 'updated', query: withData, action })
}
