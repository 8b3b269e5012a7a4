import { Query, type QueryKey } from '@tanstack/react-query'
import { findSignal } from '../errors/signal.js'
import { asResult } from '../result/toResult.js'
import { caughtForHook, failure, type CallContext, type Source } from '../definition/failure.js'
import { getOrCreate } from '../errors/getOrCreate.js'
import { retryDelayRule, retryRule, type RetryConfig } from '../definition/retry.js'
import { retryOnMountRule } from '../hydration/retryOnMount.js'
import { takeOverFetch } from '../hydration/takeOverFetch.js'
import type { GivenOptions } from '../tanstack/GivenOptions.js'
import { hasHook } from '../tanstack/hasHook.js'
import { isServer } from '../tanstack/isServer.js'
import { queryOf } from '../tanstack/queryOf.js'
import { passSignal } from './passSignal.js'

type Callback = (...args: unknown[]) => unknown

/** What both kinds of query take, without their type parameters. */
export interface PlainQueryConfig extends RetryConfig {
  queryKey: QueryKey
  queryFn: unknown
  retryOnMount?: unknown
  pages?: number
  select?: Callback
  getNextPageParam?: Callback
  getPreviousPageParam?: Callback
}

/** One wrapper for each function, because TanStack runs a `select` again whenever it is new. */
const guards = new WeakMap<Callback, Callback>()

/** Makes what the callback throws an Unexpected. */
function guard(callback: Callback): GivenOptions<Source> {
  return function (...args) {
    try {
      return callback(...args)
    } catch (thrown) {
      throw failure(caughtForHook(thrown), { source: this })
    }
  }
}

/** TanStack's own count: 3 under a hook in a browser. */
function hookRetries(context: CallContext | undefined): number {
  if (isServer()) return 0
  // With no context, this is the redacted failure of a query that a server streamed. One run of the
  // `queryFn` gets the real error.
  if (!context) return 1
  return hasHook(queryOf(context)) ? 3 : 0
}

/** A query definition's `options`: they unwrap its Results, and know which errors to retry. */
export function queryOptions(config: PlainQueryConfig): PlainQueryConfig {
  // With `pages`, TanStack would cut a hook's pages to that many at each refetch.
  const { pages: _, ...forHooks } = config
  const { queryFn } = config
  const options = {
    ...forHooks,
    retry: retryRule(config, hookRetries),
    retryDelay: retryDelayRule(config),
  }
  // Versions from before `queryType` take any function here for `true`, which would hide a `false`.
  if ('queryType' in Query.prototype) options.retryOnMount = retryOnMountRule(config)

  for (const name of ['select', 'getNextPageParam', 'getPreviousPageParam'] as const) {
    options[name] &&= getOrCreate(guards, options[name], guard)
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
        if (signal) passSignal(signal, config, context)
        error = caughtForHook(thrown)
      }
      const thrown = failure(error, { source: config, context })
      takeOverFetch(thrown, context)
      throw thrown
    }
  }
  return options
}
