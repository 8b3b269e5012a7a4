import type {
  MutationFunctionContext,
  MutationKey,
  QueryFunctionContext,
  QueryKey,
} from '@tanstack/react-query'
import { peek } from '../errors/peek.js'
import { bare, ResultError } from '../errors/ResultError.js'
import { findNextSignal, findSignal, rethrowSignal, ROUTER_SIGNAL } from '../errors/signal.js'
import { caught, isUnexpected, unexpected, type UnexpectedError } from '../errors/unexpected.js'

/** What TanStack hands to a `queryFn`, a `mutationFn` or a mutation's callback. */
export type CallContext = Partial<QueryFunctionContext> & MutationFunctionContext

/** What tells one definition from another. */
export interface Source {
  queryKey?: QueryKey
  mutationKey?: MutationKey
  mutationFn?: unknown
}

interface Origin {
  source?: Source | undefined
  context?: CallContext
  /** Set if a `mutationFn` failed, and not one of the mutation's callbacks. */
  tried?: true
}

/** A hidden property costs less than a `WeakMap` entry, and every copy of the package can read it. */
const ORIGIN = Symbol.for('result-query.origin')

/**
 * The definition and the call that a thrown `ResultError` came from. TanStack gives `retry`,
 * `retryDelay` and `throwOnError` only the error, so this is how they find the client's defaults.
 */
export function originOf(thrown: unknown): Origin | undefined {
  return peek(thrown, ORIGIN) as Origin | undefined
}

/** The context of the call that a thrown `ResultError` came from. */
export function contextOf(thrown: unknown): CallContext | undefined {
  return originOf(thrown)?.context
}

/** The `ResultError` that a definition throws to TanStack, marked with where it came from. */
export function failure(error: unknown, origin: Origin): ResultError {
  // Capturing a stack is most of the cost of a failed call, and it would only point into the kit.
  // `Reflect.set` does not throw where `Error` is frozen.
  const limit = (Error as { stackTraceLimit?: number }).stackTraceLimit
  Reflect.set(Error, 'stackTraceLimit', undefined)
  const thrown = new ResultError(error)
  Reflect.set(Error, 'stackTraceLimit', limit)
  thrown.stack = ''
  return Object.defineProperty(thrown, ORIGIN, { value: origin })
}

/**
 * As `caught`, for what will be a hook's error. Routers do not look for their signals in render, so
 * only Next's pass. Another becomes the `cause` of an Unexpected.
 */
export function caughtForHook(thrown: unknown): UnexpectedError {
  const signal = findSignal(thrown)
  return signal && !findNextSignal(signal) ? unexpected(signal, ROUTER_SIGNAL) : caught(thrown)
}

/**
 * The error that `fetch` or `execute` gives for what TanStack threw. A `ResultError` that a callback
 * let through from some other call is not `own`, and so no declared error. A signal is thrown on.
 */
export function errorOf(thrown: unknown, own: boolean): unknown {
  if (!own) return caught(thrown)
  if (isUnexpected(thrown)) rethrowSignal(thrown)
  return bare(thrown)
}
