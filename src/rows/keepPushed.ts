import { withCopy } from './fitting.js'
import { isRemoval } from './log/Log.js'
import { compareVersions } from './log/versions.js'
import { askForRefetch } from './project.js'
import { confirmedSheet } from './sheetOf.js'
import type { QueryView } from './state.js'
import { updateRow } from './views/placeRow.js'
import { findRow, spotsOf, type Sheet } from './views/Sheet.js'
import { takeItem } from './views/writes.js'

// What earlier pushes mean for data that comes later.

/** A response from a cache or a replica that lags must not undo a push. That needs a `version`. */
export function keepPushed(view: QueryView): void {
  const { live } = view
  const sheet = confirmedSheet(view)
  for (const [id, pushed] of live.versionField ? live.pushed : []) {
    if (compareVersions(live, pushed, findRow(sheet, id)) > 0) {
      updateRow(sheet, id, (own) => withCopy(view, { ...pushed, ...own }, pushed))
    }
  }
  view.stack.confirmed = sheet.data
}

/**
 * A further page has come. A pushed row that nobody knew went where new ones go, and the page may have
 * brought its true place. Its count may or may not have the rows that were added and removed.
 */
export function pageArrived(view: QueryView, earlier: Sheet): void {
  const { live, stack } = view
  const sheet = confirmedSheet(view)
  for (const id of live.pushed.keys()) {
    const spots = spotsOf(sheet, id)
    const guess = spots.find(({ item }) => item === spotsOf(earlier, id)[0]?.item)
    const list = guess?.slot.list
    if (list && spots.filter(({ slot }) => slot.list === list)[1]) takeItem(sheet, guess)
  }
  const mayMiscount =
    sheet.taken.size || live.changes.some((change) => change.isNew || isRemoval(change))
  if (sheet.shape.count && mayMiscount) askForRefetch(view)
  stack.confirmed = sheet.data
}
