import { owe } from '../layers/Stack.js'
import { applyChange, type Outcome } from './applyChange.js'
import { withCopy, withPut } from './fitting.js'
import { doubtOf, has } from './log/copies.js'
import type { Change, Copy, Entry } from './log/Log.js'
import { valueOf } from './log/values.js'
import { sheetOf } from './sheetOf.js'
import type { QueryView } from './state.js'
import { removeRow, updateRow } from './views/placeRow.js'
import { findRow, type Sheet } from './views/Sheet.js'

/** Whether it is known which of the entry's changes the query's own copy of the row has. */
export function isTrusted({ projection, pushedAt }: QueryView, entry: Entry): boolean {
  const mayBeUndone =
    pushedAt.get(entry)! > projection.readAt &&
    entry.changes.some((change) => has(projection, change))
  return !mayBeUndone && !doubtOf(entry, projection)
}

/** Rule 4: a query starts from its own copy of a row, and from the base only if that is not trusted. */
function startRow(view: QueryView, sheet: Sheet, entry: Entry): Copy | undefined {
  const { projection } = view
  const { id, draftId, base } = entry
  // A draft may be in the data under its old id, as after a plain persister has stored it.
  if (draftId !== undefined) {
    if (findRow(sheet, id)) removeRow(sheet, draftId)
    else updateRow(sheet, draftId, (own) => withPut(view, own, base!.row))
  }
  const row = findRow(sheet, id)
  if (!row || !base || isTrusted(view, entry)) return row && { row, readAt: projection.readAt }
  // The row stays where the query has it, so it must not lose the changes that have put it there.
  const start = valueOf(
    entry,
    entry.changes.filter((change) => has(projection, change)),
  )!
  updateRow(sheet, id, (own) => withCopy(view, own, start))
  return { row: start, readAt: Math.max(base.readAt, projection.readAt) }
}

/**
 * Makes the function that applies a view's changes to confirmed data, each time up to a place among
 * the calls. Plain patches go in between. `report` hears of each change that the data lacks.
 */
export function replayChanges(
  view: QueryView,
  includes: (change: Change) => boolean,
  report?: (view: QueryView, change: Change, outcome: Outcome) => void,
): (data: unknown, until: number) => unknown {
  const { log, projection } = view
  const changes = log.changes.filter(includes)
  const starts = new Map<Entry, Copy | undefined>()
  let next = 0

  /** A change may not fit data that came later. There is no caller to throw at, so it is left out. */
  function attempt(change: Change, action: () => Outcome | undefined): void {
    let outcome: Outcome | undefined = ['threw', true]
    try {
      if (!projection.broken.has(change)) outcome = action()
    } catch (bug) {
      console.error(bug)
      projection.broken.add(change)
      owe(view.stack, 'ifWatched')
    }
    if (outcome && !has(projection, change)) report?.(view, change, outcome)
  }

  return (data, until) => {
    if (!log.changes[0]) return data
    const sheet = sheetOf(view, data)
    for (const entry of starts.size ? [] : log.entries.values()) {
      attempt(entry.changes[0]!, () => void starts.set(entry, startRow(view, sheet, entry)))
    }
    while (next < changes.length && changes[next]!.order < until) {
      const change = changes[next++]!
      attempt(change, () => applyChange(view, sheet, change, starts, includes))
    }
    return sheet.data
  }
}
