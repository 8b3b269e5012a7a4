import { err, ok, type Result } from './result.js'

/** A broad guard such as `instanceof Error` keeps the union's own, narrower, members. */
type Narrowed<V, E> = [Extract<V, E>] extends [never] ? V & E : Extract<V, E>

/**
 * A guard is tried on the union first, because a generic one finds no error in `unknown`. One that
 * takes `unknown` would widen `V` there, so this sends it on to the second overload.
 */
type NotWidened<V> = unknown extends V ? never : unknown

/**
 * Makes a Result of a value that is either the data or an error.
 *
 * @example
 * fromUnion(parsePort(text), (value) => value instanceof Error)
 */
export function fromUnion<V, E extends V>(
  value: V & NoInfer<NotWidened<V>>,
  isError: (value: V) => value is E,
): Result<Exclude<V, E>, Narrowed<V, E>>
export function fromUnion<V, E>(
  value: V,
  isError: (value: unknown) => value is E,
): Result<Exclude<V, E>, Narrowed<V, E>>
export function fromUnion(
  value: unknown,
  isError: (value: unknown) => boolean,
): Result<unknown, unknown> {
  return isError(value) ? err(value) : ok(value)
}
