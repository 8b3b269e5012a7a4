import type { QueryClient } from '@tanstack/react-query'
import { pushed } from '../layers/arrivals.js'
import { isEqual } from '../optimistic/isEqual.js'
import { acceptPush } from './acceptPush.js'
import { checkPush } from './checks.js'
import { entryFor } from './entryFor.js'
import { currentId } from './ids/Fates.js'
import { currentPlace } from './ids/references.js'
import { joinQueries } from './joinQueries.js'
import { liveTable } from './liveTable.js'
import { hasPlace, isRemoval, isWhole, type Edit, type Entry } from './log/Log.js'
import { valueOf } from './log/values.js'
import { compareVersions } from './log/versions.js'
import { askForRefetch } from './project.js'
import type { Id, Row } from './Row.js'
import { editOf, type RowPatch } from './RowPatch.js'
import { confirmedSheet, sheetOf } from './sheetOf.js'
import { tick, type LiveTable, type QueryView } from './state.js'
import { addRow } from './views/placeRow.js'
import { findRow } from './views/Sheet.js'
import { warnUnshown } from './warnUnshown.js'

declare const process: { env: { NODE_ENV?: string } }

/** Many sockets send no echoes, so only a row's latest moves are expected back. */
const MAX_ECHOES = 10

/** A `late` push is ignored if some query has a newer row. This one needs a refetch if it has neither. */
function lagsBehind(view: QueryView, late: Row, newest: Row, id: Id): boolean {
  if (view.stack.confirmed === undefined) return !!view.stack.fetch
  const sheet = confirmedSheet(view)
  const own = findRow(sheet, id)
  if (own) return compareVersions(view.live, own, late) < 0
  addRow(sheet, newest, { isWhole: true, fields: {} })
  return !!findRow(sheet, id)
}

/** Whether the push repeats a move of this client's. Those before it will not come back any more. */
function takeEcho(live: LiveTable, id: Id, { to, before }: Edit): boolean {
  const moves = live.moves
    .filter((move) => move.entry.id === id && !move.isEchoed)
    .slice(-MAX_ECHOES)
  const index = moves.findIndex((move) => {
    const place = currentPlace(live, move)
    return !!place && place.before === before && (place.to ?? to) === (to ?? place.to)
  })
  for (const move of moves.slice(0, index + 1)) move.isEchoed = true
  return index >= 0
}

/** Whether the pushed fields are what the row had at some point among this client's edits. */
function isExpected(live: LiveTable, entry: Entry, { row = {}, compute }: Edit): boolean {
  const fields = Object.keys(row).filter((field) => field !== live.versionField)
  const hasThem = (value: Row | undefined): boolean =>
    fields.every((field) => isEqual(row[field], value?.[field]))
  return (
    !compute &&
    entry.changes.some((_, last) => hasThem(valueOf(entry, entry.changes.slice(0, last + 1))))
  )
}

function afterRemoval(view: QueryView, id: Id, before: unknown): void {
  const { query, stack } = view
  const [old, sheet] = [sheetOf(view, before, before), confirmedSheet(view)]
  // Some apps take a short page for the last one. A page that has lost a row must not pass for that.
  if (!old.shape.reaches('end') && sheet.shape.reaches('end')) askForRefetch(view)
  // A view of that one row keeps it, so it must not pass for fresh.
  if (stack.confirmed === before && !sheet.lists[0] && findRow(sheet, id)) {
    query.invalidate()
  }
}

/** Writes a row edit that is already true to the confirmed data of every view. */
export function pushEdit(patch: RowPatch, client: QueryClient): void {
  const live = liveTable(patch.table, client)
  const views = joinQueries(live)
  const id = currentId(live, patch.id)
  const entry = entryFor(live, views, id)
  if (process.env.NODE_ENV !== 'production') checkPush(views, entry, patch)
  const edit = editOf(live, patch)
  const known = entry.base?.row
  if (compareVersions(live, edit.row, live.pushed.get(id)) < 0) return
  if (compareVersions(live, edit.row, known) < 0) {
    for (const view of views) {
      if (lagsBehind(view, edit.row!, known!, id)) askForRefetch(view)
    }
    return
  }

  const isMove = hasPlace(edit)
  const isEcho = isMove && takeEcho(live, id, edit)
  // Under the moves of earlier calls, it would take their anchor away.
  const isMovedLater = entry.changes.some(
    (own) => hasPlace(own) && own !== live.changes.find(hasPlace),
  )
  // What looks like the echo of a move may as well be a teammate's undoing of the next.
  const isSure =
    isExpected(live, entry, edit) &&
    !(isMove && entry.changes.some((own) => hasPlace(own) && !own.isEchoed))
  // It may be older or newer than these changes, which are shown on top of it.
  const rivals = isMove && !isEcho ? live.changes : isSure ? [] : entry.changes
  const now = tick(client)
  const write = acceptPush(live, entry, edit, isEcho || isMovedLater, now)

  for (const view of views) {
    const { projection, layers, stack } = view
    const { confirmed } = stack
    layers.attempt(() =>
      pushed(stack, {
        changes: [(data: unknown) => write(view, data, data !== confirmed)],
        repeatable: !edit.compute,
      }),
    )
    if (entry.changes[0]) {
      projection.seenAt = now
      stack.outdated = stack.news = true
    }
    // A refetch that began after their save settles that. A run of pushes must not keep replacing it.
    const settledAt = stack.fetch?.kind === 'whole' ? projection.fetchedAt : 0
    if (rivals.some((change) => view.concerns.has(change) && change.savedAt > settledAt)) {
      askForRefetch(view)
    }
    if (isRemoval(edit)) afterRemoval(view, id, confirmed)
    void layers.schedule()
  }
  for (const { layers } of views) layers.redraw()
  if (process.env.NODE_ENV !== 'production')
    warnUnshown(views, { ...edit, entry, isNew: isWhole(edit) && !known })
}
