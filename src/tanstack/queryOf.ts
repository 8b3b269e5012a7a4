import type { Query, QueryClient, QueryKey } from '@tanstack/react-query'

/**
 * The query that a `queryFn` runs for, unless it has been removed. The context holds that query's
 * own key object, which tells it from a later query with an equal key.
 */
export function queryOf(context: { client: QueryClient; queryKey?: QueryKey }): Query | undefined {
  const { client, queryKey = [] } = context
  const cache = client.getQueryCache()
  try {
    const query = cache.get(client.defaultQueryOptions({ queryKey }).queryHash)
    if (query?.queryKey === queryKey) return query
  } catch {
    // The key is one that only its query's own `queryKeyHashFn` can hash.
  }
  return cache.getAll().find((query) => query.queryKey === queryKey)
}
