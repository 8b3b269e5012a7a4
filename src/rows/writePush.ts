import { isEqual } from '../optimistic/isEqual.js'
import { fitted, withPut } from './fitting.js'
import { hasPlace, isRemoval, isWhole, type Edit, type Effect, type Entry } from './log/Log.js'
import { changed } from './log/values.js'
import { compareVersions } from './log/versions.js'
import { askForRefetch } from './project.js'
import type { Row } from './Row.js'
import { sheetOf } from './sheetOf.js'
import { tick, type QueryView } from './state.js'
import { decidesList, listsFor } from './views/lists.js'
import { addRow, removeRow, updateRow } from './views/placeRow.js'
import { findRow, listKeyOf, type Sheet } from './views/Sheet.js'

/** An edit from `applyPatch`, and what the log made of it. */
export interface RowPush extends Effect {
  readonly edit: Edit
  readonly entry: Entry
  readonly now: number
  /** The row with the edit, if the client knows it. */
  readonly row: Row | undefined
  /** It may hold a move of this client's. */
  readonly isEcho: boolean
  /** The row was removed, so a late push must not bring it back. */
  readonly isGone: boolean
}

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
 * A query's confirmed data with a push. This runs at the push, and again on the response of a fetch
 * that is under way.
 */
export function writePush(
  view: QueryView,
  push: RowPush,
  data: unknown,
  isResponse: boolean,
): unknown {
  const { live, projection, pushedAt } = view
  const { edit, entry, row, isNew, fields } = push
  const { id, changes } = entry
  const sheet = sheetOf(view, data, data)
  const { manual, parentIdField } = sheet.shape
  const own = findRow(sheet, id)
  const newer = compareVersions(live, edit.row, own)
  const move = { to: edit.to, before: edit.before, isWhole: isWhole(edit) }
  // The response has the row itself, unless an earlier push has just added it.
  if (own && isResponse && pushedAt.get(entry)! <= projection.seenAt) pushedAt.delete(entry)
  if (newer < 0) return data

  if (isRemoval(edit)) {
    // It may be the anchor of a move. This client's own removal then takes it out in its turn.
    const waits =
      own && changes.some(isRemoval) && live.changes.some(({ before }) => before != null)
    if (waits && manual) askForRefetch(view)
    else removeRow(sheet, id)
    return sheet.data
  }
  const update = (old: Row): Row => changed(old, edit, withPut(view))!
  const isOvertaken = push.isEcho || (newer === 0 && edit.before !== undefined)
  if (own && isOvertaken && (manual || parentIdField)) {
    // The list has this move already, or will when its edit is replayed. So only the fields count.
    const home = listKeyOf(sheet, id)
    updateRow(sheet, id, update, { ...move, before: undefined })
    const kept = listKeyOf(sheet, id) === home ? sheet.data : data
    // With no edit left to replay, a move that changes the list may be someone else's.
    const moved = sheetOf(view, kept)
    updateRow(moved, id, (old) => old, move)
    if (!changes[0] && !isEqual(moved.data, kept)) askForRefetch(view)
    return kept
  }

  if (own) updateRow(sheet, id, update, move)
  else if (!row) {
    if (mayMoveIn(sheet, edit)) askForRefetch(view)
  } else if (!push.isGone && !(push.isEcho && manual)) {
    const staysOut = addRow(sheet, row, {
      ...move,
      isNew,
      fields,
      fit: () => (isWhole(edit) ? row : { ...fitted(view, entry, row), ...edit.row }),
    })
    // A row that is no news to the client may be a new one, which another query got first.
    if (staysOut && isWhole(edit) && !Object.keys(fields)[0]) askForRefetch(view)
  }

  if (isEqual(sheet.data, data)) return data
  if (!own) pushedAt.set(entry, isResponse ? tick(live.client) : push.now)
  projection.isCrossed ||= isResponse && !edit.compute && (hasPlace(edit) || !(newer > 0))
  return sheet.data
}
