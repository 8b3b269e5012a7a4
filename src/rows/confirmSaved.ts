import { isPending as isPendingLayer } from '../layers/Stack.js'
import { isEqual } from '../optimistic/isEqual.js'
import { nestedPaths } from './fitting.js'
import { has, hasPush, isOwn } from './log/copies.js'
import { passed } from './log/events.js'
import { hasPlace, isPush, type Change, type Entry } from './log/Log.js'
import { askForRefetch, hiddenIn, project, SAVED, savedLayers, timesIn } from './project.js'
import { isOvertaken, moveOf } from './replayChanges.js'
import type { Row } from './Row.js'
import { confirmedSheet, sheetOf } from './shapeOf.js'
import { storeOf, tick, type LiveTable, type Projection, type QueryView } from './state.js'
import { listsFor } from './views/lists.js'
import { updateRow } from './views/placeRow.js'
import { findRow } from './views/Sheet.js'

/** While mutations overlap without a pause no refetch comes, and saved changes must not pile up. */
export const MAX_BACKLOG = 100

/** Whether a push differs from what is shown because of an edit, although it may be the newer. */
function isContested(view: QueryView, entry: Entry): boolean {
  const { log } = view.live
  const { id, changes } = entry
  const times = timesIn(view, id)
  const mayClash = (push: Change): boolean =>
    hasPlace(push) || changes.some((edit) => isOwn(edit) && edit.calledAt < push.calledAt)
  const lacked = changes.filter((one) => isPush(one) && !has(times, one) && mayClash(one))
  if (!lacked[0]) return false

  const own = findRow(confirmedSheet(view), id)
  const { data } = view.projection.query.state
  const sheet = sheetOf(view, data)
  const row = findRow(sheet, id)
  const last = lacked.filter(hasPlace).pop()
  if (row && last && isOvertaken(view, last, own, times)) {
    updateRow(sheet, id, (old) => old, moveOf(view, last))
    if (!isEqual(sheet.data, data)) return true
  }

  const pushes = lacked.filter((push) => !hasPush(log, own && { ...times, row: own }, push))
  if (!changes.some(isOwn) || !pushes[0]) return false
  const fields: Row = Object.assign({}, ...pushes.map((push) => push.row))
  if (!row) return !log.removedAt.has(id) && !!listsFor(sheet, { ...entry.base?.row, ...fields })[0]
  const ignored = [log.versionField, ...nestedPaths(view).map(([first]) => first)]
  const differs = (field: string): boolean =>
    !ignored.includes(field) && !isEqual(fields[field], row[field])
  return pushes.some(({ compute }) => compute) || Object.keys(fields).some(differs)
}

/** What cannot be ordered is left to a refetch. */
export function checkPushes(projection: Projection): void {
  if (!projection.hasNewPush) return
  projection.hasNewPush = false
  const isInDoubt = (view: QueryView): boolean =>
    Array.from(view.live.log.entries.values()).some((entry) => isContested(view, entry))
  try {
    if (projection.views.some(isInDoubt)) askForRefetch(projection)
  } catch {
    // `where` needs more of the row than was pushed.
    askForRefetch(projection)
  }
}

/** Makes the saved changes part of the confirmed data. */
export function confirmSaved(projection: Projection): void {
  const { views, layers, query } = projection
  const { stack } = layers
  if (!views[0]) return
  layers.redraw()
  checkPushes(projection)
  const saved = savedLayers(projection)
  const isAllShown =
    !stack.awaitsEdit &&
    saved.length === stack.layers.length &&
    !views.some((view) => hiddenIn(view).length)
  if (stack.confirmed !== undefined) {
    stack.confirmed = isAllShown
      ? query.state.data
      : project(projection, stack.confirmed, saved, SAVED)
  }
  if (isAllShown) stack.firstEdit = Infinity
  for (const layer of saved) layer.merged = true

  const now = tick(views[0].live.client)
  projection.times = { readAt: now, seenAt: 0 }
  projection.placedAt = now
  // A stream's further chunks build on this data.
  if (stack.fetch?.kind === 'stream') projection.fetchedAt = now
  projection.backlog = 0
  for (const view of views) view.times.clear()
}

/** The query has every change that was saved before this time, and so has any response that is coming. */
function passedBy({ times, projection, live }: QueryView): number {
  const { stack } = projection.layers
  // A saved edit has to beat an earlier patch for as long as that is applied.
  const isUnderPatch = stack.layers.some((layer) => isPendingLayer(layer) && layer.repeatable)
  if (isUnderPatch && live.log.changes.length < 10 * MAX_BACKLOG) return 0
  let time = Math.min(
    projection.times.readAt,
    projection.placedAt,
    stack.fetch ? projection.fetchedAt : SAVED,
  )
  for (const { readAt } of times.values()) time = Math.min(time, readAt)
  return time
}

/** Soon takes out of the log what every query has passed. An empty log lets its queries go. */
export function tidy(live: LiveTable): void {
  if (live.tidying || !live.log.changes[0]) return
  live.tidying = true
  queueMicrotask(() => {
    live.tidying = false
    let passedAt = storeOf(live.client).now
    for (const view of live.views) passedAt = Math.min(passedAt, passedBy(view))
    if (live.log.changes.some(({ savedAt }) => savedAt <= passedAt)) passed(live.log, passedAt)
    if (!live.log.changes[0])
      for (const { projection } of live.views) void projection.layers.schedule()
  })
}
