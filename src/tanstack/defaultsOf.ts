import type { QueryClient, QueryKey } from '@tanstack/react-query'

/** The defaults for `key`: of queries if the call is a query's, else of mutations. */
export function defaultsOf(
  { client, queryKey }: { client: QueryClient; queryKey?: QueryKey },
  key: QueryKey,
): Record<string, unknown> {
  const defaults: object = queryKey
    ? // Any `queryHash` saves hashing the key.
      client.defaultQueryOptions({ queryKey: key, queryHash: '-' })
    : client.defaultMutationOptions({ mutationKey: key })
  return defaults as Record<string, unknown>
}
