import { isEqual } from '../optimistic/isEqual.js'
import { fitted, withPut } from './fitting.js'
import { currentPlace, withCurrentIds } from './ids/references.js'
import { has } from './log/copies.js'
import { isRemoval, isWhole, type Change, type Copy, type Entry } from './log/Log.js'
import { edited, isRemoved, valueOf } from './log/values.js'
import { fieldOf, type Row } from './Row.js'
import type { QueryView } from './state.js'
import { listsFor } from './views/lists.js'
import { addRow, removeRow, updateRow, type Move } from './views/placeRow.js'
import { rowIn, withRow } from './views/Shape.js'
import { findRow, type Sheet } from './views/Sheet.js'

/**
 * Applies one change to a view's rows. `starts` has the query's own copies, which the rows began with,
 * and `includes` says which of the earlier changes have been applied. The result is truthy if the
 * change *matters*: it may alter what the server gives for this query.
 */
export function applyChange(
  view: QueryView,
  sheet: Sheet,
  change: Change,
  starts: Map<Entry, Copy | undefined>,
  includes: (change: Change) => boolean,
): unknown {
  const { live, projection, held } = view
  const { shape, taken } = sheet
  const { entry, isNew, compute } = change
  const { id } = entry
  const places = change.savedAt > projection.placedAt
  const place = places && currentPlace(live, change)
  // A move into a refused draft is void.
  if (places && !place && change.kind === 'move') return
  // The server has the last word on the parent.
  const to = change.reply?.[shape.link!] ?? fieldOf(place, 'to')
  const move: Move = places ? { ...place, to, isWhole: isWhole(change), isNew } : {}
  change.row &&= withCurrentIds(live, id, change.row)
  const update = (old: Row | undefined): Row | undefined => {
    const row = edited(old, change, starts.get(entry) ?? entry.base, withPut(view))
    return row && withCurrentIds(live, id, row, old)
  }

  const here = findRow(sheet, id)
  // The data had the row, and an earlier change has taken it out.
  const left = rowIn(shape, taken.get(id)) as Row | undefined
  if (compute && (here ?? left)) held.add(entry)
  if (here) {
    if (isRemoval(change) && (places || !starts.get(entry))) removeRow(sheet, id)
    else if (!places && isEqual(update(here), here)) return
    updateRow(sheet, id, update as (old: Row) => Row, move)
    return true
  }
  if (!places && !left && has(projection, change)) return
  // The data is `null` or empty where a row or a list could be.
  if (!sheet.lists[0]) return sheet.slots.length < sheet.pages.length

  if (!left) starts.set(entry, undefined)
  const all = entry.changes.filter(includes)
  const earlier = all.slice(0, all.indexOf(change))
  const before = left ?? valueOf(entry, earlier)
  const row = update(before)
  if (!row) return true
  if (left) taken.set(id, withRow(shape.itemPath, taken.get(id), row))
  if (!isRemoved(live, id, [...earlier, change], all)) {
    addRow(sheet, row, {
      ...move,
      isNew,
      // A function edit may be why a response lacks a row that was here, so that returns.
      isWhole: isWhole(change) || (!!compute && held.has(entry)),
      fields: { ...change.fields, ...(before && compute?.(before)), ...change.reply },
      fit: () => fitted(view, entry, row),
    })
  }
  return (
    view.view.isGrouped ||
    (left ?? listsFor(sheet, row, move.to)[0] ?? (before && listsFor(sheet, before)[0]))
  )
}
