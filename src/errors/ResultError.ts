import { errorMessage } from './errorMessage.js'
import { findCause } from './findCause.js'
import { peek } from './peek.js'
import { tagOf, type TagOf } from './tagOf.js'

/** A union with one `ResultError` for each member of `E`, so that `switch (error.type)` narrows. */
export type ResultErrors<E> = E extends unknown ? ResultError<E> : never

/** The error inside a `ResultError`. Any other error is left as it is. */
export type Bare<E> = E extends { isResultError: true; error: infer Inner } ? Inner : E

type Extracted<V> = V extends { isResultError: true; error: infer E }
  ? E
  : V extends null | undefined
    ? undefined
    : unknown

/**
 * The `Error` that hooks see in place of an Err. Its `cause`, which JSON omits, is what was thrown.
 * For a declared error that is the first `Error` among the error and its causes, else its `cause`.
 *
 * @example
 * const { error } = useQuery(task(id).options)
 * if (error?.type === 'NotFound') console.log(error.error.id)
 */
export class ResultError<E = unknown> extends Error {
  /** The very value that the function returned as its error. */
  declare readonly error: E
  /** The tag of `error`. */
  declare readonly type: TagOf<E>
  /** A brand that survives JSON and is the same in every copy of the package. */
  declare readonly isResultError: true

  constructor(error: E) {
    super()
    // Assigned, not inherited, so that JSON keeps them.
    this.name = 'ResultError'
    this.message = errorMessage(error)
    this.isResultError = true
    this.type = tagOf(error) as TagOf<E>
    this.error = error
    // Error trackers follow `cause` to a stack, but stop at plain data. As on any `Error`, it is
    // hidden from JSON.
    const cause =
      (this.type !== 'Unexpected' && findCause(error, (link) => peek(link, 'stack'))) ||
      peek(error, 'cause')
    if (cause !== undefined) {
      Object.defineProperty(this, 'cause', { value: cause, writable: true, configurable: true })
    }
  }

  /** Tests for a `ResultError`, also one from another copy of the package or from JSON. */
  static is(this: void, value: unknown): value is ResultError {
    return peek(value, 'isResultError') === true
  }

  /** The error inside a `ResultError`, or `undefined` for anything else. */
  static extract<V>(this: void, value: V): Extracted<V>
  static extract(this: void, value: unknown): unknown {
    return ResultError.is(value) ? peek(value, 'error') : undefined
  }

  static override [Symbol.hasInstance](value: unknown): value is ResultError {
    return ResultError.is(value)
  }
}

// Babel's classes test `this instanceof ResultError` before the constructor has set anything.
Object.assign(ResultError.prototype, { isResultError: true })

/** The error inside a `ResultError`, or the value itself. */
export function bare(value: unknown): unknown {
  return ResultError.is(value) ? peek(value, 'error') : value
}
