import type { QueryClient, QueryOptions } from '@tanstack/react-query'

/**
 * Gives a query that is being streamed from a server a `queryFn` for its retry. A call that joins
 * a running fetch does not hand its options over.
 */
export function lendOptions(
  client: QueryClient,
  options: QueryOptions & { queryHash: string },
): void {
  const query = client.getQueryCache().get(options.queryHash)
  if (query && !query.options.queryFn) query.setOptions(options)
}

/** A query keeps the options of its latest fetch for the next. This puts a hook's in their place. */
export function giveOptionsBack(client: QueryClient, { queryHash }: { queryHash: string }): void {
  const query = client.getQueryCache().get(queryHash)
  const hook = query?.observers.find(({ options }) => options.queryFn)
  if (hook) query!.setOptions(hook.options)
}
