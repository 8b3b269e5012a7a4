import { findCause } from '../errors/findCause.js'
import { peek } from '../errors/peek.js'
import { bare, ResultError } from '../errors/ResultError.js'
import { findSignal } from '../errors/signal.js'
import type { TagOf } from '../errors/tagOf.js'
import { contextOf, type CallContext } from './failure.js'
import { resolve, setting, standIn } from './setting.js'

/** Declared errors to retry as well: their tags, or a test of the bare error. */
export type RetryOn<E> = readonly (TagOf<E> & string)[] | ((error: E) => boolean)

/** The kit's own option for retries, in either kind of definition. */
export interface RetryConfig {
  retryOn?: RetryOn<unknown>
}

/** The message for a mutation that has left its cache. It is never retried. */
export const REMOVED = 'The mutation was removed'

/** A longer delay overflows `setTimeout`, which then fires at once. */
export const MAX_DELAY = 2 ** 31 - 1

/** An `Http` error has the server's own error as its `body`. */
function isUndoFailed(link: unknown): boolean {
  return [link, peek(bare(link), 'body')].some((error) => peek(error, 'type') === 'UndoFailed')
}

/** Whether what a call threw is worth another try. How many tries there are is up to `retry`. */
export function isRetryable(thrown: unknown, retryOn: RetryOn<unknown> | undefined): boolean {
  // Another try would repeat the steps that could not be undone, however their error got here.
  if (findCause(thrown, isUndoFailed) || peek(thrown, 'message') === REMOVED) return false
  if (!ResultError.is(thrown) || thrown.type === 'Unexpected') return !findSignal(thrown)
  if (peek(thrown.error, 'retryable') === true) return true
  try {
    return typeof retryOn === 'function'
      ? retryOn(thrown.error)
      : !!retryOn?.includes(thrown.type as string)
  } catch (bug) {
    // TanStack never settles a call whose `retry` throws.
    console.error(bug)
    return false
  }
}

/** TanStack's `retry` option. `fallback` is the count where neither definition nor client has one. */
export function retryRule(
  config: RetryConfig,
  fallback?: (context: CallContext | undefined) => number,
): (failureCount: number, error: unknown) => boolean {
  return standIn((failureCount, error) => {
    if (!isRetryable(error, config.retryOn)) return false
    const retry = setting(config, 'retry', contextOf(error)) ?? fallback?.(contextOf(error))
    return typeof retry === 'number' ? failureCount < retry : !!resolve(retry, failureCount, error)
  })
}

/** TanStack's `retryDelay` option: the usual delay, or the error's `retryAfterMs` if that is longer. */
export function retryDelayRule(config: object): (failureCount: number, error: unknown) => number {
  return standIn((failureCount, error) => {
    const delay = (resolve(setting(config, 'retryDelay', contextOf(error)), failureCount, error) ??
      Math.min(1000 * 2 ** failureCount, 30_000)) as number
    const least = peek(peek(error, 'error'), 'retryAfterMs')
    return typeof least === 'number' && least > delay ? Math.min(least, MAX_DELAY) : delay
  })
}
