import { isPending, type Log } from '../log/Log.js'
import { remember } from '../remember.js'
import type { Id } from '../Row.js'

/**
 * A *fate* says whether a row that a `draft` or a first `put` adds was saved, and with which id. It
 * never holds the row itself.
 */
export interface Fate {
  readonly isDraft: boolean
  /** The id of the mutation that adds the row, which is its place among the calls. */
  readonly order: number
  /** The row's id on the server, or `null` if it has none. Unset while its mutation is pending. */
  readonly savedId?: Id | null
  /** Only while its mutation is pending: the calls of `whenSaved` that wait, in the order they came. */
  readonly waiters?: ((savedId: Id | null) => void)[]
  /** Other rows have named it, as their parent or their anchor. */
  isNamed?: boolean
}

/** What became of one table's new rows in one client. */
export interface Fates extends Pick<Log, 'entries'> {
  readonly fates: Map<Id, Fate>
  /** For each saved draft's id, the id that it had as a draft. */
  readonly draftIds: Map<Id, Id>
}

/** The id that a row has now. */
export function currentId({ fates }: Fates, id: Id): Id {
  return fates.get(id)?.savedId ?? id
}

/** The id that a row had first. For a saved draft, that is the draft's, until it is used again. */
export function firstId(known: Fates | undefined, id: Id): Id {
  const first = known?.draftIds.get(id) ?? id
  const fate = known?.fates.get(first)
  return !fate || fate.savedId === id ? first : id
}

/** A draft's id is remembered at least while its row has pending edits, which may name it by that id. */
export function setFate({ fates, draftIds, entries }: Fates, id: Id, fate: Fate): void {
  const savedId = fate.savedId ?? id
  const hasEdits = (rowId: Id): unknown => entries.get(rowId)?.changes.some(isPending)
  remember(fates, id, fate, (old) => old.waiters ?? hasEdits(old.savedId!))
  if (savedId !== id) remember(draftIds, savedId, id, (_, oldId) => hasEdits(oldId))
}
