import {
  defaultShouldDehydrateQuery,
  dehydrate,
  type DehydratedState,
  type DehydrateOptions,
  type Query,
  type QueryClient,
  type QueryKey,
  type QueryState,
} from '@tanstack/react-query'
import { peek } from '../errors/peek.js'
import { bare, ResultError } from '../errors/ResultError.js'
import { findSignal } from '../errors/signal.js'
import { askWithState } from '../tanstack/askWithState.js'
import { dataForClient } from '../wire/dataForClient.js'
import { errorForClient } from '../wire/errorForClient.js'
import { Reporter } from '../wire/Reporter.js'

/** One for all calls, since a layout and its page both dehydrate the same cache. */
const reporter = /* @__PURE__ */ new Reporter()

function cleanData(data: unknown): unknown {
  return dataForClient(data, reporter, 'json')
}

function isDeclared(error: unknown): error is ResultError {
  return ResultError.is(error) && error.type !== 'Unexpected'
}

/**
 * A declared error as plain data, which `ResultError.is` still knows. Any other error gives `null`.
 * `origin` is how `isErrorOf` knows it in the browser.
 */
function forClient(error: unknown, origin?: { queryKey: QueryKey }): Error | null {
  if (!isDeclared(error)) return null
  return Object.assign({}, new ResultError(errorForClient(error.error, reporter, 'json')), origin)
}

/**
 * Filters mostly test for `status === 'success'` and for the keys to keep private. Asking about a
 * failed query as if it had succeeded passes the first test and honours the second.
 */
function passesIfSuccessful(query: Query, filter: (query: Query) => boolean): boolean {
  try {
    return askWithState(query, { status: 'success' }, filter)
  } catch {
    // It read the data, which a failed query may lack. What it cannot judge stays on the server.
    return false
  }
}

function stateForClient(state: QueryState, queryKey: QueryKey): QueryState {
  const cleaned = {
    ...state,
    error: forClient(state.error, { queryKey }),
    fetchFailureReason: forClient(state.fetchFailureReason, { queryKey }),
  }
  if (state.status !== 'error' || state.data !== undefined) return cleaned
  // `hydrate` replaces what a client has only with a later `dataUpdatedAt`. A retryable error
  // should not replace the client's data, so it gets none.
  const passing = peek(bare(state.error), 'retryable') === true
  // A definition does not fetch on mount for an error that is not invalidated.
  return { ...cleaned, dataUpdatedAt: passing ? 0 : state.errorUpdatedAt, isInvalidated: false }
}

/**
 * TanStack's `dehydrate`, plus the queries that failed with a declared error, so that the first
 * HTML and the hydrated hook show it. A query that failed with Unexpected is left out. An
 * Unexpected inside data or inside another error is redacted, and logged with `console.error`.
 *
 * In the browser an error replaces older data, unless it is `retryable`. `shouldDehydrateQuery` is
 * also asked about a failed query as if it had succeeded, so a private key's error stays private.
 * If it throws then, the query is left out.
 *
 * @example
 * await task(id).fetch({ client })
 * return <HydrationBoundary state={dehydrateWithErrors(client)}>{children}</HydrationBoundary>
 */
export function dehydrateWithErrors(
  client: QueryClient,
  options: DehydrateOptions = {},
): DehydratedState {
  const defaults = client.getDefaultOptions().dehydrate
  const filter =
    options.shouldDehydrateQuery ?? defaults?.shouldDehydrateQuery ?? defaultShouldDehydrateQuery
  const shouldRedact = options.shouldRedactErrors ?? defaults?.shouldRedactErrors
  const serialize = options.serializeData ?? defaults?.serializeData

  const { queries, mutations } = dehydrate(client, {
    ...options,
    serializeData: (data) => (serialize ? serialize(cleanData(data)) : cleanData(data)),
    shouldDehydrateQuery: (query) =>
      query.state.status === 'error'
        ? isDeclared(query.state.error) && (filter(query) || passesIfSuccessful(query, filter))
        : filter(query),
    // A pending query's rejection cannot be cleaned, so only a framework signal may pass as it is.
    shouldRedactErrors: (error) =>
      !error || findSignal(error) !== error || (shouldRedact?.(error) ?? false),
  })
  return {
    queries: queries.map((query) => ({
      ...query,
      state: stateForClient(query.state, query.queryKey),
    })),
    mutations: mutations.map(({ state, ...mutation }) => ({
      ...mutation,
      state: {
        ...state,
        data: cleanData(state.data),
        context: cleanData(state.context),
        variables: cleanData(state.variables),
        error: forClient(state.error),
        failureReason: forClient(state.failureReason),
      },
    })),
  }
}
