import { CancelledError } from '@tanstack/react-query'
import { cancelled } from '../errors/cancelled.js'
import { err, ok } from '../result/result.js'
import type { CallOptions, GetClient } from '../definition/client.js'
import { contextOf, errorOf } from '../definition/failure.js'
import { overridden } from '../definition/overridden.js'
import { giveOptionsBack, lendOptions } from '../tanstack/lendOptions.js'
import { queryOptions, type PlainQueryConfig } from './queryOptions.js'
import { retryRule } from '../definition/retry.js'

/** The client's method that fetches this kind of query. Older versions have no `client.query`. */
export type QueryMethod = 'fetchQuery' | 'fetchInfiniteQuery'

/** The code behind `defineQuery` and `defineInfiniteQuery`. */
export function buildQuery(
  getClient: GetClient,
  method: QueryMethod,
  config: PlainQueryConfig,
): unknown {
  const options = queryOptions(config)
  /** Made at the first call, because most definitions only ever serve a hook. */
  let imperative: object | undefined

  async function run(call: CallOptions | undefined, anyAge: boolean): Promise<unknown> {
    try {
      const client = getClient(call)
      const skipped = typeof config.queryFn === 'symbol'
      if (!imperative) {
        // TanStack copies every option at each call, so the one that only hooks read is left out.
        const { retryOnMount: _, ...rest } = options
        imperative = { ...rest, pages: config.pages, retry: retryRule(config) }
      }
      const chosen = client.defaultQueryOptions(
        (anyAge || skipped ? { ...imperative, staleTime: 'static' } : imperative) as never,
      )
      const query = client.getQueryCache().get(chosen.queryHash)
      // TanStack would cache its own plain `Error` for this, and hooks would show it.
      if (skipped && query?.state.data === undefined) {
        throw new Error('Cannot fetch a query whose queryFn is skipToken')
      }
      lendOptions(query, chosen)
      const fetched = client[method as 'fetchQuery'](chosen)
      if (config.pages) giveOptionsBack(query)
      const { select } = chosen
      return ok(select ? select(await fetched) : await fetched)
    } catch (thrown) {
      if (thrown instanceof CancelledError) return err(cancelled())
      return err(errorOf(thrown, !!contextOf(thrown)?.queryKey))
    }
  }

  return {
    options,
    queryKey: config.queryKey,
    fetch: (call?: CallOptions) => run(call, false),
    ensure: (call?: CallOptions) => run(call, true),
    with: (overrides?: object) => buildQuery(getClient, method, overridden(config, overrides)),
    _getClient: getClient,
  }
}
