import {
  matchQuery,
  partialMatchKey,
  type Query,
  type QueryClient,
  type QueryFilters,
  type QueryKey,
} from '@tanstack/react-query'
import { keyOf, type Family } from './family.js'

/** The compiler's messages show this name. */
type DefinitionOrFilters = { options: { queryKey: QueryKey } } | Family | QueryFilters

/** A definition (that query exactly), a family (its members), or filters (all that match). */
export type Target = DefinitionOrFilters

/**
 * Whether the query is a family's member. It goes by the key, so a hydrated query is known before
 * any hook has used it.
 */
function isMember(query: Query, prefix: QueryKey): boolean {
  const key = keyOf(query)
  const last = key[prefix.length]
  if (key.length !== prefix.length + 1 || !last || typeof last !== 'object') return false
  // JSON turns an omitted input into `{}`. With a `queryFn`, that is some other query's own key.
  const fields = Object.keys(last).join()
  const named = fields === 'input' || (!fields && !Array.isArray(last) && !query.options.queryFn)
  return named && partialMatchKey(key, prefix) && partialMatchKey(prefix, key.slice(0, -1))
}

/** Whether the target names this query. */
export function isTarget(client: QueryClient, target: Target, query: Query): boolean {
  if (typeof target === 'function') return isMember(query, target.queryKey)
  return 'options' in target ? queriesOf(client, target)[0] === query : matchQuery(target, query)
}

/** The cached queries that a target names. A definition's is found without a search. */
export function queriesOf(client: QueryClient, target: Target): Query[] {
  const cache = client.getQueryCache()
  if (!('options' in target)) {
    return cache.getAll().filter((query) => isTarget(client, target, query))
  }
  const query = cache.get(client.defaultQueryOptions(target.options).queryHash)
  return query ? [query] : []
}
