import { withCopy } from './fitting.js'
import { compareVersions } from './log/versions.js'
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

/** A pushed row that nobody knew went where new ones go. A further page has now brought its true place. */
export function dropGuesses(view: QueryView, earlier: Sheet): void {
  const sheet = confirmedSheet(view)
  for (const id of view.live.pushed.keys()) {
    const spots = spotsOf(sheet, id)
    const guess = spots.find(({ item }) => item === spotsOf(earlier, id)[0]?.item)
    const list = guess?.slot.list
    if (list && spots.filter(({ slot }) => slot.list === list)[1]) takeItem(sheet, guess)
  }
  view.stack.confirmed = sheet.data
}
