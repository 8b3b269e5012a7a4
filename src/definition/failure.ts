import type { MutationFunctionContext, QueryFunctionContext } from '@tanstack/react-query'
import { ResultError } from '../errors/ResultError.js'

/** What TanStack hands to a `queryFn`, a `mutationFn` or a mutation's callback. */
export type CallContext = Partial<QueryFunctionContext> & MutationFunctionContext

interface Origin {
  context: CallContext | undefined
  config: object | undefined
}

/**
 * The call and the definition that each thrown `ResultError` came from. TanStack gives `retry` and
 * its kin nothing but the error, and this is their way back to the client.
 */
export const origins = new WeakMap<object, Origin>()

export function contextOf(thrown: unknown): CallContext | undefined {
  return origins.get(thrown as object)?.context
}

/** What to throw at TanStack for an error. */
export function failure(error: unknown, context?: CallContext, config?: object): ResultError {
  // Capturing a stack is most of the cost of a failed call, and it would only point into the kit.
  // `Reflect.set` does not throw where `Error` is frozen.
  const limit = (Error as { stackTraceLimit?: number }).stackTraceLimit
  Reflect.set(Error, 'stackTraceLimit', 0)
  const thrown = new ResultError(error)
  Reflect.set(Error, 'stackTraceLimit', limit)
  origins.set(thrown, { context, config })
  return thrown
}
