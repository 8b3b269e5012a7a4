import { liveTable } from '../liveTable.js'
import type { Place } from '../log/Log.js'
import type { Id, Row } from '../Row.js'
import type { LiveTable } from '../state.js'
import { parentOf, type Table } from '../Table.js'

// An edit may name a draft: as its anchor, its parent, or in a field that `refers`. Each projection looks
// up what has become of that draft.

/** The id that a row of `table` has now. For a draft that was refused, it is `otherwise`. */
function follow(
  live: LiveTable,
  table: Table | undefined,
  id: unknown,
  otherwise?: unknown,
): unknown {
  const fate = table && liveTable(table, live.client).fates.get(id as Id)
  if (!fate?.isDraft) return id
  fate.isNamed = true
  return fate.waiters ? id : (fate.savedId ?? otherwise)
}

/** The row with the id of its entry, and with the current id of each draft that it refers to. */
export function withCurrentIds(live: LiveTable, id: Id, row: Row, old = row): Row {
  const { idField, refers } = live.table
  if (row[idField] !== id) row = { ...row, [idField]: id }
  for (const [field, table] of refers) {
    const value = follow(live, table, row[field], old[field])
    if (value !== row[field]) row = { ...row, [field]: value }
  }
  return row
}

/** A place by the ids that drafts have now. A refused draft is a missing anchor, and no parent at all. */
export function currentPlace(live: LiveTable, place: Place): Place | undefined {
  const to = follow(live, parentOf(live.table), place.to, false)
  if (to !== false) return { to, before: follow(live, live.table, place.before) } as Place
}
