import type { Query, QueryClient, QueryKey } from '@tanstack/react-query'

/**
 * The query that a `queryFn` runs for, unless it has been removed. The context holds that query's
 * own key object, which tells it from a later query with an equal key.
 */
export function queryOf(context: { client: QueryClient; queryKey?: QueryKey }): Query | undefined {
  const queries = context.client.getQueryCache().getAll()
  return queries.find((query) => query.queryKey === context.queryKey)
}
