import { replay } from '../layers/replay.js'
import type { Layer } from '../layers/Stack.js'
import { isPending, type Change } from './log/Log.js'
import { newIds } from './log/newRows.js'
import { replayChanges, type Report } from './replayChanges.js'
import type { Id } from './Row.js'
import { sheetOf } from './sheetOf.js'
import type { Projection, QueryView } from './state.js'
import { removeRow } from './views/placeRow.js'

/** Makes a refetch due, for when nothing is pending. A query that is not watched only goes stale. */
export function askForRefetch({ layers }: Projection | QueryView): void {
  void layers.invalidate()
}

/** The query's refetch waits for each change that matters to it, and follows when that has ended. */
export function noteOutcome(view: QueryView, change: Change, matters: unknown): void {
  const { stack, concerns } = view
  if (!matters) return
  // Under a function edit the row may come from the base, which no plain patch is merged into.
  stack.firstEdit = Math.min(stack.firstEdit, change.compute ? 0 : change.order)
  if (isPending(change)) stack.awaited.add(change)
  else if (!concerns.has(change) && view.view.refetch !== false) askForRefetch(view)
  concerns.add(change)
}

/** What a response holds is not shown because of this change, so a refetch must follow it. */
export function refetchAfter(view: QueryView, change: Change): void {
  noteOutcome(view, change, true)
  askForRefetch(view)
}

/** The data with the changes that pass the test. Rule 7: they and the layers go in the order of the calls. */
export function project(
  { views, stack }: Projection,
  data: unknown,
  layers: readonly Layer[],
  includes: (change: Change) => boolean,
  report?: Report,
): unknown {
  if (data === undefined) return data
  const replays = views.map((view) => replayChanges(view, includes, report))
  const withEdits = (until: number): unknown =>
    replays.reduce((next, apply) => apply(next, until), data)
  for (const layer of layers) data = replay(stack, withEdits(layer.id), [layer])
  return withEdits(Infinity)
}

/** The rows that wait for a draft's reply before they show in this view. */
export function hiddenIn({ live, loaded }: QueryView): Id[] {
  return newIds(live).filter((id) => !loaded.has(id))
}

/** The data without the rows that wait for a draft. */
export function withoutHidden({ views }: Projection, data: unknown): unknown {
  return views.reduce((shown, view) => {
    const sheet = sheetOf(view, shown)
    for (const id of hiddenIn(view)) removeRow(sheet, id)
    return sheet.data
  }, data)
}
