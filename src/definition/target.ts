import {
  matchQuery,
  type Query,
  type QueryClient,
  type QueryFilters,
  type QueryKey,
} from '@tanstack/react-query'
import { isMember, type Family } from './family.js'

/** The compiler's messages show this name. */
type DefinitionOrFilters = { options: { queryKey: QueryKey } } | Family | QueryFilters

/** A definition (that query exactly), a family (its members), or filters (all that match). */
export type Target = DefinitionOrFilters

export function isTarget(client: QueryClient, target: Target, query: Query): boolean {
  if (typeof target === 'function') return isMember(query, target.queryKey)
  if (!('options' in target)) return matchQuery(target, query)
  return client.defaultQueryOptions(target.options).queryHash === query.queryHash
}

/** The cached queries that a target names. A definition's is found without a search. */
export function queriesOf(client: QueryClient, target: Target): Query[] {
  const cache = client.getQueryCache()
  if (!('options' in target)) return cache.getAll().filter((one) => isTarget(client, target, one))
  const query = cache.get(client.defaultQueryOptions(target.options).queryHash)
  return query ? [query] : []
}
