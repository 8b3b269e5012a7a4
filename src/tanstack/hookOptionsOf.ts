import type { Query, QueryObserverOptions } from '@tanstack/react-query'

/** A query holds all the options of its latest hook, even of a suspended one, which is no observer. */
export function hookOptionsOf(query: Query): Partial<QueryObserverOptions> {
  return query.options
}

export function hasHook(query: Query | undefined): boolean {
  return !!query && !!(query.observers.length || hookOptionsOf(query).suspense)
}
