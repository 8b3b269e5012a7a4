import type { Arrival } from '../layers/Stack.js'
import type { LayerPlan } from '../optimistic/PlainPatch.js'
import type { Ledger } from './Ledger.js'
import { placeRow } from './placeRow.js'
import { editRow } from './RowEdit.js'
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
import { belongs, findRow, holdsLists, isPaged, reaches, slotsOf } from './View.js'

export interface EditInView {
  readonly ledger: Ledger
  readonly track: Track
  readonly open: OpenEdit
  readonly placement: Placement
  /** The row before and after the edit, as they were at its call. */
  readonly atCall: [before: Row | undefined, after: Row | undefined]
}

/** One row edit's layer on one query. */
export function editLayer({ ledger, track, open, placement, atCall }: EditInView): LayerPlan {
  const { view, query, layers } = placement
  const { kind, id: idAtCall } = open.edit
  const isOnTop = (other: OpenEdit): boolean => !!placementOn(other, placement)
  const fits = (row: Row | undefined): boolean => belongs(view, query, row)
  /** Whether the server's data for this query may change through the edit. */
  let matters = false

  function place(
    data: unknown,
    old: Row | undefined,
    row: Row | undefined,
    inList = fits(row),
  ): unknown {
    // Edits change a page's length, from which some apps tell that it is the last.
    const loaded = layers.stack.confirmed ?? data
    const within = (end: boolean): boolean => reaches(view, query, loaded, end)
    return placeRow(view, data, { old, row, belongs: inList, reaches: within })
  }

  /** The track's row just before or after this edit, with the later ones that no layer will add. */
  function trackRow(after: boolean, savedOnly: boolean): Row | undefined {
    const own = track.edits.indexOf(open)
    return rowWith(track, (other, index) => {
      if (index > own) return after && other.status === 'saved' && !isOnTop(other)
      return (after || index < own) && !(savedOnly && other.status === 'pending')
    })
  }

  /** An update adds a row only to where it moves it. Elsewhere the row is missing for a reason. */
  function movesIn(data: unknown, before: Row | undefined, after: Row | undefined): boolean {
    if (!after || !fits(after)) return false
    if (!before) return !!view.where
    return !fits(before) || (isPaged(data) && !!view.order?.(before, after))
  }

  function bringIn(data: unknown, savedOnly: boolean): unknown {
    if (!holdsLists(view, data)) {
      matters ||= slotsOf(view, data).some((slot) => !slot)
      return data
    }
    const [before, after] = [trackRow(false, savedOnly), trackRow(true, savedOnly)]
    const adds = kind === 'put' || kind === 'draft'
    matters ||= !view.where || fits(before) || fits(after) || !(before ?? after)
    const enters = adds || movesIn(data, before, after) || movesIn(data, ...atCall)
    return enters ? place(data, undefined, after) : data
  }

  /** The view's own copy is not under this layer, but the track's, which has the edit already. */
  function isCountedIn(): boolean {
    if (!open.included) return false
    const held = track.edits.some((other) => placementOn(other, placement)?.suspect)
    return held || !findRow(view, layers.stack.confirmed, track.id)
  }

  function change(data: unknown, savedOnly: boolean): unknown {
    // After a `setQueryData`, the draft is in the confirmed data under its old id.
    const draft = kind === 'draft' && track.id !== idAtCall && findRow(view, data, idAtCall)
    const old = findRow(view, data, track.id) ?? (draft || undefined)
    if (!old) return bringIn(data, savedOnly)
    matters = true
    return place(
      data,
      old,
      kind === 'compute' && isCountedIn() ? old : editRow(open.edit, old, track.id),
    )
  }

  /** Puts the track's row in place of a copy that may have this `compute` in it. */
  function hold(data: unknown): unknown {
    const old = placement.suspect ? findRow(view, data, track.id) : undefined
    if (!old) return data
    const row = rowWith(
      track,
      (other) => other.edit.kind === 'draft' || (other.status === 'saved' && !isOnTop(other)),
    )
    return row ? place(data, old, { ...old, ...row }, true) : data
  }

  function onArrival(data: unknown, previous: unknown, arrival: Arrival): void {
    const row = findRow(view, data, track.id)
    if (!row || (arrival !== 'response' && row === findRow(view, previous, track.id))) return
    placement.suspect = kind === 'compute'
    offerRow(ledger, track, row, Date.now(), isOnTop)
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
