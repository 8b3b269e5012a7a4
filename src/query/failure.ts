import type { MutationFunctionContext, QueryFunctionContext } from '@tanstack/react-query'
import { ResultError } from '../errors/ResultError.js'
import { caught } from '../errors/unexpected.js'

/** What TanStack hands to a `queryFn` or a `mutationFn`. */
export type CallContext = Partial<QueryFunctionContext> & MutationFunctionContext

/**
 * The call and the definition that each thrown `ResultError` came from. TanStack gives `retry` and
 * its kin nothing but the error, and this is their way back to the client.
 */
export const origins = new WeakMap<object, { context: CallContext; config: object }>()

/** Capturing a stack is most of the cost of a failed call, and it would only point into the kit. */
function withoutStack(error: unknown): ResultError {
  const limit = (Error as { stackTraceLimit?: number }).stackTraceLimit
  // `Reflect.set` does not throw where `Error` is frozen.
  Reflect.set(Error, 'stackTraceLimit', 0)
  const thrown = new ResultError(error)
  Reflect.set(Error, 'stackTraceLimit', limit)
  return thrown
}

/** What to throw at TanStack for an Err. */
export function failure(error: unknown, context: CallContext, config: object): ResultError {
  const thrown = withoutStack(error)
  origins.set(thrown, { context, config })
  return thrown
}

/** What to throw at TanStack for a throw in a user's callback. */
export function crash(thrown: unknown): ResultError {
  return withoutStack(caught(thrown))
}
