import type { QueryClient } from '@tanstack/react-query'
import { isFetching } from '../tanstack/fetches.js'
import { tidy } from './confirmSaved.js'
import { currentId } from './ids/Fates.js'
import { joinQueries } from './joinQueries.js'
import { liveTable } from './liveTable.js'
import { isOwn } from './log/copies.js'
import { pushed } from './log/events.js'
import { hasPlace, type Change, type Edit, type Place } from './log/Log.js'
import { latestOf } from './log/values.js'
import { compareVersions } from './log/versions.js'
import { askForRefetch, hiddenIn } from './project.js'
import { drawOnTop, drawRow } from './redraw.js'
import { follow } from './ids/references.js'
import type { Id, Row } from './Row.js'
import { editOf, entryFor, type RowPatch } from './RowPatch.js'
import { confirmedOf, confirmedSheet, shapeOf } from './shapeOf.js'
import { tick, type LiveTable, type QueryView } from './state.js'
import { decidesList, listsFor, reaches } from './views/lists.js'
import { addRow } from './views/placeRow.js'
import { findRow, isPaged, openSheet } from './views/Sheet.js'
import { warnUnshown } from './warnUnshown.js'

declare const process: { env: { NODE_ENV?: string } }

/** A `late` push is ignored if some query has a newer row. This one needs a refetch if it has neither. */
function lagsBehind(view: QueryView, late: Row, newest: Row, id: Id): boolean {
  if (confirmedOf(view) === undefined) return isFetching(view.projection.query)
  const sheet = confirmedSheet(view)
  const own = findRow(sheet, id)
  if (own) return compareVersions(view.live.log, own, late) < 0
  const arrival = { isNew: false, isWhole: true, fields: {}, fitted: () => newest }
  return !!sheet.lists[0] && addRow(sheet, newest, arrival) === 'shown'
}

/** Whether an edit of a row that no query holds names a list of this view, or sets what decides it. */
function mayMoveIn(view: QueryView, { row: fields = {}, to }: Edit): boolean {
  const sheet = confirmedSheet(view)
  try {
    const isNamed = view.view.parent && to !== undefined
    return !!listsFor(sheet, fields, to)[0] && (isNamed || decidesList(sheet, fields, fields))
  } catch {
    // `where` needs more of the row than these fields.
    return false
  }
}

/** Whether the push repeats a move of this client's. Those before it will not come back any more. */
function takeEcho(live: LiveTable, push: Change): boolean {
  const { log, table } = live
  const parent = table.views.find((view) => view.parent)?.parent
  const isSame = ({ to, before }: Place): boolean =>
    follow(live, table, before) === push.before &&
    (to === undefined || push.to === undefined || follow(live, parent, to) === push.to)
  const moves = log.moves.get(push.entry.id) ?? []
  return moves.splice(0, moves.findIndex(isSame) + 1).length > 0
}

/** Writes a row edit that is already true, underneath the pending ones. */
export function pushEdit(patch: RowPatch, client: QueryClient): void {
  const { table, kind } = patch
  if (kind === 'draft') throw new TypeError('applyPatch takes no draft: use put for a saved row')
  const live = liveTable(table, client)
  const { log } = live
  const views = joinQueries(live)
  const id = currentId(live.fates, patch.id)
  const entry = entryFor(live, views, id)
  const edit = editOf(live, views, patch)
  const { row } = edit
  const newest = entry.newest?.row
  if (compareVersions(log, row, log.pushed.get(id)) < 0) return
  if (compareVersions(log, row, newest) < 0) {
    for (const view of views) {
      view.projection.layers.attempt(() => {
        if (lagsBehind(view, row!, newest!, id)) askForRefetch(view.projection)
      })
    }
    return
  }

  for (const { projection } of views) projection.layers.redraw()
  const known = latestOf(log, entry)
  const change = pushed(log, entry, edit, tick(client))
  change.isEcho = hasPlace(edit) && takeEcho(live, change)
  const isOnTop = !entry.changes.some(isOwn) && !log.drafts.size

  for (const view of views) {
    const { projection } = view
    const { layers, query } = projection
    const before = query.state.data
    projection.hasNewPush = true
    projection.backlog++
    void layers.schedule()
    if (!hiddenIn(view).includes(id)) {
      const isLast = log.changes[log.changes.length - 1] === change && !layers.stack.layers[0]
      layers.attempt(() =>
        isOnTop && isLast ? drawOnTop(view, change, known) : drawRow(view, entry, id),
      )
    }
    layers.redraw()
    layers.stack.news ||= query.state.data !== before || entry.changes.some(isOwn)
    if (kind === 'remove') afterRemoval(view, id, before)
    else if (!known && kind !== 'put' && mayMoveIn(view, edit)) askForRefetch(projection)
  }
  try {
    if (process.env.NODE_ENV !== 'production') warnUnshown(views, change)
  } catch {}
  tidy(live)
}

function afterRemoval(view: QueryView, id: Id, before: unknown): void {
  const { query } = view.projection
  const { data } = query.state
  const [old, now] = [shapeOf(view, before), shapeOf(view, data)]
  // Some apps take a short page for the last one. A page that has lost a row must not pass for that.
  if (isPaged(data) && !reaches(old, 'end') && reaches(now, 'end')) askForRefetch(view.projection)
  // A view of that one row keeps it, so it must not pass for fresh.
  if (data === before && findRow(openSheet(now, data), id)) query.invalidate()
}
