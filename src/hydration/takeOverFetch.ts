import type { CallContext } from '../definition/failure.js'
import { ResultError } from '../errors/ResultError.js'
import { queryOf } from '../tanstack/queryOf.js'
import { restartWithError } from '../tanstack/restartWithError.js'

/**
 * `hydrate` starts the fetch of a streamed query before any definition is known, so that fetch
 * would retry a declared error. This hands the error to a fetch that has the definition's `retry`.
 */
export function takeOverFetch(error: ResultError, context: CallContext): void {
  const query = queryOf(context)
  const earlier = query?.state.fetchFailureReason
  if (earlier && !ResultError.is(earlier) && query.state.fetchStatus === 'fetching') {
    restartWithError(query, error)
  }
}
