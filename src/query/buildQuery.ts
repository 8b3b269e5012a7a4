import { CancelledError } from '@tanstack/react-query'
import { cancelled } from '../errors/cancelled.js'
import type { ResultError } from '../errors/ResultError.js'
import { caught } from '../errors/unexpected.js'
import { err, ok } from '../result/result.js'
import type { CallOptions, GetClient } from '../definition/client.js'
import { contextOf } from '../definition/failure.js'
import { queryOptions, type PlainQueryConfig } from './queryOptions.js'
import { retryRule } from '../definition/retry.js'

/** TanStack copies every option at each call, so the one that only hooks read is left out. */
function imperativeOptions(options: PlainQueryConfig, config: PlainQueryConfig): object {
  const { retryOnMount: _, ...rest } = options
  return { ...rest, retry: retryRule(config) }
}

export function buildQuery(
  getClient: GetClient,
  method: 'query' | 'infiniteQuery',
  config: PlainQueryConfig,
): unknown {
  const options = queryOptions(config)
  /** Made at the first call, because most definitions only ever serve a hook. */
  let imperative: object | undefined

  async function run(call: CallOptions | undefined, anyAge: boolean): Promise<unknown> {
    try {
      const client = getClient(call)
      const skipped = typeof config.queryFn === 'symbol'
      // TanStack would cache its own plain `Error` for this, and hooks would show it.
      if (skipped && client.getQueryData(config.queryKey) === undefined) {
        throw new Error('Cannot fetch a query whose queryFn is skipToken')
      }
      imperative ??= imperativeOptions(options, config)
      const chosen = client.defaultQueryOptions(
        (anyAge || skipped ? { ...imperative, staleTime: 'static' } : imperative) as never,
      )
      // A query that is being streamed from a server has no `queryFn` for its retry.
      const query = client.getQueryCache().get(chosen.queryHash)
      if (query && !query.options.queryFn) query.setOptions(chosen)
      return ok(await client[method as 'query'](chosen))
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
