import type { Change } from '../layers/Stack.js'
import type { QueryStack } from '../optimistic/stackOf.js'
import type { Shelf } from './Ledger.js'
import { placeRow } from './placeRow.js'
import { agrees, editRow, type RowEdit } from './RowEdit.js'
import { isOlder, type Id, type Row } from './Table.js'
import { placementOn, type OpenEdit } from './Track.js'
import { belongs, findRow } from './View.js'

interface RowPush {
  readonly edit: RowEdit
  readonly id: Id
  /** The newest copy that the client had before. */
  readonly newest: Row | undefined
  /** The row for a view that lacks it, if it may be added. */
  readonly row: Row | undefined
  /** The row's edits that were saved and are not yet refetched. The push may be older than them. */
  readonly saved: OpenEdit[]
}

const computes = ({ edit }: OpenEdit): boolean => edit.kind === 'compute'

/** A push's change to one query. It runs now, and again on the response of a fetch that is under way. */
export function pushedChange(push: RowPush, shelf: Shelf, layers: QueryStack): Change {
  const { edit, id, newest, row, saved } = push
  const { view, query } = shelf
  const { table } = view
  // With versions, a push that was let through is no older than the copy that has an included edit.
  const justSaved = saved.filter((open) => !(open.included && table.versionField))
  const withoutLayer = justSaved.filter((open) => !placementOn(open, shelf))
  const confirmed = layers.stack.confirmed

  return (data: unknown): unknown => {
    const old = findRow(view, data, id)
    if (old && edit.row && isOlder(table, edit.row, old)) return data
    if (!old && edit.kind !== 'put' && belongs(view, query, newest)) return data
    const next = old ? editRow(edit, old, id) : row
    const pushed = placeRow(shelf, data, old, next)

    // The push may be older than a saved edit, which it would undo where no layer is on top. On a
    // response that goes for every saved edit, unless the row's version shows the push to be newer.
    const atRisk = data === confirmed || (old && table.versionField) ? withoutLayer : justSaved
    if (!atRisk[0]) return pushed
    // Those edits are applied again, in the order of their calls. A `compute` might count twice, so
    // with one of those the push is left to a refetch.
    const again = saved
      .slice(saved.indexOf(atRisk[0]))
      .filter((open) => !computes(open) && (justSaved.includes(open) || agrees(open.edit, next)))
    const edited = again.reduce((last, open) => editRow(open.edit, last, id), next)
    const kept = atRisk.some(computes) ? data : placeRow(shelf, data, old, edited)
    if (!layers.stack.same(kept, pushed)) void layers.invalidate()
    return kept
  }
}
