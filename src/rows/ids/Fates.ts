import type { Mutation } from '@tanstack/react-query'
import type { StoredFate } from '../../optimistic/storedIds.js'
import { remember } from '../remember.js'
import type { Id } from '../Row.js'

/** The pending mutation that adds a row, and what waits for it. */
export interface Adding {
  readonly mutation: Mutation
  /** The calls of `whenSaved`, in the order they came. */
  readonly waiters: (() => void)[]
  /** How many of them could not be matched with their mutation. */
  unknownCallers: number
  /** Other rows have named it, as their parent or their anchor. */
  isNamed?: boolean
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

/** What became of one table's new rows in one client. */
export interface Fates {
  readonly byId: Map<Id, Fate>
  /** For each saved draft's id, the id that it had as a draft. */
  readonly draftIds: Map<Id, Id>
  /** A draft's id is needed for as long as its row has pending edits, which may name it by that id. */
  readonly hasEdits: (savedId: Id) => boolean | undefined
}

/** The id that a row has now. */
export function currentId({ byId }: Fates, id: Id): Id {
  return byId.get(id)?.savedId ?? id
}

/** The id that a row had first. For a saved draft, that is the draft's. */
export function firstId(fates: Fates | undefined, id: Id): Id {
  return fates?.draftIds.get(id) ?? id
}

export function setFate({ byId, draftIds, hasEdits }: Fates, id: Id, fate: Fate): void {
  // An id that is used again no longer names the row that it was the draft of.
  const earlier = byId.get(id)?.savedId as Id
  if (draftIds.get(earlier) === id) draftIds.delete(earlier)
  remember(byId, id, fate, (old) => !old.pending && !hasEdits(old.savedId!))
}

/** Says what the row's id is. Gives the calls that waited for that. */
export function decideFate(fates: Fates, id: Id, fate: Fate, savedId: Id | null): (() => void)[] {
  const waiters = fate.pending?.waiters ?? []
  fate.pending = undefined
  fate.savedId = savedId
  if (savedId !== null && savedId !== id) {
    remember(fates.draftIds, savedId, id, (_, oldId) => !fates.hasEdits(oldId))
  }
  return waiters
}

/**
 * A draft that is pending is stored as never saved. If its mutation is stored too, that gives it a
 * new fate. If it was in flight, nobody will learn its id. A `put` in flight has its id already.
 */
export function storeFates({ byId }: Fates): StoredFate[] {
  return Array.from(byId)
    .filter(([, fate]) => fate.isDraft || fate.savedId === null)
    .map(([id, { savedId = null }]) => [id, savedId])
}

export function restoreFates(fates: Fates, stored: StoredFate[]): void {
  for (const [id, savedId] of stored) {
    if (fates.byId.has(id)) continue
    const fate: Fate = { isDraft: true, order: 0, savedId }
    setFate(fates, id, fate)
    decideFate(fates, id, fate, savedId)
  }
}
