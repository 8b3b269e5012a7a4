import type { DehydratedState, Query, QueryClient } from '@tanstack/react-query'
import { layersOf } from '../definition/layering.js'
import { queriesOf } from '../definition/target.js'
import { trackings } from '../mutation/tracking.js'
import type { QueryStack } from '../optimistic/stackOf.js'

type StoredQueries = DehydratedState['queries']

const warned = new WeakSet<QueryClient>()

/** The queries that pending mutations will invalidate, if the page is still there when they end. */
function awaitingInvalidation(client: QueryClient): Set<Query> {
  const pending = client.getMutationCache().findAll({ status: 'pending' })
  const targets = new Set(pending.flatMap((mutation) => trackings.get(mutation)?.targets ?? []))
  return new Set(Array.from(targets).flatMap((target) => queriesOf(client, target)))
}

/** The queries as they are to be stored: without pending changes, and stale where there are any. */
export function storeQueries(client: QueryClient, queries: StoredQueries): StoredQueries {
  const serialize = client.getDefaultOptions().dehydrate?.serializeData
  const awaiting = awaitingInvalidation(client)

  return queries.flatMap((stored) => {
    const query = client.getQueryCache().get(stored.queryHash)
    if (!query) return stored
    const layers = layersOf(query) as QueryStack | undefined
    const stack = layers?.stack
    const unsettled =
      awaiting.has(query) ||
      stack?.layers.length ||
      layers?.overlay?.isDone() === false ||
      stack?.refetch
    if (!unsettled) return stored

    const state = { ...stored.state, isInvalidated: true }
    const data = layers ? layers.saved() : query.state.data
    if (data === query.state.data) return { ...stored, state }
    if (serialize || state.data === query.state.data) {
      const serialized: unknown = serialize && data !== undefined ? serialize(data) : data
      return { ...stored, state: { ...state, data: serialized } }
    }
    if (!warned.has(client)) {
      console.error(
        "persistLayers cannot store a query that has pending changes: move serializeData to the client's defaultOptions.dehydrate",
      )
    }
    warned.add(client)
    return []
  })
}
