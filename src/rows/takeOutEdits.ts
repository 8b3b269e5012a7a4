import { isEqual } from '../optimistic/isEqual.js'
import type { Arrival } from '../optimistic/Overlay.js'
import { nestedIn } from './fitting.js'
import { copySeen, has } from './log/copies.js'
import { hasPlace, isPending, type Entry } from './log/Log.js'
import { valueOf } from './log/values.js'
import { hiddenIn } from './project.js'
import { pick, type Row } from './Row.js'
import { confirmedSheet, sheetOf, shownSheet } from './sheetOf.js'
import type { QueryView } from './state.js'
import { removeRow, updateRow } from './views/placeRow.js'
import { putBack } from './views/putBack.js'
import { findRow, listKeyOf } from './views/Sheet.js'

/** The row with the value from `under` in each edited field that has the `shown` one. */
function withoutEdits(view: QueryView, { changes }: Entry, row: Row, under: Row, shown: Row): Row {
  const nested = nestedIn(view, row)
  const isCopied = (field: string): boolean =>
    !(field in nested) &&
    isEqual(row[field], shown[field]) &&
    changes.some((change) => !has(view.projection, change) && field in change.fields)
  return {
    ...pick(row, (field) => field in under || !isCopied(field)),
    ...pick(under, (field) => field in row && isCopied(field)),
  }
}

/**
 * Data from `setQueryData`, `initialData` or hydration may have been made from what is shown, with
 * edits in it. This takes them out again, so that only what differs from the shown data is news.
 */
export function takeOutEdits(views: QueryView[], previous: unknown, arrival: Arrival): void {
  // An outer row takes its inner ones with it, so all are compared before any is moved.
  const given = views.map(confirmedSheet)
  for (const [index, view] of views.entries()) {
    const { live, projection } = view
    const [sheet, homes, screen] = [confirmedSheet(view), sheetOf(view, previous), shownSheet(view)]
    const entries = Array.from(live.entries.values()).filter(({ changes }) =>
      changes.some((change) => !has(projection, change)),
    )
    // The screen lacks the rows that wait for a draft.
    const moved = arrival === 'written' ? hiddenIn(view).filter((id) => !findRow(sheet, id)) : []
    for (const { id, changes } of entries) {
      const [home, key] = [listKeyOf(homes, id), listKeyOf(given[index]!, id)]
      const isCopied =
        previous === undefined
          ? sheet.shape.add && changes.some((change) => change.isNew && isPending(change))
          : key === listKeyOf(screen, id)
      if (isCopied && home === undefined) removeRow(sheet, id)
      else if (isCopied && (home !== key || changes.some(hasPlace))) moved.push(id)
    }
    putBack(sheet, homes, moved)

    for (const entry of entries) {
      const { id, base, changes } = entry
      const row = findRow(sheet, id)
      if (row && !base && !changes[0]!.isNew) copySeen(live, entry, row, projection)
      if (!row || !base) continue
      view.layers.attempt(() => {
        const shown = (previous !== undefined && findRow(screen, id)) || valueOf(entry)!
        updateRow(sheet, id, (own) =>
          withoutEdits(view, entry, own, findRow(homes, id) ?? base.row, shown),
        )
        // Under a function edit the base is shown, so that learns what else was written.
        const isNews = (field: string): boolean =>
          !isEqual(row[field], shown[field]) &&
          !changes.some(({ compute, fields }) => compute && field in fields)
        if (arrival === 'written') {
          entry.base = { ...base, row: { ...base.row, ...pick(row, isNews) } }
        }
      })
    }
    view.stack.confirmed = sheet.data
  }
}
