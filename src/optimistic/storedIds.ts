import type { Mutation, QueryClient } from '@tanstack/react-query'

// Where rows and `persistLayers` meet, so that an app can ship either without the other.

/** A draft's id, and the id that it was saved with, or `null` if it was not. */
export type StoredFate = [
  draftId: string | number | bigint,
  savedId: string | number | bigint | null,
]

interface StoredIds {
  /** For each table that the client has used, the way to get its name and what it has to store. */
  readonly tables: (() => [name: string, fates: StoredFate[]])[]
  /** What was restored, by the table's name, until that table is first used. */
  readonly restored: Map<string, StoredFate[]>
  /** What became of a mutation's drafts. It is filled when they settle, before its callbacks run. */
  readonly ofMutation: WeakMap<Mutation, [tableName: string, fate: StoredFate][]>
}

const ids = new WeakMap<QueryClient, StoredIds>()

export function idsOf(client: QueryClient): StoredIds {
  const known = ids.get(client) ?? { tables: [], restored: new Map(), ofMutation: new WeakMap() }
  ids.set(client, known)
  return known
}
