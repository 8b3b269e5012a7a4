import type { Query, QueryState } from '@tanstack/react-query'
import type { DataOptions } from './interceptWrites.js'

/** The state after a fetch that succeeded, for when its response is not to be shown. */
export const FETCH_ENDED = {
  status: 'success',
  error: null,
  fetchStatus: 'idle',
  fetchFailureCount: 0,
  fetchFailureReason: null,
} as const

/** What TanStack's `success` action would change, besides the data. */
export function successState(query: Query, options: DataOptions): Partial<QueryState> {
  return {
    ...(options?.manual ? { status: 'success', error: null } : FETCH_ENDED),
    dataUpdatedAt: options?.updatedAt ?? Date.now(),
    dataUpdateCount: query.state.dataUpdateCount + 1,
    isInvalidated: false,
  }
}
