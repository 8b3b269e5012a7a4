import type { Query } from '@tanstack/react-query'
import { peek } from '../errors/peek.js'
import { reportChange } from './reportChange.js'

declare const process: { env: { NODE_ENV?: string } }

/** Whether a fetch is under way, or paused. */
export function isFetching(query: Query): boolean {
  return query.state.fetchStatus !== 'idle'
}

/** Set if the query's latest fetch is `fetchNextPage` or `fetchPreviousPage`. */
export function pageDirection(query: Query): string | undefined {
  const meta = query.state.fetchMeta
  const direction = meta?.fetchMore?.direction
  // TanStack's devtools keep the query's options there while they fake a load or an error.
  if (process.env.NODE_ENV !== 'production' && !peek(meta, '__previousQueryOptions')) {
    if (meta !== null && !direction) reportChange('fetchMeta')
  }
  return direction
}

/**
 * The options to fetch the query with. Its own are those of the hook that rendered last, which may
 * be one that only reads the cache. There are none under `skipToken`, or if it was only hydrated or
 * written.
 */
export function fetchOptionsOf(query: Query): Query['options'] | undefined {
  return [query, ...query.observers].find(({ options }) => typeof options.queryFn === 'function')
    ?.options
}

/** Whether `invalidateQueries` would refetch the query. */
export function isWatched(query: Query): boolean {
  return !!fetchOptionsOf(query) && query.isActive() && !query.isStatic()
}

/** Resolves once the running fetch has ended in any way, and its response is in the cache. */
export function fetchEnd(query: Query): Promise<unknown> {
  return Promise.resolve(query.promise).catch(() => {})
}

/**
 * Invalidates one query and fetches it in place of any running fetch, without the two searches of
 * the cache that `invalidateQueries` makes.
 */
export async function refetchNow(query: Query): Promise<void> {
  query.invalidate()
  await query.fetch(fetchOptionsOf(query), { cancelRefetch: true }).catch(() => {})
}
