/** A success. */
export type Ok<T> = { ok: true; data: T; error: null }

/** A failure. */
export type Err<E> = { ok: false; data: null; error: E }

/**
 * A success or a failure, as plain data. `ok` decides which.
 *
 * @example
 * function half(n: number): Result<number, 'Odd'> {
 *   return n % 2 ? err('Odd') : ok(n / 2)
 * }
 */
export type Result<T, E> = Ok<T> | Err<E>

/** A Result of any data and any error. */
export type AnyResult = Result<unknown, unknown>

/**
 * Builds a success.
 *
 * @example
 * ok(1) // { ok: true, data: 1, error: null }
 */
export function ok(): Ok<undefined>
export function ok<T>(data: T): Ok<T>
export function ok(data?: unknown): Ok<unknown> {
  return { ok: true, data, error: null }
}

/**
 * Builds a failure, and keeps the literal type of its tag.
 *
 * @example
 * err({ type: 'NotFound' }) // { ok: false, data: null, error: { type: 'NotFound' } }
 */
export function err<const E>(error: E): Err<E> {
  return { ok: false, data: null, error }
}

/**
 * Tests for a success.
 *
 * @example
 * results.filter(isOk).map((result) => result.data)
 */
export function isOk<R extends Result<unknown, unknown>>(
  result: R,
): result is Extract<R, { ok: true }> {
  return result.ok
}

/**
 * Tests for a failure.
 *
 * @example
 * results.filter(isErr).map((result) => result.error)
 */
export function isErr<R extends Result<unknown, unknown>>(
  result: R,
): result is Extract<R, { ok: false }> {
  return !result.ok
}
