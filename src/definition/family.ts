import type { Query, QueryKey } from '@tanstack/react-query'

/** What `invalidates`, `patch` and rows need of a family. `Data` is what a member caches. */
export interface Family<Input = unknown, Data = unknown> {
  (...args: never): unknown
  /** The prefix of every member's key. */
  readonly queryKey: QueryKey
  /** Never set. It carries the types. */
  readonly '~types'?: { input: Input; data: Data }
}

/** What `patch` and rows need of a `matching`. For `invalidates` it is plain filters. */
export interface Matching<Input = unknown, Data = unknown> {
  readonly queryKey: QueryKey
  readonly exact?: boolean
  readonly _input: (key: QueryKey) => Input
  /** Never set. It carries the types. */
  readonly '~types'?: { input: Input; data: Data }
}

/** The key of a family's member for this input. */
export function memberKey(prefix: QueryKey, input: unknown): QueryKey {
  return [...prefix, { input }]
}

/** A hook's options hold the key as it was written, also where the query's own went through JSON. */
export function keyOf(query: Query): QueryKey {
  return query.options.queryKey ?? query.queryKey
}

/** The input that a family or a `matching` gives one of its queries. Other targets give none. */
export function inputFor(target: object, query: Query): unknown {
  const key = keyOf(query)
  return typeof target === 'function'
    ? (key[key.length - 1] as { input?: unknown }).input
    : (target as Partial<Matching>)._input?.(key)
}
