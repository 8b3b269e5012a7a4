import { isThenable } from '../result/isThenable.js'
import type { DataOf, ErrorOf } from '../result/readResult.js'
import type { AnyResult } from '../result/result.js'
import { expectErr, expectOk } from './expectResult.js'

/**
 * The data of a Result that must be a success. Given a promise, it returns one.
 *
 * @example
 * const tasks = await unwrapOk(taskList.fetch())
 */
export function unwrapOk<R extends AnyResult>(result: PromiseLike<R>): Promise<DataOf<R>>
export function unwrapOk<R extends AnyResult>(result: R): DataOf<R>
export function unwrapOk(result: AnyResult | PromiseLike<AnyResult>): unknown {
  if (isThenable(result)) return Promise.resolve(result).then((settled) => unwrapOk(settled))
  expectOk(result)
  return result.data
}

/**
 * The error of a Result that must be a failure. Given a promise, it returns one.
 *
 * @example
 * const error = await unwrapErr(task('missing').fetch())
 */
export function unwrapErr<R extends AnyResult>(result: PromiseLike<R>): Promise<ErrorOf<R>>
export function unwrapErr<R extends AnyResult>(result: R): ErrorOf<R>
export function unwrapErr(result: AnyResult | PromiseLike<AnyResult>): unknown {
  if (isThenable(result)) return Promise.resolve(result).then((settled) => unwrapErr(settled))
  expectErr(result)
  return result.error
}
