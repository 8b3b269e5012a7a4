import type { Id, Row } from '../Row.js'
import { storeOf, type LiveTable } from '../state.js'
import type { Table } from '../Table.js'
import type { Fate } from './Fates.js'

// An edit may name a draft: as its anchor, its parent, or in a field that `refers`. The edit keeps that
// id, and each projection looks up what has become of it.

export const REFUSED = Symbol()

/** The id that a row of `table` has now, or `REFUSED` for a draft that was. */
export function follow({ client }: LiveTable, table: Table | undefined, id: unknown): unknown {
  const live = storeOf(client).tables.find((other) => other.table === table)
  const fate: Fate | undefined = live?.fates.byId.get(id as Id)
  if (!fate?.isDraft) return id
  if (fate.pending) fate.pending.isNamed = true
  return fate.savedId === null ? REFUSED : (fate.savedId ?? id)
}

/** The row with the id of its entry, and with the current id of each draft that it refers to. */
export function withCurrentIds(live: LiveTable, id: Id, row: Row, old: Row | undefined): Row {
  const { idField, refers } = live.table
  if (row[idField] !== id) row = { ...row, [idField]: id }
  for (const [field, table] of refers) {
    const current = follow(live, table, row[field])
    const value = current === REFUSED ? (old ?? row)[field] : current
    if (value !== row[field]) row = { ...row, [field]: value }
  }
  return row
}
