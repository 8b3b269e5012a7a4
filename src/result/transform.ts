import type { DataOf, ErrorOf } from './readResult.js'
import { err, ok, type AnyResult, type Result } from './result.js'
import { whenSettled, type Chained, type Input } from './whenSettled.js'

type Step = (value: never) => unknown

/** `Out`, or a promise of it where the input is one. */
type Like<In, Out> = In extends PromiseLike<unknown> ? Promise<Out> : Out

/**
 * Changes the data of a success. Given a promise, it returns one. `fn` is not awaited, and what it
 * throws is passed on.
 *
 * @example
 * map(ok(2), (n) => n * 2) // ok(4)
 */
export function map<R extends Input, U>(
  result: R,
  fn: (data: DataOf<Awaited<R>>) => U,
): Like<R, Result<U, ErrorOf<Awaited<R>>>>
export function map(input: Input, fn: Step): unknown {
  return whenSettled(input, (result) => (result.ok ? ok(fn(result.data as never)) : result))
}

/**
 * Changes the error of a failure. Given a promise, it returns one. `fn` is not awaited, and what it
 * throws is passed on.
 *
 * @example
 * mapError(err(404), (status) => ({ type: 'Http', status }))
 */
export function mapError<R extends Input, const F>(
  result: R,
  fn: (error: ErrorOf<Awaited<R>>) => F,
): Like<R, Result<DataOf<Awaited<R>>, F>>
export function mapError(input: Input, fn: Step): unknown {
  return whenSettled(input, (result) => (result.ok ? result : err(fn(result.error as never))))
}

/**
 * Goes on from a success with a step that can fail too. Given a promise, it returns one, and the
 * step may then be async. What the step throws is passed on.
 *
 * @example
 * await andThen(findUser(id), (user) => findTeam(user.teamId))
 */
export function andThen<R extends AnyResult, Next extends AnyResult>(
  result: R,
  fn: (data: DataOf<R>) => Next,
): Result<DataOf<Next>, ErrorOf<R> | ErrorOf<Next>>
export function andThen<R extends Input, Next extends Input>(
  result: R,
  fn: (data: DataOf<Awaited<R>>) => Next,
): Chained<R, Result<DataOf<Awaited<Next>>, ErrorOf<Awaited<R>> | ErrorOf<Awaited<Next>>>>
export function andThen(input: Input, fn: Step): unknown {
  return whenSettled(input, (result) => (result.ok ? fn(result.data as never) : result))
}

/**
 * The data of a success, or the fallback.
 *
 * @example
 * unwrapOr(err('Offline'), []) // []
 */
export function unwrapOr<R extends AnyResult, U>(result: R, fallback: U): DataOf<R> | U
export function unwrapOr(result: AnyResult, fallback: unknown): unknown {
  return result.ok ? result.data : fallback
}
