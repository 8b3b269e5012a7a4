import { isEqual } from '../optimistic/isEqual.js'
import { fitted, withPut } from './fitting.js'
import { currentPlace, withCurrentIds } from './ids/references.js'
import { has } from './log/copies.js'
import { isRemoval, isWhole, type Change, type Copy, type Entry } from './log/Log.js'
import { edited, isRemoved, valueOf } from './log/values.js'
import type { Row } from './Row.js'
import type { QueryView } from './state.js'
import { listsFor } from './views/lists.js'
import { addRow, removeRow, updateRow, type Verdict } from './views/placeRow.js'
import { rowIn, withRow } from './views/Shape.js'
import { findRow, type Sheet } from './views/Sheet.js'

/**
 * What a change did in a view, and whether it may alter what the server gives for that query. `void`
 * is a move into a refused draft.
 */
export type Outcome = [verdict: Verdict | 'void' | 'threw', matters?: unknown]

/**
 * Applies one change to a view's rows. `starts` has the query's own copies, which the rows began with,
 * and `includes` says which of the earlier changes have been applied.
 */
export function applyChange(
  view: QueryView,
  sheet: Sheet,
  change: Change,
  starts: Map<Entry, Copy | undefined>,
  includes: (change: Change) => boolean,
): Outcome | undefined {
  const { live, log, projection, held } = view
  const { entry, isNew, compute } = change
  const { id } = entry
  const places = change.savedAt > projection.placedAt
  const place = places ? currentPlace(live, change) : {}
  if (!place && change.kind === 'move') return ['void']
  const move = {
    to: place?.to,
    before: place?.before,
    isWhole: places && isWhole(change),
    isNew: places && isNew,
  }
  const update = (old: Row | undefined): Row | undefined => {
    const row = edited(old, change, starts.get(entry) ?? entry.base, (own, given) =>
      withPut(view, own, given),
    )
    return row && withCurrentIds(live, id, row, old)
  }

  const here = findRow(sheet, id)
  // The data had the row, and an earlier change has taken it out.
  const left = rowIn(sheet.shape, sheet.taken.get(id)) as Row | undefined
  if (compute && (here ?? left)) held.add(entry)
  if (here) {
    if (isRemoval(change) && (places || !starts.get(entry))) removeRow(sheet, id)
    if (!findRow(sheet, id)) return ['removed', true]
    if (!places && isEqual(update(here), here)) return
    return [updateRow(sheet, id, (old) => update(old)!, move), true]
  }
  if (!places && !left && has(projection, change)) return
  if (!sheet.lists[0]) return ['noList', sheet.hasGap || (isNew && !sheet.slots[0])]

  if (!left) starts.set(entry, undefined)
  const all = entry.changes.filter(includes)
  const earlier = all.slice(0, all.indexOf(change))
  const before = left ?? valueOf(entry, earlier)
  const row = update(before)
  if (!row) return ['unknown', true]
  if (left) sheet.taken.set(id, withRow(sheet.shape, sheet.taken.get(id), row))
  const matters = left ?? listsFor(sheet, row, move.to)[0] ?? (before && listsFor(sheet, before)[0])
  if (isRemoved(log, id, [...earlier, change], all)) return ['removed', matters]
  // A function edit may be why a response lacks a row that was here, so that returns.
  const isOwed = isWhole(change) || (!!compute && held.has(entry))
  const fields = { ...change.fields, ...(before && compute?.(before)) }
  const fit = (): Row => fitted(view, entry, row)
  return [addRow(sheet, row, { ...move, isNew, isWhole: isOwed, fields, fit }), matters]
}
