import type { Query } from '@tanstack/react-query'
import { reportChange } from './reportChange.js'

/**
 * Replaces the running fetch with one whose first try has already failed with `error`. Should
 * TanStack ignore that, the `queryFn` runs once more.
 */
export function restartWithError(query: Query, error: Error): void {
  let firstTry: Promise<never> | undefined
  const options = {
    get initialPromise(): Promise<never> {
      return (firstTry ??= Promise.reject(error))
    },
  }
  void query.cancel({ silent: true })
  query.fetch(undefined, options).catch(() => {})
  if (!firstTry) reportChange('initialPromise')
}
