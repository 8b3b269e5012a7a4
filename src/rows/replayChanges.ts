import { owe } from '../layers/Stack.js'
import { applyChange } from './applyChange.js'
import { withCopy, withPut } from './fitting.js'
import { doubtOf, has } from './log/copies.js'
import type { Change, Copy, Entry } from './log/Log.js'
import { valueOf } from './log/values.js'
import { sheetOf } from './sheetOf.js'
import type { QueryView } from './state.js'
import { removeRow, updateRow } from './views/placeRow.js'
import { findRow, type Sheet } from './views/Sheet.js'

/** Hears of a change that the data lacked, whether it matters, and the sheet as it has left that. */
export type Report = (view: QueryView, change: Change, matters: unknown, sheet: Sheet) => void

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
  const { readAt } = projection
  const { id, draftId, base, changes } = entry
  // A draft may be in the data under its old id, as after a plain persister has stored it.
  if (draftId !== undefined) {
    if (findRow(sheet, id)) removeRow(sheet, draftId)
    else updateRow(sheet, draftId, (own) => withPut(view)(own, base!.row))
  }
  const own = findRow(sheet, id)
  if (!own || !base || isTrusted(view, entry)) return own && { row: own, readAt }
  // The row stays where the query has it, so it must not lose the changes that have put it there.
  const row = valueOf(
    entry,
    changes.filter((change) => has(projection, change)),
  )!
  updateRow(sheet, id, (old) => withCopy(view, old, row))
  return { row, readAt: Math.max(base.readAt, readAt) }
}

/**
 * Makes the function that applies a view's changes to confirmed data, each time up to a place among
 * the calls. Plain patches go in between.
 */
export function replayChanges(
  view: QueryView,
  includes: (change: Change) => boolean,
  report?: Report,
): (data: unknown, until: number) => unknown {
  const { live, projection, stack } = view
  const changes = live.changes.filter(includes)
  const starts = new Map<Entry, Copy | undefined>()
  let next = 0

  /** A change may not fit data that came later. There is no caller to throw at, so it is left out. */
  function attempt(change: Change, action: () => unknown): unknown {
    try {
      return projection.broken.has(change) || action()
    } catch (bug) {
      console.error(bug)
      owe(stack, 'ifWatched')
      projection.broken.add(change)
      return true
    }
  }

  return (data, until) => {
    const sheet = sheetOf(view, data)
    for (const entry of starts.size ? [] : live.entries.values()) {
      attempt(entry.changes[0]!, () => starts.set(entry, startRow(view, sheet, entry)))
    }
    while (next < changes.length && changes[next]!.order < until) {
      const change = changes[next++]!
      const matters = attempt(change, () => applyChange(view, sheet, change, starts, includes))
      if (!has(projection, change)) report?.(view, change, matters, sheet)
    }
    return sheet.data
  }
}
