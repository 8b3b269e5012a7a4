import { partialMatchKey, type Query, type QueryKey } from '@tanstack/react-query'

/** What `invalidates`, `patch` and rows need of a family. `Data` is what a member caches. */
export interface Family<Input = unknown, Data = unknown> {
  (...args: never): unknown
  /** The prefix of every member's key. */
  readonly queryKey: QueryKey
  /** Never set. It carries the types. */
  readonly '~types'?: { input: Input; data: Data }
}

export function memberKey(prefix: QueryKey, input: unknown): QueryKey {
  return [...prefix, { input }]
}

/** The input of a family's member. */
export function inputOf({ queryKey }: Pick<Query, 'queryKey'>): unknown {
  return (queryKey[queryKey.length - 1] as { input?: unknown }).input
}

/** Goes by the key alone, so a hydrated query is known before any hook has used it. */
export function isMember(query: Query, prefix: QueryKey): boolean {
  // A hook's options hold the key as it was written, also where the query's own went through JSON.
  const key = query.options.queryKey ?? query.queryKey
  const last = key[prefix.length]
  if (key.length !== prefix.length + 1 || !last || typeof last !== 'object') return false
  // JSON turns an omitted input into `{}`. With a `queryFn`, that is some other query's own key.
  const fields = Object.keys(last).join()
  const named = fields === 'input' || (!fields && !Array.isArray(last) && !query.options.queryFn)
  return named && partialMatchKey(key, prefix) && partialMatchKey(prefix, key.slice(0, -1))
}
