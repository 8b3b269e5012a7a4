import { copySeen } from './log/copies.js'
import { entryOf } from './log/events.js'
import type { Entry } from './log/Log.js'
import { isTrusted } from './replayChanges.js'
import type { Id } from './Row.js'
import { confirmedSheet } from './sheetOf.js'
import type { LiveTable, QueryView } from './state.js'
import { findRow } from './views/Sheet.js'

/** Where nothing else tells two copies apart, the one that was fetched last is the newer. */
const oldestFirst = (a: QueryView, b: QueryView): number =>
  a.query.state.dataUpdatedAt - b.query.state.dataUpdatedAt

/** The log's entry for a row, with what these queries hold of it. */
export function entryFor(live: LiveTable, views: readonly QueryView[], id: Id): Entry {
  const entry = entryOf(live, id)
  for (const view of [...views].sort(oldestFirst)) {
    const sheet = confirmedSheet(view)
    const row = findRow(sheet, id)
    if (!row) continue
    if (!entry.base || isTrusted(view, entry)) copySeen(live, entry, row, view.projection)
    if (!sheet.lists[0]) continue
    if (view.view.fill === undefined) entry.listed = row
    // A response has brought a removed row back.
    if (!entry.changes[0]) live.removedAt.delete(id)
  }
  return entry
}
