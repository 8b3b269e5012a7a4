import type { QueryClient } from '@tanstack/react-query'
import { guardResponses } from '../optimistic/guardResponses.js'
import { stackOf } from '../optimistic/stackOf.js'
import { isFetching } from '../tanstack/fetches.js'
import { confirmedOf, copiesOf, ledgerOf, shelvesOf, type Ledger, type Shelf } from './Ledger.js'
import { placeRow } from './placeRow.js'
import { pushedChange } from './pushedChange.js'
import { remember } from './remember.js'
import { addsRow, editRow, type RowEdit } from './RowEdit.js'
import { shareRows } from './shareRows.js'
import { idOf, isOlder, type Id, type Row } from './Table.js'
import { offerRow, redrawTrack } from './Track.js'
import { findRow, holdsLists, rowsOf } from './View.js'

/** Puts the pushed rows in place of older ones, for a response from a cache or a replica that lags. */
function keepPushed({ table, pushed }: Ledger, shelf: Shelf, data: unknown): unknown {
  return rowsOf(shelf.view, data).reduce((result: unknown, old) => {
    const row = pushed.get(idOf(table, old)!)
    return row && isOlder(table, old, row) ? placeRow(shelf, result, old, row) : result
  }, data)
}

/**
 * A `late` push is ignored if some view has a newer row. This says whether the given view has
 * neither of the two, and so needs a refetch.
 */
function lagsBehind(shelf: Shelf, late: Row, newest: Row, id: Id): boolean {
  const { view, query } = shelf
  const data = confirmedOf(query)
  if (data === undefined) return isFetching(query)
  const old = findRow(view, data, id)
  return old ? isOlder(view.table, old, late) : placeRow(shelf, data, old, newest) !== data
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
  if (track) track.removed = !row
  if (row) {
    remember(ledger.pushed, id, row)
    if (track) offerRow(ledger, track, row, Date.now(), (open) => open.placements.size > 0)
    return
  }
  remember(ledger.removed, id, ++ledger.removals)
  ledger.pushed.delete(id)
  if (!track) return
  for (const open of track.edits) open.included ||= open.status === 'saved' && addsRow(open.edit)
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
  if (edit.row && isOlder(table, edit.row, lastPushed)) return
  if (edit.row && isOlder(table, edit.row, held)) {
    for (const shelf of shelves) {
      if (lagsBehind(shelf, edit.row, held!, id)) void stackOf(client, shelf.query).invalidate()
    }
    return
  }

  const row = editRow(edit, newest, id)
  const gone = kind !== 'remove' && isRemoved(ledger, shelves, id)
  if (kind === 'remove' || (row && !gone)) record(ledger, id, row)

  const justSaved = (ledger.tracks.get(id)?.edits ?? []).filter(
    (open) =>
      kind !== 'remove' &&
      open.status === 'saved' &&
      open.edit.kind !== 'draft' &&
      !(open.included && table.versionField),
  )

  for (const shelf of shelves) {
    const { view, query } = shelf
    const layers = stackOf(client, query)
    layers.display.share = (shown, next) => shareRows(view, shown, next)
    if (table.versionField) guardResponses(query, view, (data) => keepPushed(ledger, shelf, data))
    const change = pushedChange(
      { edit, id, newest, row: gone ? undefined : row, justSaved },
      shelf,
      layers,
    )
    layers.push({ change, repeatable: kind !== 'compute' })
    if (kind === 'remove') markIfKept(shelf, id)
  }
}

/** A single-row view keeps a removed row, so it must not pass for fresh. */
function markIfKept({ view, query }: Shelf, id: Id): void {
  const { data } = query.state
  if (!holdsLists(view, data) && findRow(view, data, id)) query.invalidate()
}
