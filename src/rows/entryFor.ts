import { copySeen } from './log/copies.js'
import { entryOf } from './log/events.js'
import type { Entry } from './log/Log.js'
import { isTrusted } from './replayChanges.js'
import type { Id } from './Row.js'
import { confirmedSheet } from './sheetOf.js'
import type { LiveTable, QueryView } from './state.js'
import { findRow } from './views/Sheet.js'

/** The log's entry for a row, with what these queries hold of it. */
export function entryFor({ log }: LiveTable, views: readonly QueryView[], id: Id): Entry {
  const entry = entryOf(log, id)
  // Where nothing else tells two copies apart, the one that was fetched last is the newer.
  const updatedAt = ({ projection }: QueryView): number => projection.query.state.dataUpdatedAt
  for (const view of [...views].sort((a, b) => updatedAt(a) - updatedAt(b))) {
    const sheet = (view.searched = confirmedSheet(view))
    const row = findRow(sheet, id)
    if (!row) continue
    if (!entry.base || isTrusted(view, entry)) copySeen(log, entry, row, view.projection)
    // A response has brought a removed row back.
    if (sheet.lists[0] && !entry.changes[0]) log.removedAt.delete(id)
  }

  // An id from a URL or a form is text. Taken for another row, it would double this one or miss it.
  const twin = typeof id === 'string' ? Number(id) : String(id)
  if (
    !entry.base &&
    String(twin) === String(id) &&
    views.some((view) => findRow(view.searched!, twin))
  ) {
    throw new TypeError(
      `The id ${id} is a ${typeof id} here, but a ${typeof twin} in the cached row`,
    )
  }
  return entry
}
