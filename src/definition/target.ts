import type { QueryClient, QueryFilters, QueryKey } from '@tanstack/react-query'
import { layered } from './layering.js'

/** The compiler's messages show this name. */
type DefinitionOrFilters = { options: { queryKey: QueryKey } } | QueryFilters

/** A definition (that query exactly), or TanStack query filters (all that match). */
export type Target = DefinitionOrFilters

export function filtersOf(client: QueryClient, target: Target): QueryFilters {
  if (!('options' in target)) return target
  // `exact: true` would hash the key again for every query in the cache.
  const { queryHash } = client.defaultQueryOptions(target.options)
  return { predicate: (query) => query.queryHash === queryHash }
}

/** Invalidates each matching query once: now, or when its last layer settles. */
export function invalidate(client: QueryClient, targets: readonly Target[]): void {
  const queries = new Set(
    targets.flatMap((target) => client.getQueryCache().findAll(filtersOf(client, target))),
  )
  for (const query of queries) {
    layered.get(query)?.invalidate()
    if (layered.has(query)) queries.delete(query)
  }
  if (queries.size) void client.invalidateQueries({ predicate: (query) => queries.has(query) })
}
