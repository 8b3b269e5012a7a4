import { isEqual } from '../optimistic/isEqual.js'
import type { Arrival } from '../optimistic/Overlay.js'
import { fittingOf, nestedPaths } from './fitting.js'
import { copySeen, isOwn } from './log/copies.js'
import { hasPlace, isPending, type Change, type Entry } from './log/Log.js'
import { startOf, valueOf } from './log/values.js'
import { dropChange, timesIn } from './project.js'
import { pick, type Id, type Row } from './Row.js'
import { confirmedSheet, sheetOf } from './shapeOf.js'
import type { QueryView } from './state.js'
import { removeRow, updateRow } from './views/placeRow.js'
import { listKeyOf, putBack } from './views/putBack.js'
import { findRow, type Sheet } from './views/Sheet.js'

/** Gives the row's edited fields the values that they have underneath its edits. */
function restoreFields(
  view: QueryView,
  sheet: Sheet,
  entry: Entry,
  earlier: Row | undefined,
  arrival: Arrival,
): void {
  const { log } = view.live
  const { id, changes } = entry
  const given = findRow(sheet, id)
  if (!given) return
  const own = earlier && { ...timesIn(view, id), row: earlier }
  const under = startOf(log, entry, own, fittingOf(view), 0)
  const { row } = under
  view.times.set(id, { readAt: under.readAt, seenAt: 0 })
  if (!row)
    return changes.some(({ isNew }) => isNew)
      ? undefined
      : copySeen(log, entry, { row: given, readAt: 0, seenAt: 0 })

  const shown = valueOf(startOf(log, entry, own, fittingOf(view)), changes)!
  const nested = nestedPaths(view).map(([first]) => first)
  /** Another value than the one shown is news, unless it may be from before or after this change. */
  const restores = (change: Change, field: string, value: unknown): boolean =>
    field in (change.compute?.(row) ?? change.fields) &&
    (isEqual(value, shown[field]) ||
      !!change.compute ||
      (arrival !== 'written' && isOwn(change) && !isPending(change)))
  const update = (old: Row): Row => {
    const isEdited = (field: string): boolean =>
      !nested.includes(field) && changes.some((change) => restores(change, field, old[field]))
    return {
      ...pick(old, (field) => field in row || !isEdited(field)),
      ...pick(row, (field) => field in old && isEdited(field)),
    }
  }
  updateRow(sheet, id, update, { byLink: 'changed' })
}

/**
 * Data from `setQueryData`, `initialData` or hydration may have been made from what is shown, with
 * edits in it. This takes them out again, so that only what differs from the `shown` data is news.
 */
export function takeOutEdits(
  views: QueryView[],
  previous: unknown,
  shown: unknown,
  arrival: Arrival,
): void {
  // An outer row takes its inner ones with it, so all are compared before any is moved.
  const copied = views.map((view) => {
    const [sheet, screen] = [confirmedSheet(view), sheetOf(view, shown)]
    return Array.from(view.live.log.entries.values()).filter(({ id, changes }) =>
      shown === undefined
        ? changes.some((change) => change.isNew && isPending(change)) && sheet.shape.add
        : listKeyOf(sheet, id) === listKeyOf(screen, id),
    )
  })

  for (const [index, view] of views.entries()) {
    const [sheet, homes] = [confirmedSheet(view), sheetOf(view, previous)]
    const moved: Id[] = []
    for (const { id, changes } of copied[index]!) {
      const home = listKeyOf(homes, id)
      if (home === undefined) removeRow(sheet, id)
      else if (home !== listKeyOf(sheet, id) || changes.some(hasPlace)) moved.push(id)
    }
    putBack(sheet, homes, moved)
    for (const entry of view.live.log.entries.values()) {
      try {
        restoreFields(view, sheet, entry, findRow(homes, entry.id), arrival)
      } catch (thrown) {
        dropChange(view, entry.changes[0]!, thrown)
      }
    }
    view.projection.layers.stack.confirmed = sheet.data
  }
}
