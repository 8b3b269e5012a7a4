import { hashKey, type Mutation, type QueryClient } from '@tanstack/react-query'
import type { Id } from '../Row.js'
import { storeOf, type LiveTable } from '../state.js'
import { setFate } from './Fates.js'

// How `persistLayers` and the outbox keep fates over a reload. Rows do not import this.

/** A draft's id, and the id that it was saved with, or `null` if it was not. */
export type StoredFate = [draftId: Id, savedId: Id | null]

/** The same in every page load, so that what was stored finds its table again. */
function nameOf({ table: { views } }: LiveTable): string {
  return hashKey([views[0]?.target.queryKey, views[0]?.path])
}

/**
 * The fates to store, each with its table's name: all, or those of one mutation. A draft that is
 * pending is stored as never saved. If its mutation is stored too, that gives it a new fate. If it was
 * in flight, nobody will learn its id. A `put` in flight has its id already.
 */
export function storeFates(
  client: QueryClient,
  of?: Mutation,
): [table: string, fate: StoredFate][] {
  const stored: [string, StoredFate][] = []
  for (const live of storeOf(client).tables) {
    for (const [id, { isDraft, order, savedId }] of live.fates) {
      if ((isDraft || savedId === null) && (!of || of.mutationId === order)) {
        stored.push([nameOf(live), [id, savedId ?? null]])
      }
    }
  }
  return stored
}

/** The fates that were restored, by their table's name. A table takes its own when it is next used. */
export function restoredFates(client: QueryClient): Map<string, StoredFate[]> {
  const store = storeOf(client)
  const restored = (store.restored ??= new Map<string, StoredFate[]>())
  store.onUse = (live) => {
    if (!restored.size) return
    for (const [id, savedId] of new Map(restored.get(nameOf(live)))) {
      if (!live.fates.has(id)) setFate(live, id, { isDraft: true, order: 0, savedId })
    }
    restored.delete(nameOf(live))
  }
  return restored
}
