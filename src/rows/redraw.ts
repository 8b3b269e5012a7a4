import { fittingOf, nestedPaths } from './fitting.js'
import { hasPlace, isPush, type Change, type Entry } from './log/Log.js'
import { changed } from './log/values.js'
import { dropChange, lacksInput, noteOutcome, onConfirmed } from './project.js'
import { replayChanges } from './replayChanges.js'
import type { Id, Row } from './Row.js'
import { confirmedOf, sheetOf } from './shapeOf.js'
import type { QueryView } from './state.js'
import { updateRow } from './views/placeRow.js'
import { listKeyOf } from './views/putBack.js'
import { findRow, spotsOf } from './views/Sheet.js'

// Projecting everything anew is always right, and costs as much as there are changes. These two redraw
// one row instead. Where that could give another result, they only mark the query as outdated.

/** Whether other rows are replayed inside this view's, and so have to be replayed after them. */
function hasInnerChanges({ view, projection }: QueryView): boolean {
  return projection.views.some(
    (other) => other.view.path.length > view.path.length && other.live.log.changes[0],
  )
}

/** Applies the log's last change to what is shown. `known` is its row as it was known before. */
export function drawOnTop(view: QueryView, change: Change, known: Row | undefined): void {
  const { live, projection } = view
  const { layers, query } = projection
  const { stack } = layers
  const { changes } = live.log
  if (stack.confirmed === undefined) return
  const isLast =
    changes[changes.length - 1] === change && !stack.layers.some(({ id }) => id > change.order)
  stack.outdated ||= !isLast || hasInnerChanges(view)

  let wasHere = false
  const data = replayChanges(view, {
    changes: [change],
    timesOf: () => ({ readAt: 0, seenAt: projection.times.seenAt }),
    placedAt: 0,
    startOf(_entry, own) {
      wasHere = !!own
      const row = own ?? known
      const isValue = isPush(change) && change.kind !== 'remove'
      return { row: isValue ? changed(row, change, fittingOf(view)) : row, readAt: 0, held: [] }
    },
    report(_change, outcome) {
      noteOutcome(view, change, outcome)
      // Whether it may enter depends on its earlier changes, and so do its place and its own fields.
      stack.outdated ||=
        !wasHere &&
        outcome.matters &&
        change.entry.changes.length > 1 &&
        outcome.verdict !== 'notNew'
    },
    failed(_change, thrown) {
      if (!lacksInput(view)) throw thrown
      dropChange(view, change, thrown)
    },
  })(query.state.data, Infinity)
  if (!stack.outdated) layers.display.showAsIs(data)
}

/** Works out one row anew, after a change that is not the last. It is shown under `shownId`. */
export function drawRow(view: QueryView, entry: Entry, shownId: Id): void {
  const { layers, query } = view.projection
  const { stack } = layers
  if (stack.confirmed === undefined) return
  stack.outdated ||=
    !!stack.layers[0] ||
    hasInnerChanges(view) ||
    entry.changes.some((change) => isPush(change) && (hasPlace(change) || change.kind === 'remove'))
  if (stack.outdated) return

  const alone = sheetOf(
    view,
    replayChanges(view, onConfirmed(view, entry.changes))(confirmedOf(view), Infinity),
  )
  const shown = sheetOf(view, query.state.data)
  const row = findRow(alone, entry.id)
  const { length } = spotsOf(shown, shownId)
  stack.outdated =
    length > 1 ||
    length !== spotsOf(alone, entry.id).length ||
    listKeyOf(alone, entry.id) !== listKeyOf(shown, shownId) ||
    (shownId !== entry.id && (!!findRow(shown, entry.id) || !!nestedPaths(view)[0]))
  if (stack.outdated || !row) return
  updateRow(shown, shownId, () => row)
  layers.display.showAsIs(shown.data)
}
