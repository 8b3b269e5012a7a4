import type { Query, QueryOptions } from '@tanstack/react-query'

/**
 * Gives a query that is being streamed from a server a `queryFn` for its retry. A call that joins
 * a running fetch does not hand its options over.
 */
export function lendOptions(query: Query | undefined, options: QueryOptions): void {
  if (query && !query.options.queryFn) query.setOptions(options)
}

/** A query keeps the options of its latest fetch for the next. This puts a hook's in their place. */
export function giveOptionsBack(query: Query | undefined): void {
  const hook = query?.observers.find(({ options }) => options.queryFn)
  if (hook) query!.setOptions(hook.options)
}
