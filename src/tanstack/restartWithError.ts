import type { Query } from '@tanstack/react-query'

/** Replaces the running fetch with one whose first try has already failed with `error`. */
export function restartWithError(query: Query, error: Error): void {
  void query.cancel({ silent: true })
  query.fetch(undefined, { initialPromise: Promise.reject(error) }).catch(() => {})
}
