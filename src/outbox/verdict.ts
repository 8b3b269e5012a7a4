import { failure } from '../definition/failure.js'
import { isRetryable, type RetryConfig } from '../definition/retry.js'
import { peek } from '../errors/peek.js'
import { tagOf } from '../errors/tagOf.js'

/** What `fetch` throws in Chrome, Node, Safari, Firefox and React Native, and what axios does. */
const NO_CONNECTION = /^(Failed to fetch|fetch failed|Load failed|Network ?(Error|request))/

/** An Unexpected with an id comes from a server. */
function isLocal(error: unknown): boolean {
  return tagOf(error) === 'Unexpected' && !peek(error, 'id')
}

export function isLostConnection(error: unknown): boolean {
  return (
    tagOf(error) === 'Network' || (isLocal(error) && NO_CONNECTION.test(tagOf(error, ['message'])!))
  )
}

/** Whether another try may go better. A bug in the page's own code will not. */
export function mayPass(error: unknown, { retryOn }: RetryConfig, isResend: unknown): boolean {
  // The server may still be at work on the first try.
  if (isResend && peek(error, 'status') === 409) return true
  return !isLocal(error) && isRetryable(failure(error, { source: undefined }), retryOn)
}
