import type { Query } from '@tanstack/react-query'

export function isFetching(query: Query): boolean {
  return query.state.fetchStatus !== 'idle'
}

/** Set if the query's latest fetch is for a further page. */
export function pageDirection(query: Query): string | undefined {
  return query.state.fetchMeta?.fetchMore?.direction
}

/** Not so under `skipToken`, or for data that was only ever hydrated or written. */
export function canFetch(query: Query): boolean {
  return typeof query.options.queryFn === 'function'
}

/** Whether TanStack refetches the query when it is invalidated. */
export function isWatched(query: Query): boolean {
  return canFetch(query) && query.isActive() && !query.isStatic()
}

/** The state of a fetch that ended well, short of taking its answer. */
export const HELD_BACK = {
  status: 'success',
  error: null,
  fetchStatus: 'idle',
  fetchFailureCount: 0,
  fetchFailureReason: null,
} as const
