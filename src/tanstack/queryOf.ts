import type { Query, QueryClient, QueryKey } from '@tanstack/react-query'

/** The query that a `queryFn` runs for, unless it has been removed. */
export function queryOf(context: { client: QueryClient; queryKey?: QueryKey }): Query | undefined {
  // The context holds the query's own key, so identity finds it whatever its hash function is.
  return context.client
    .getQueryCache()
    .getAll()
    .find((query) => query.queryKey === context.queryKey)
}
