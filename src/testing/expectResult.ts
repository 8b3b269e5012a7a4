import { peek } from '../errors/peek.js'
import { tagOf, type TagOf, type WithTag } from '../errors/tagOf.js'
import { isThenable } from '../result/isThenable.js'
import type { ErrorOf } from '../result/readResult.js'
import type { AnyResult, Err, Ok } from '../result/result.js'
import { formatResult } from './formatResult.js'

type Variant<R, Tag> = Err<WithTag<ErrorOf<R>, Tag>>

function mismatch(wanted: string, result: AnyResult): Error {
  if (isThenable(result)) return new Error(`Expected ${wanted}, got a promise: await it first`)
  const error = new Error(`Expected ${wanted}, got ${formatResult(result)}`)
  return Object.assign(error, { cause: peek(result, 'error') })
}

/**
 * Throws unless the Result is a success, and narrows it.
 *
 * @example
 * expectOk(result)
 * expect(result.data.title).toBe('Ship')
 */
export function expectOk<R extends AnyResult>(
  result: R,
): asserts result is Extract<R, Ok<unknown>> {
  if (peek(result, 'ok') !== true) throw mismatch('Ok', result)
}

/**
 * Throws unless the Result is a failure, with this tag if one is given, and narrows it.
 *
 * @example
 * expectErr(result, 'NotFound')
 * expect(result.error.id).toBe('7')
 */
export function expectErr<R extends AnyResult>(
  result: R,
): asserts result is Extract<R, Err<unknown>>
export function expectErr<R extends AnyResult, Tag extends TagOf<ErrorOf<R>> & string>(
  result: R | NoInfer<Variant<R, Tag>>,
  tag: Tag,
): asserts result is NoInfer<Variant<R, Tag>>
export function expectErr(result: AnyResult, tag?: string): void {
  if (peek(result, 'ok') !== false || (tag !== undefined && tagOf(result.error) !== tag)) {
    throw mismatch(tag === undefined ? 'Err' : `Err "${tag}"`, result)
  }
}
