import { isEqual } from '../optimistic/isEqual.js'
import { confirmedOf, type Ledger } from './Ledger.js'
import { placeRow } from './placeRow.js'
import { offerRow, rowWith, type Placement, type Track } from './Track.js'
import { findRow, holdsLists } from './View.js'

/** A query that is made while its row has edits may start with hydrated or initial data of any age. */
export function joinLateQuery(ledger: Ledger, track: Track, placement: Placement): void {
  const { view, query, layers } = placement
  const row = findRow(view, confirmedOf(query), track.id)
  if (!row) return
  const shown = rowWith(track, () => true)
  const saved = rowWith(track, ({ status }) => status === 'saved')
  // A draft may be taken out only where its layer puts it back.
  const canReplace = saved ?? (view.add && holdsLists(view, confirmedOf(query)))
  if (!isEqual(row, shown)) {
    if (!track.row) offerRow(ledger, track, row, query.state.dataUpdatedAt, () => true)
  } else if (canReplace && !isEqual(row, saved)) {
    // It was copied from what a list shows, as `initialData` often is, with the pending edits in it.
    layers.push({
      change: (data: unknown) => placeRow(placement, data, findRow(view, data, track.id), saved),
      repeatable: true,
    })
  }
}
