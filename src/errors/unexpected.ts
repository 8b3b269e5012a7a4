import { errorMessage } from './errorMessage.js'
import { peek } from './peek.js'
import { bare, type ResultError } from './ResultError.js'
import { rethrowSignal } from './signal.js'

/** The error for anything that was thrown, and for a return value that is no Result. */
export type UnexpectedError = {
  type: 'Unexpected'
  name: 'Unexpected'
  message: string
  /** What was thrown. It never leaves a server. */
  cause?: unknown
  /** Set by a server, which logs the cause under the same id. */
  id?: string
}

/**
 * Tests for an Unexpected, bare or inside a `ResultError`.
 *
 * @example
 * if (isUnexpected(result.error)) report(result.error.cause)
 */
export function isUnexpected(
  error: { isResultError: true } | null | undefined,
): error is ResultError<UnexpectedError>
export function isUnexpected(error: unknown): error is UnexpectedError
export function isUnexpected(error: unknown): boolean {
  return peek(error, 'type') === 'Unexpected'
}

/** Wraps anything in an Unexpected. */
export function unexpected(cause: unknown, message: string = errorMessage(cause)): UnexpectedError {
  return { type: 'Unexpected', name: 'Unexpected', message, cause }
}

/** What every catch in the kit does: signals pass, an Unexpected stays, all else is wrapped. */
export function caught(thrown: unknown): UnexpectedError {
  rethrowSignal(thrown)
  const inner = bare(thrown)
  return isUnexpected(inner) && peek(inner, 'name') === 'Unexpected' ? inner : unexpected(thrown)
}
