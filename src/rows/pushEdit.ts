import type { QueryClient } from '@tanstack/react-query'
import { stackOf } from '../optimistic/stackOf.js'
import { isFetching } from '../tanstack/fetches.js'
import { keepPushed, notePart } from './keepPushed.js'
import { confirmedOf, copiesOf, ledgerOf, shelvesOf, type Ledger, type Shelf } from './Ledger.js'
import { placeRow } from './placeRow.js'
import { pushedChange } from './pushedChange.js'
import { readsAny } from './readsAny.js'
import { remember } from './remember.js'
import { addsRow, editRow, type RowEdit } from './RowEdit.js'
import { shareRows } from './shareRows.js'
import { isOlder, type Id, type Row } from './Table.js'
import { offerRow, redrawTrack } from './Track.js'
import { belongs, findRow, holdsLists, reaches } from './View.js'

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

/** Whether an `update` of a row that no view holds sets the fields by which this view takes it in. */
function mayMoveIn({ view, query }: Shelf, { row: fields = {} }: RowEdit): boolean {
  const fits = (row: Row): boolean => belongs(view, query, row)
  try {
    return fits(fields) && readsAny(fields, fields, fits)
  } catch {
    // `where` needs more of the row than these fields.
    return false
  }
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
  if (row && edit.row && kind === 'set') notePart(row, edit.row, newest, lastPushed)
  const gone = kind !== 'remove' && isRemoved(ledger, shelves, id)
  if (kind === 'remove' || (row && !gone)) record(ledger, id, row)

  const edits = kind === 'remove' ? [] : (ledger.tracks.get(id)?.edits ?? [])
  const saved = edits.filter((open) => open.status === 'saved' && open.edit.kind !== 'draft')

  for (const shelf of shelves) {
    const { view, query } = shelf
    const layers = stackOf(client, query)
    layers.display.share = (shown, next) => shareRows(view, shown, next)
    keepPushed(ledger, shelf)
    const change = pushedChange(
      { edit, id, newest, row: gone ? undefined : row, saved },
      shelf,
      layers,
    )
    const seemsComplete = (): boolean => reaches(view, query, layers.stack.confirmed, true)
    const hadMore = !seemsComplete()
    layers.push({ change, repeatable: kind !== 'compute' })
    // Some apps take a short page for the last one. A page that has lost a row must not pass for that.
    if (hadMore && seemsComplete()) void layers.invalidate()
    if (kind === 'remove') markIfKept(shelf, id)
    // A saved layer may have been all that showed the row, and a stored cache must lose it too.
    if (kind === 'remove' && ledger.tracks.has(id)) layers.stack.news = true
    if (kind === 'set' && !newest && mayMoveIn(shelf, edit)) void layers.invalidate()
  }
}

/** A single-row view keeps a removed row, so it must not pass for fresh. */
function markIfKept({ view, query }: Shelf, id: Id): void {
  const { data } = query.state
  if (!holdsLists(view, data) && findRow(view, data, id)) query.invalidate()
}
