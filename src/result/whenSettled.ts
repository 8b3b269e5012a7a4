import { isThenable } from './isThenable.js'
import type { AnyResult } from './result.js'

/** A Result, or a promise of one. */
export type Input = AnyResult | PromiseLike<AnyResult>

/** A plain Result may skip an async function, so only a promised input is sure to give a promise. */
export type Chained<In, Out> =
  In extends PromiseLike<unknown> ? Promise<Out> : Out | PromiseLike<Out>

/** Calls `next` at once for a Result, and later for a promise of one. */
export function whenSettled(input: Input, next: (result: AnyResult) => unknown): unknown {
  return isThenable(input) ? Promise.resolve(input).then(next) : next(input)
}
