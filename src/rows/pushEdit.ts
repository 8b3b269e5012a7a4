import type { QueryClient } from '@tanstack/react-query'
import { guardResponses } from '../optimistic/guardResponses.js'
import { stackOf } from '../optimistic/stackOf.js'
import { copiesOf, ledgerOf, shelvesOf, type Ledger, type Shelf } from './Ledger.js'
import { placeRow } from './placeRow.js'
import { remember } from './remember.js'
import { editRow, type RowEdit } from './RowEdit.js'
import { shareRows } from './shareRows.js'
import { idOf, isOlder, type Id, type Row } from './Table.js'
import { offerRow, redrawTrack } from './Track.js'
import { belongs, findRow, holdsLists, reaches, rowsOf } from './View.js'

function place(
  { view, query }: Shelf,
  data: unknown,
  old: Row | undefined,
  row: Row | undefined,
): unknown {
  const within = (end: boolean): boolean => reaches(view, query, data, end)
  return placeRow(view, data, { old, row, belongs: belongs(view, query, row), reaches: within })
}

/** Puts the pushed rows in place of older ones, for a response from a cache or a replica that lags. */
function keepPushed({ table, pushed }: Ledger, shelf: Shelf, data: unknown): unknown {
  return rowsOf(shelf.view, data).reduce((result: unknown, old) => {
    const row = pushed.get(idOf(table, old)!)
    return row && isOlder(table, old, row) ? place(shelf, result, old, row) : result
  }, data)
}

/** Whether the row was removed, and no response has brought it back to a list since. */
function isRemoved({ removed }: Ledger, shelves: Shelf[], id: Id): boolean {
  const shows = ({ view, query: { state } }: Shelf): boolean =>
    holdsLists(view, state.data) && !!findRow(view, state.data, id)
  if (removed.has(id) && shelves.some(shows)) removed.delete(id)
  return removed.has(id)
}

/** Brings what the ledger knows of the row up to date. `row` is `undefined` if it was removed. */
function record(ledger: Ledger, id: Id, row: Row | undefined): void {
  const track = ledger.tracks.get(id)
  if (row) {
    remember(ledger.pushed, id, row)
    if (track) offerRow(ledger, track, row, Date.now(), (open) => open.placements.size > 0)
    return
  }
  remember(ledger.removed, id, ++ledger.removals)
  ledger.pushed.delete(id)
  if (!track) return
  track.row = undefined
  for (const open of track.edits) open.included ||= open.status === 'saved'
  redrawTrack(track)
}

/** Writes a row edit that is already true, underneath the layers of every view. */
export function pushEdit(edit: RowEdit, client: QueryClient): void {
  const { table, kind } = edit
  if (kind === 'draft') throw new TypeError('applyPatch takes no draft: use put for a saved row')
  const ledger = ledgerOf(table, client)
  const id = ledger.fates.get(edit.id)?.savedId ?? edit.id
  const shelves = shelvesOf(ledger)
  const held = copiesOf(table, shelves, id).pop()?.row
  const lastPushed = ledger.pushed.get(id)
  const newest = lastPushed && (!held || isOlder(table, held, lastPushed)) ? lastPushed : held
  if (edit.row && isOlder(table, edit.row, newest)) return

  const row = editRow(edit, newest, id)
  const gone = kind !== 'remove' && isRemoved(ledger, shelves, id)
  if (kind === 'remove' || (row && !gone)) record(ledger, id, row)

  for (const shelf of shelves) {
    const { view, query } = shelf
    function change(data: unknown): unknown {
      const old = findRow(view, data, id)
      if (old)
        return edit.row && isOlder(table, edit.row, old)
          ? data
          : place(shelf, data, old, editRow(edit, old, id))
      const enters = kind === 'put' || !belongs(view, query, newest)
      return enters && !gone ? place(shelf, data, undefined, row) : data
    }
    const layers = stackOf(client, query)
    layers.display.share = (shown, next) => shareRows(view, shown, next)
    if (table.versionField) guardResponses(query, view, (data) => keepPushed(ledger, shelf, data))
    layers.push({ change, repeatable: kind !== 'compute' })
    if (kind === 'remove') markIfKept(shelf, id)
  }
}

/** A single-row view keeps a removed row, so it must not pass for fresh. */
function markIfKept({ view, query }: Shelf, id: Id): void {
  const { data } = query.state
  if (!holdsLists(view, data) && findRow(view, data, id)) query.invalidate()
}
