import { findCause } from './findCause.js'
import { isResponse } from './isResponse.js'
import { peek } from './peek.js'

// A *signal* is what a framework throws to steer, such as a redirect. It is no error, and the kit
// must let it reach the framework.

/** The digests that Next's own `unstable_rethrow` lets through. */
const DIGEST =
  /^(NEXT_(REDIRECT;|HTTP_ERROR_FALLBACK;|NOT_FOUND|PRERENDER_)|BAILOUT_TO_CLIENT_|DYNAMIC_SERVER_|HANGING_PROMISE_)/

/** The message of the Unexpected that carries a router's signal through a hook, as its `cause`. */
export const ROUTER_SIGNAL = 'A signal for the router was thrown'

function digestOf(thrown: unknown): string {
  const digest = peek(thrown, 'digest')
  return typeof digest === 'string' ? digest : ''
}

function isRouterSignal(thrown: unknown): boolean {
  return (
    // A redirect, or an error status without a URL. With one, it is a request that failed.
    (isResponse(thrown) && thrown.status >= 300 && (thrown.status < 400 || !thrown.url)) ||
    // React Router's `data()`.
    (peek(thrown, 'type') === 'DataWithResponseInit' && peek(thrown, 'init') !== undefined) ||
    // TanStack Router's `notFound()`. An API's error may have the same flag, but has a message too.
    (peek(thrown, 'isNotFound') === true && peek(thrown, 'message') === undefined)
  )
}

/** The signal of Next's that `thrown` is, or has as a cause. Next looks for these in render. */
export function findNextSignal(thrown: unknown): unknown {
  // The cause of a `ResultError` has been handled: it was returned, not thrown.
  const found = findCause(
    thrown,
    (link) => peek(link, 'isResultError') || DIGEST.test(digestOf(link)),
  )
  return peek(found, 'isResultError') ? undefined : found
}

/** The signal of any framework that `thrown` is or carries. */
export function findSignal(thrown: unknown): unknown {
  if (peek(thrown, 'message') === ROUTER_SIGNAL) return peek(thrown, 'cause')
  return isRouterSignal(thrown) ? thrown : findNextSignal(thrown)
}

/** Throws the signal that `thrown` is or carries, if any. */
export function rethrowSignal(thrown: unknown): void {
  const signal = findSignal(thrown)
  if (signal) throw signal
}

/** Whether `thrown` is or carries a redirect of any framework. */
export function isRedirect(thrown: unknown): boolean {
  const signal = findSignal(thrown)
  return isResponse(signal) ? signal.status < 400 : digestOf(signal).startsWith('NEXT_REDIRECT;')
}
