import { isEqual } from '../optimistic/isEqual.js'
import { fitted, withPut } from './fitting.js'
import { pushed } from './log/events.js'
import { hasPlace, isRemoval, isSaved, isWhole, type Edit, type Entry } from './log/Log.js'
import { changed, effectOf, isRemoved } from './log/values.js'
import { compareVersions } from './log/versions.js'
import { askForRefetch } from './project.js'
import type { Row } from './Row.js'
import { sheetOf } from './sheetOf.js'
import { tick, type LiveTable, type QueryView } from './state.js'
import { decidesList, listsFor } from './views/lists.js'
import { addRow, removeRow, updateRow } from './views/placeRow.js'
import { findRow, listKeyOf, type Sheet } from './views/Sheet.js'

/** Whether an edit of a row that no query holds names a list of this view, or sets what decides it. */
function mayMoveIn(sheet: Sheet, { row: fields = {}, to }: Edit): unknown {
  try {
    return (
      listsFor(sheet, fields, to)[0] &&
      ((sheet.shape.parentIdField && to !== undefined) || decidesList(sheet, fields, fields))
    )
  } catch {
    // `where` needs more of the row than these fields.
  }
}

/**
 * Gives a query's confirmed data with a push. It runs at the push, and again on the response of a fetch
 * that is under way.
 */
type WritePush = (view: QueryView, data: unknown, isResponse: boolean) => unknown

/** Tells the log of a push. `isEcho` says that it may hold a move of this client's. */
export function acceptPush(
  live: LiveTable,
  entry: Entry,
  edit: Edit,
  isEcho: boolean,
  now: number,
): WritePush {
  const { id, base, changes } = entry
  const { to, before, compute } = edit
  const move = { to, before, isWhole: isWhole(edit) }
  const { isNew, fields } = effectOf(edit, base?.row)
  // A late push must not bring back a row that was removed.
  const isGone = isRemoved(live, id, changes.filter(isSaved))
  const row = pushed(live, entry, edit, now)

  return (view, data, isResponse) => {
    const { projection, pushedAt } = view
    const sheet = sheetOf(view, data, data)
    const { manual, parentIdField } = sheet.shape
    const own = findRow(sheet, id)
    const newer = compareVersions(live, edit.row, own)
    const update = (old: Row): Row => changed(old, edit, withPut(view))!
    // The response has the row itself, unless an earlier push has just added it.
    if (own && isResponse && pushedAt.get(entry)! <= projection.seenAt) pushedAt.delete(entry)
    if (newer < 0) return data

    if (isRemoval(edit)) {
      // The server may have made a move while this row was still there, as its anchor.
      const mayBeAnchor = own && manual && live.changes.some((change) => change.before != null)
      if (mayBeAnchor) askForRefetch(view)
      // This client's own removal then takes it out in its turn.
      if (!mayBeAnchor || !entry.changes.some(isRemoval)) removeRow(sheet, id)
      return sheet.data
    }
    const isOvertaken = isEcho || (newer === 0 && before !== undefined)
    if (own && isOvertaken && (manual || parentIdField)) {
      // The list has this move already, or will when its edit is replayed. So only the fields count.
      const home = listKeyOf(sheet, id)
      updateRow(sheet, id, update, { ...move, before: undefined })
      const kept = listKeyOf(sheet, id) === home ? sheet.data : data
      // In a response, or with no edit left to replay, a move that changes the list may be someone else's.
      const moved = sheetOf(view, kept)
      updateRow(moved, id, (old) => old, move)
      if ((isResponse || !entry.changes[0]) && !isEqual(moved.data, kept)) askForRefetch(view)
      return kept
    }

    if (own) updateRow(sheet, id, update, move)
    else if (!row) {
      if (mayMoveIn(sheet, edit)) askForRefetch(view)
    } else if (!isGone && !(isEcho && manual)) {
      const fit = (): Row => (move.isWhole ? row : { ...fitted(view, entry, row), ...edit.row })
      const staysOut = addRow(sheet, row, { ...move, isNew, fields, fit })
      // A row that is no news to the client may be a new one, which another query got first.
      if (staysOut && move.isWhole && !Object.keys(fields)[0]) askForRefetch(view)
    }

    if (view.view.isGrouped && (own ?? isNew) && !findRow(sheet, id)) askForRefetch(view)
    if (isEqual(sheet.data, data)) return data
    if (!own) pushedAt.set(entry, isResponse ? tick(live.client) : now)
    projection.isCrossed ||= isResponse && !compute && (hasPlace(edit) || !(newer > 0))
    return sheet.data
  }
}
