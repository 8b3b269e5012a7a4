import { CancelledError } from '@tanstack/react-query'
import { cancelled } from '../errors/cancelled.js'
import type { ResultError } from '../errors/ResultError.js'
import { caught } from '../errors/unexpected.js'
import { err, ok } from '../result/result.js'
import type { CallOptions, GetClient } from './client.js'
import { contextOf } from './failure.js'
import { queryOptions, type PlainQueryConfig } from './queryOptions.js'
import { retryRule } from './retry.js'

export function buildQuery(
  getClient: GetClient,
  method: 'query' | 'infiniteQuery',
  config: PlainQueryConfig,
): unknown {
  const options = queryOptions(config)

  async function run(call: CallOptions | undefined, anyAge: boolean): Promise<unknown> {
    try {
      const client = getClient(call)
      const skipped = typeof config.queryFn === 'symbol'
      // TanStack would cache its own plain `Error` for this, and hooks would show it.
      if (skipped && client.getQueryData(config.queryKey) === undefined) {
        throw new Error('Cannot fetch a query whose queryFn is skipToken')
      }
      const imperative: Record<string, unknown> = { ...options, retry: retryRule(config) }
      if (anyAge || skipped) imperative.staleTime = 'static'
      return ok(await client[method as 'query'](imperative as never))
    } catch (thrown) {
      // Only what a `queryFn` threw is a declared error.
      if (contextOf(thrown)?.queryKey) return err((thrown as ResultError).error)
      return err(thrown instanceof CancelledError ? cancelled() : caught(thrown))
    }
  }

  return {
    options,
    queryKey: config.queryKey,
    fetch: (call?: CallOptions) => run(call, false),
    ensure: (call?: CallOptions) => run(call, true),
  }
}
