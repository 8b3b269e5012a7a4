import type { DataOf, ErrorOf } from './readResult.js'
import { err, ok, type AnyResult, type Err, type Result } from './result.js'
import { rethrowSignal } from '../errors/signal.js'
import { asResult } from './toResult.js'
import { caught, type UnexpectedError } from '../errors/unexpected.js'

function handle(thrown: unknown, handler?: (cause: unknown) => unknown): unknown {
  rethrowSignal(thrown)
  return handler ? handler(thrown) : err(caught(thrown))
}

/**
 * Runs code that may throw. `catch` returns an Err, or an Ok to recover. Without it the error is
 * Unexpected. What `catch` itself throws is passed on.
 *
 * @example
 * trySync({ try: () => new URL(text), catch: () => err('BadUrl') })
 */
export function trySync<T, R extends AnyResult = Err<UnexpectedError>>(options: {
  try: () => T
  catch?: (cause: unknown) => R
}): Result<T | DataOf<R>, ErrorOf<R>>
export function trySync(options: {
  try: () => unknown
  catch?: (cause: unknown) => unknown
}): unknown {
  try {
    return ok(options.try())
  } catch (thrown) {
    return asResult(handle(thrown, options.catch))
  }
}

/**
 * `trySync` for async code.
 *
 * @example
 * await tryAsync({ try: () => readFile(path), catch: () => err('Unreadable') })
 */
export function tryAsync<
  T,
  R extends AnyResult | PromiseLike<AnyResult> = Err<UnexpectedError>,
>(options: {
  try: () => T
  catch?: (cause: unknown) => R
}): Promise<Result<Awaited<T> | DataOf<Awaited<R>>, ErrorOf<Awaited<R>>>>
export async function tryAsync(options: {
  try: () => unknown
  catch?: (cause: unknown) => unknown
}): Promise<unknown> {
  try {
    return ok(await options.try())
  } catch (thrown) {
    return asResult(await handle(thrown, options.catch))
  }
}
