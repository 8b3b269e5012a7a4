import { environmentManager, type QueryKey } from '@tanstack/react-query'
import { peek } from '../errors/peek.js'
import { findSignal } from '../errors/signal.js'
import { asResult } from '../result/toResult.js'
import { caught } from '../errors/unexpected.js'
import { failure, type CallContext } from '../definition/failure.js'
import { retryDelayRule, retryRule, type RetryConfig } from '../definition/retry.js'
import { retryOnMountRule } from '../hydration/retryOnMount.js'
import { takeOverFetch } from '../hydration/takeOverFetch.js'
import { queryOf } from '../tanstack/queryOf.js'
import { throwInRender } from '../tanstack/throwInRender.js'

type Callback = (...args: unknown[]) => unknown

export interface PlainQueryConfig extends RetryConfig {
  queryKey: QueryKey
  queryFn: unknown
  retryOnMount?: unknown
  select?: Callback
  getNextPageParam?: Callback
  getPreviousPageParam?: Callback
}

/** One wrapper a function, because TanStack runs a `select` again whenever it is a new one. */
const guards = new WeakMap<Callback, Callback>()

function guarded(callback: Callback): Callback {
  const guard =
    guards.get(callback) ??
    ((...args): unknown => {
      try {
        return callback(...args)
      } catch (thrown) {
        throw failure(caught(thrown))
      }
    })
  guards.set(callback, guard)
  return guard
}

/** TanStack's own count: 3 under a hook in a browser. A suspended hook is not an observer yet. */
function hookRetries(context: CallContext | undefined): number {
  if (environmentManager.isServer()) return 0
  // Not our function's failure but a streamed promise's, redacted: one run gets the real error.
  if (!context) return 1
  const query = queryOf(context)
  return query?.observers.length || peek(query?.options, 'suspense') ? 3 : 0
}

/**
 * Makes the hooks that watch the query throw a signal in their next render. A `throwOnError` would
 * cost every failure a render, and would throw the cached signal again on each later mount.
 */
function sendToBoundary(signal: unknown, context: CallContext): void {
  // Next marks a redirect whose navigation is already under way.
  if (peek(signal, 'handled')) return
  const query = queryOf(context)
  if (query) throwInRender(query, signal)
}

export function queryOptions(config: PlainQueryConfig): PlainQueryConfig {
  const { queryFn } = config
  const options = {
    ...config,
    retry: retryRule(config, hookRetries),
    retryDelay: retryDelayRule(config),
    retryOnMount: retryOnMountRule(config),
  }

  for (const name of ['select', 'getNextPageParam', 'getPreviousPageParam'] as const) {
    const callback = config[name]
    if (callback) options[name] = guarded(callback)
  }

  if (typeof queryFn === 'function') {
    options.queryFn = async (context: CallContext): Promise<unknown> => {
      let error: unknown
      try {
        const result = asResult(await queryFn(context))
        if (result.ok) return result.data ?? null
        error = result.error
      } catch (thrown) {
        const signal = findSignal(thrown)
        if (signal) sendToBoundary(signal, context)
        error = caught(thrown)
      }
      const thrown = failure(error, context)
      takeOverFetch(thrown, context)
      throw thrown
    }
  }
  return options
}
