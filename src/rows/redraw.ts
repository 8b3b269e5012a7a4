import { applyChange } from './applyChange.js'
import { fitted, nestedIn, withPut } from './fitting.js'
import { withCurrentIds } from './ids/references.js'
import type { Change, Entry } from './log/Log.js'
import { valueOf } from './log/values.js'
import { noteOutcome } from './project.js'
import { shownSheet } from './sheetOf.js'
import type { QueryView } from './state.js'
import { listsFor } from './views/lists.js'
import { updateRow } from './views/placeRow.js'
import { findRow } from './views/Sheet.js'

// Projecting everything anew is always right, and costs as much as there are changes. These two redraw
// one row instead. Where that could give another result, they only mark the query as outdated.

/** Applies a change that has just been called to what is shown. */
export function drawCall(view: QueryView, change: Change): void {
  const { live, projection, layers, stack } = view
  const { entry, order } = change
  if (stack.confirmed === undefined) return
  const sheet = shownSheet(view)
  const wasHere = findRow(sheet, entry.id)
  noteOutcome(
    view,
    change,
    applyChange(view, sheet, change, new Map(), () => true),
  )
  stack.outdated ||=
    live.changes[live.changes.length - 1] !== change ||
    stack.layers.some(({ id }) => id > order) ||
    // Nested rows are replayed after this one, and a row that comes back has fields of its own.
    projection.views.some(
      (inner) => inner.view.path.length > view.view.path.length && inner.live.changes[0],
    ) ||
    (!wasHere && !!entry.changes[1] && !!findRow(sheet, entry.id))
  if (!stack.outdated) layers.display.showAsIs(sheet.data)
}

/** Puts a draft's saved row in its place. */
export function drawSaved(view: QueryView, entry: Entry): void {
  const { live, layers, stack } = view
  const { id, draftId = id } = entry
  const sheet = shownSheet(view)
  const row = withCurrentIds(live, id, valueOf(entry)!)
  const draft = findRow(sheet, draftId)
  const isPlain = draft
    ? !stack.layers[0] && !Object.keys(nestedIn(view, draft))[0] && !live.removedAt.has(id)
    : !listsFor(sheet, row)[0]
  stack.outdated ||= !isPlain || !!findRow(sheet, id)
  updateRow(sheet, draftId, (own) => withPut(view)(own, fitted(view, entry, row)))
  if (!stack.outdated) layers.display.showAsIs(sheet.data)
}
