import { isThenable } from './isThenable.js'
import {
  readResult,
  type DataOf,
  type ErrorOf,
  type MaybeResult,
  type MustBeResult,
} from './readResult.js'
import { err, type AnyResult, type Result } from './result.js'
import { caught, unexpected, type UnexpectedError } from '../errors/unexpected.js'

type Converted<R> = Result<DataOf<R>, ErrorOf<R> | UnexpectedError>
/** Wider than `PromiseLike<unknown>`, which neverthrow's `ResultAsync` does not extend. */
type Thenable = { then: (...args: never[]) => unknown }
type MaybePromised<R> =
  | Converted<Awaited<R>>
  | (R extends Thenable ? Promise<Converted<Awaited<R>>> : never)

/** The message of the Unexpected for a function that returned no Result. */
export const NO_RESULT = 'Expected a Result: return ok(data) or err(error)'

/** Reads what a user's function returned. Anything but a Result is an Unexpected. */
export function asResult(returned: unknown): AnyResult {
  return readResult(returned) ?? err(unexpected(returned, NO_RESULT))
}

/** Calls a user's function, which may throw. It rejects for framework signals only. */
export async function callForResult(fn: () => unknown): Promise<AnyResult> {
  try {
    return asResult(await fn())
  } catch (thrown) {
    return err(caught(thrown))
  }
}

/**
 * Converts another library's Result. Given a promise or another thenable, it returns a promise.
 *
 * @example
 * toResult(z.string().safeParse(input)) // Result<string, ZodError | UnexpectedError>
 */
export function toResult<R extends MaybeResult>(
  foreign: R & MustBeResult<Awaited<R>>,
): [R] extends [Thenable] ? Promise<Converted<Awaited<R>>> : MaybePromised<R>
export function toResult(foreign: unknown): AnyResult | Promise<AnyResult> {
  return isThenable(foreign) ? callForResult(() => foreign) : asResult(foreign)
}
