import type { Arrival } from '../layers/Stack.js'
import { isEqual } from '../optimistic/isEqual.js'
import type { LayerPlan } from '../optimistic/PlainPatch.js'
import type { Ledger } from './Ledger.js'
import { placeRow } from './placeRow.js'
import { readsAny } from './readsAny.js'
import { addsRow, agrees, editRow } from './RowEdit.js'
import { shareRows } from './shareRows.js'
import type { Row } from './Table.js'
import {
  offerRow,
  placementOn,
  rowWith,
  tidyTrack,
  type OpenEdit,
  type Placement,
  type Track,
} from './Track.js'
import { belongs, findRow, holdsLists, isPaged, slotsOf } from './View.js'

export interface EditInView {
  readonly ledger: Ledger
  readonly track: Track
  readonly open: OpenEdit
  readonly placement: Placement
}

/** One row edit's layer on one query. */
export function editLayer({ ledger, track, open, placement }: EditInView): LayerPlan {
  const { view, query, layers } = placement
  const { kind, id: idAtCall } = open.edit
  const isOnTop = (other: OpenEdit): boolean => !!placementOn(other, placement)
  const fits = (row: Row | undefined): boolean => belongs(view, query, row)
  /** Whether the edit may change what the server gives for this query. */
  let matters = false
  /** Whether the confirmed data has had the row since the call. */
  let wasHere = false

  function place(
    data: unknown,
    old: Row | undefined,
    row: Row | undefined,
    inList = fits(row),
  ): unknown {
    // Edits change a page's length, from which some apps tell that it is the last.
    return placeRow(placement, data, old, row, { inList, loaded: layers.stack.confirmed })
  }

  /** The track's row just before or after this edit, with the later ones that no layer will add. */
  function trackRow(after: boolean, savedOnly: boolean): Row | undefined {
    const own = track.edits.indexOf(open)
    return rowWith(track, (other, index) => {
      if (index > own) return after && other.status === 'saved' && !isOnTop(other)
      return (after || index < own) && !(savedOnly && other.status === 'pending')
    })
  }

  /**
   * An update adds a row only if it sets a field that decides the row's place. Otherwise the row is
   * missing for some other reason.
   */
  function movesIn(data: unknown, before: Row | undefined, after: Row | undefined): boolean {
    if (!after || !fits(after)) return false
    const fields = open.edit.row ?? (before && open.edit.compute?.(before)) ?? {}
    return readsAny(after, fields, (row) => {
      fits(row)
      if (isPaged(data)) view.order?.(row, after)
    })
  }

  function bringIn(data: unknown, savedOnly: boolean): unknown {
    if (!holdsLists(view, data)) {
      matters ||= slotsOf(view, data).some((slot) => !slot)
      return data
    }
    const [before, after] = [trackRow(false, savedOnly), trackRow(true, savedOnly)]
    matters ||= !view.where || fits(before) || fits(after) || !(before ?? after)
    const enters = addsRow(open.edit) || movesIn(data, before, after)
    return enters ? place(data, undefined, after) : data
  }

  /** A query that was made after a later call was saved has no layer for it. That call still wins. */
  function withLaterCalls(old: Row, row: Row | undefined): Row | undefined {
    const isHeld = track.edits.some((other) => placementOn(other, placement)?.suspect)
    const trusted = (!isHeld && findRow(view, layers.stack.confirmed, track.id)) || old
    return track.edits
      .slice(track.edits.indexOf(open) + 1)
      .filter((later) => later.status === 'saved' && !isOnTop(later))
      .filter((later) => agrees(later.edit, trusted))
      .reduce((next, later) => editRow(later.edit, next, track.id), row)
  }

  /** Whether the row under this layer has this `compute`: it is the track's, and no edit has reset it. */
  function hasCounted(old: Row): boolean {
    if (!open.included) return false
    const resets = track.edits
      .slice(0, track.edits.indexOf(open))
      .some((other) => isOnTop(other) && other.edit.row && other.edit.kind !== 'draft')
    const fields = Object.keys((resets && open.edit.compute?.(old)) || {})
    return fields.every((field) => isEqual(old[field], track.row?.[field]))
  }

  function change(data: unknown, savedOnly: boolean): unknown {
    // After a `setQueryData`, the draft is in the confirmed data under its old id.
    const draft = kind === 'draft' && track.id !== idAtCall && findRow(view, data, idAtCall)
    const old = findRow(view, data, track.id) ?? (draft || undefined)
    if (!old) return bringIn(data, savedOnly)
    matters = true
    const row = kind === 'compute' && hasCounted(old) ? old : editRow(open.edit, old, track.id)
    return place(data, old, withLaterCalls(old, row))
  }

  /**
   * Replaces a copy of the row that may have this `compute` in it by the track's row, so that the
   * layer never counts it twice. Once the track's row includes the edit, it replaces every copy.
   */
  function hold(data: unknown): unknown {
    if (!placement.suspect && !open.included) return data
    const old = findRow(view, data, track.id)
    const isBelow = (other: OpenEdit): boolean =>
      other.edit.kind === 'draft' || (other.status === 'saved' && !isOnTop(other))
    // If the row has left this list, this very edit may be the reason, so it is put back first.
    if (!old) return wasHere ? place(data, undefined, rowWith(track, isBelow)) : data
    const row = rowWith(track, isBelow, track.row)
    return row ? place(data, old, { ...old, ...row }, true) : data
  }

  function onArrival(data: unknown, previous: unknown, arrival: Arrival): void {
    const row = findRow(view, data, track.id)
    const earlier = findRow(view, previous, track.id)
    if (row === earlier && (!row || arrival !== 'response')) return
    wasHere = true
    placement.suspect = kind === 'compute'
    // What `setQueryData` writes may have pending edits in it.
    if (!row || arrival === 'write') return
    if (holdsLists(view, data)) track.removed = false
    // A push may be older than any saved edit.
    offerRow(ledger, track, row, Date.now(), (other) => arrival === 'push' || isOnTop(other))
  }

  layers.display.share = (shown, next) => shareRows(view, shown, next)
  open.placements.add(placement)
  return {
    changes: [change],
    hold: kind === 'compute' ? hold : undefined,
    confirm: kind === 'draft' ? () => change : undefined,
    repeatable: true,
    refetch: true,
    matters: () => matters,
    onArrival,
    onRelease() {
      open.placements.delete(placement)
      tidyTrack(ledger, track)
    },
  }
}
