import type { DehydratedState } from '@tanstack/react-query'
import type { StoredFate } from '../rows/ids/storedFates.js'

// The stored format is TanStack's, with two fields more. `hydrate` does no harm with either.

/** A dehydrated mutation, as `persistLayers` stores it. */
export type StoredMutation = DehydratedState['mutations'][number] & {
  /** The stored data lacks this mutation's changes, so they are to be shown again. */
  _unapplied?: true
}

/** A dehydrated cache, as `persistLayers` stores it. */
export interface StoredState extends DehydratedState {
  mutations: StoredMutation[]
  /** For each table's name, what became of its drafts. */
  draftIds?: [name: string, fates: StoredFate[]][]
}

/** What a TanStack persister is given. Its package is no dependency of this one. */
export interface StoredClient {
  timestamp: number
  buster: string
  clientState: DehydratedState
}

function isPairs(value: unknown): value is [unknown, unknown][] {
  return Array.isArray(value) && value.every((pair) => Array.isArray(pair) && pair.length === 2)
}

/** Throws for a damaged cache, which TanStack then drops. */
export function readDraftIds(stored: StoredClient | undefined): [string, StoredFate[]][] {
  const ids: unknown = (stored?.clientState as StoredState | undefined)?.draftIds ?? []
  if (isPairs(ids) && ids.every(([, fates]) => isPairs(fates)))
    return ids as [string, StoredFate[]][]
  throw new TypeError("The stored cache's draftIds are damaged")
}
