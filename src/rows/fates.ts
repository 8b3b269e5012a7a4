import type { Mutation, QueryClient } from '@tanstack/react-query'
import type { StoredFate } from '../optimistic/storedIds.js'
import type { Ledger } from './Ledger.js'
import { remember } from './remember.js'
import type { Id } from './Table.js'

/** The pending mutation that adds a row, and the calls of `whenSaved` that wait for it. */
export interface Adding {
  readonly client: QueryClient
  readonly mutation: Mutation
  /** In the order they came. */
  readonly waiters: (() => void)[]
  /** How many of them could not be matched with their mutation. */
  unknownCallers: number
}

/**
 * A *fate* says whether a row that a `draft` or a first `put` adds was saved, and with which id. It
 * never holds the row itself.
 */
export interface Fate {
  readonly isDraft: boolean
  /** The id of the mutation that adds the row, which is its place among the calls. */
  readonly order: number
  /** The row's id on the server, or `null` if it has none. `undefined` while that is not known. */
  savedId: Id | null | undefined
  /** Set while the mutation that adds the row is pending. */
  pending?: Adding | undefined
}

/** A draft's id is needed for as long as its row has edits, which may name it by that id. */
function hasEdits({ tracks }: Ledger, savedId: Id | null | undefined): boolean {
  return tracks.has(savedId as Id)
}

export function setFate(ledger: Ledger, id: Id, fate: Fate): void {
  const { table, fates } = ledger
  for (const memory of [fates, table.fates]) {
    // An id that is used again no longer names the row that it was the draft of.
    const earlier = memory.get(id)?.savedId as Id
    if (table.draftIds.get(earlier) === id) table.draftIds.delete(earlier)
    remember(memory, id, fate, (old) => !old.pending && !hasEdits(ledger, old.savedId))
  }
}

export function forgetFate({ table, fates }: Ledger, id: Id): void {
  if (table.fates.get(id) === fates.get(id)) table.fates.delete(id)
  fates.delete(id)
}

/** Says what the row's id is, and lets the calls that waited for that go on. */
export function decideFate(ledger: Ledger, id: Id, fate: Fate, savedId: Id | null): void {
  const waiters = fate.pending?.waiters ?? []
  fate.pending = undefined
  fate.savedId = savedId
  if (savedId !== null && savedId !== id) {
    remember(ledger.table.draftIds, savedId, id, (_, oldId) => !hasEdits(ledger, oldId))
  }
  for (const goOn of waiters) goOn()
}

/**
 * A draft that is pending is stored as never saved. If its mutation is stored too, that gives it a
 * new fate. If it was in flight, nobody will learn its id. A `put` in flight has its id already.
 */
export function storeFates({ fates }: Ledger): StoredFate[] {
  return Array.from(fates)
    .filter(([, fate]) => fate.isDraft || fate.savedId === null)
    .map(([id, { savedId = null }]) => [id, savedId])
}

export function restoreFates(ledger: Ledger, stored: StoredFate[]): void {
  for (const [id, savedId] of stored) {
    if (ledger.fates.has(id)) continue
    const fate: Fate = { isDraft: true, order: 0, savedId }
    setFate(ledger, id, fate)
    decideFate(ledger, id, fate, savedId)
  }
}
