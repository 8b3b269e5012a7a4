import { notifyManager, type Query, type QueryClient } from '@tanstack/react-query'
import { fetchEnd, isFetching, isWatched, pageDirection, refetchNow } from '../tanstack/fetches.js'
import { getOrCreate } from '../errors/getOrCreate.js'
import { layersOf } from './layering.js'
import { queriesOf, type Target } from './target.js'
import { unlessPaused } from './unlessPaused.js'

/** For each query that waits for an older fetch to end, what follows. Many mutations share it. */
const waiting = new WeakMap<Query, Promise<void>>()

/** Invalidates the query again after its running fetch, whose success will mark it as fresh. */
function afterFetch(client: QueryClient, query: Query): Promise<void> {
  return getOrCreate(waiting, query, () =>
    fetchEnd(query).then(() => {
      waiting.delete(query)
      const cached = client.getQueryCache().get(query.queryHash) === query
      return cached ? invalidateQuery(client, query, true) : undefined
    }),
  )
}

async function invalidateQuery(
  client: QueryClient,
  query: Query,
  hasWaited?: boolean,
): Promise<void> {
  const layers = layersOf(query)
  if (layers) return layers.invalidate()
  query.invalidate()
  const watched = isWatched(query)
  // A first load cannot be replaced, and nobody needs the refetch of a query that is not watched.
  if (isFetching(query) && !hasWaited && (!watched || query.state.data === undefined)) {
    const again = afterFetch(client, query)
    if (watched) return unlessPaused(client, query, again)
  } else if (watched) {
    const refetched = refetchNow(query)
    // A further page cancels a refetch, and its success would pass for that of all pages.
    void fetchEnd(query).then(() => (pageDirection(query) ? afterFetch(client, query) : undefined))
    return unlessPaused(client, query, refetched)
  }
}

/**
 * Invalidates each matching query once, so that no fetch that began earlier ends as fresh data.
 * Each promise resolves when that query's refetch has ended, if there is one to wait for.
 */
export function invalidate(client: QueryClient, targets: readonly Target[]): Promise<void>[] {
  const queries = new Set(targets.flatMap((target) => queriesOf(client, target)))
  return notifyManager.batch(() => Array.from(queries, (query) => invalidateQuery(client, query)))
}
