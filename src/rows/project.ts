import { replay } from '../layers/replay.js'
import type { Layer } from '../layers/Stack.js'
import type { Outcome } from './applyChange.js'
import { isPending, type Change } from './log/Log.js'
import { newIds } from './log/newRows.js'
import { replayChanges } from './replayChanges.js'
import type { Id } from './Row.js'
import { sheetOf } from './sheetOf.js'
import type { Projection, QueryView } from './state.js'
import { removeRow } from './views/placeRow.js'

/** Makes a refetch due, for when nothing is pending. A query that is not watched only goes stale. */
export function askForRefetch({ layers }: Projection): void {
  void layers.invalidate()
}

/** The query's refetch waits for each change that matters to it, and follows when that has ended. */
export function noteOutcome(view: QueryView, change: Change, [, matters]: Outcome): void {
  const { projection, stack, concerns } = view
  if (!matters) return
  // Under a function edit the row may come from the base, which no plain patch is merged into.
  stack.firstEdit = Math.min(stack.firstEdit, change.compute ? 0 : change.order)
  if (isPending(change)) {
    projection.awaited.add(change)
    stack.awaitsEdit = true
  } else if (!concerns.has(change) && view.view.refetch !== false) askForRefetch(projection)
  concerns.add(change)
}

/** What a response holds is not shown because of these changes, so a refetch must follow them. */
export function refetchAfter(view: QueryView, changes: Change[]): void {
  for (const change of changes) noteOutcome(view, change, ['shown', true])
  if (changes[0]) askForRefetch(view.projection)
}

/** The data with the changes that pass the test. Rule 7: they and the layers go in the order of the calls. */
export function project(
  { views, layers: { stack } }: Projection,
  data: unknown,
  layers: readonly Layer[],
  includes: (change: Change) => boolean,
  report?: typeof noteOutcome,
): unknown {
  if (data === undefined) return data
  const replays = views.map((view) => replayChanges(view, includes, report))
  const withEdits = (until: number): unknown =>
    replays.reduce((next, apply) => apply(next, until), data)
  for (const layer of layers) data = replay(stack, withEdits(layer.id), [layer])
  return withEdits(Infinity)
}

/** The rows that wait for a draft's reply before they show in this view. */
export function hiddenIn({ log, loaded }: QueryView): Id[] {
  return newIds(log).filter((id) => !loaded.has(id))
}

/** What hooks are to show, or with `savedOnly` what is for storage and other tabs. */
export function dataOf(projection: Projection, savedOnly: boolean): unknown {
  const { stack } = projection.layers
  const { confirmed, beforeWrite, layers } = stack
  if (!savedOnly) stack.firstEdit = Infinity
  const saved = layers.filter(({ status }) => !beforeWrite && status !== 'pending')
  const data = savedOnly
    ? project(
        projection,
        beforeWrite ? beforeWrite.data : confirmed,
        saved,
        (change) => !isPending(change),
      )
    : project(projection, confirmed, layers, () => true, noteOutcome)

  return projection.views.reduce((shown, view) => {
    const hidden = hiddenIn(view)
    if (!hidden.length) return shown
    const sheet = sheetOf(view, shown)
    for (const id of hidden) removeRow(sheet, id)
    return sheet.data
  }, data)
}
