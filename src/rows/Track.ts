import type { QueryStack } from '../optimistic/stackOf.js'
import type { Ledger, Shelf } from './Ledger.js'
import { addsRow, agrees, editRow, type RowEdit } from './RowEdit.js'
import { isOlder, type Id, type Row } from './Table.js'

/** One edit's layer on one query. */
export interface Placement extends Shelf {
  readonly layers: QueryStack
  /** A new copy of the row arrived under this `compute`, and may have its change already. */
  suspect: boolean
}

/** An edit, from its call until no query has a layer for it. */
export interface OpenEdit {
  /** The mutation's id, which is its place among the calls. */
  readonly order: number
  edit: RowEdit
  status: 'pending' | 'saved' | 'refused'
  /** The track's `row` has this edit's change already. */
  included: boolean
  readonly placements: Set<Placement>
}

/**
 * A *track* follows one row that has edits under way, independently of any view. A view takes the
 * row from here when it lacks it, or when its own copy may have a pending `compute` in it.
 */
export interface Track {
  /** The draft's id until that is saved. */
  id: Id
  /**
   * The newest copy that is known to have no `compute` in it, apart from those marked `included`.
   */
  row: Row | undefined
  /** When that copy was read. */
  readAt: number
  /** A push has removed the row. The copy then only serves the views that keep theirs. */
  removed?: boolean
  edits: OpenEdit[]
}

export function placementOn(
  { placements }: OpenEdit,
  { view, query }: Shelf,
): Placement | undefined {
  for (const placement of placements) {
    if (placement.query === query && placement.view === view) return placement
  }
}

/** An included edit still counts while the row agrees with it: it has to win over earlier calls. */
function isSpent(row: Row | undefined, { status, included, edit }: OpenEdit): boolean {
  return status === 'refused' || (included && !agrees(edit, row))
}

/** The track's row, or `first`, with the edits that pass the test. */
export function rowWith(
  track: Track,
  test: (open: OpenEdit, index: number) => boolean,
  first = track.removed ? undefined : track.row,
): Row | undefined {
  return track.edits.reduce(
    (row, open, index) =>
      !isSpent(first, open) && test(open, index) ? editRow(open.edit, row, track.id) : row,
    first,
  )
}

export function redrawTrack({ edits }: Track): void {
  for (const { placements } of edits) for (const { layers } of placements) layers.refresh()
}

/**
 * Makes a copy of the row the track's own, unless it is older or may have a `compute` in it that
 * would then count twice. The copy has every saved edit but those that `mayLack` names. It may or
 * may not have those, or the pending ones.
 */
export function offerRow(
  { table }: Ledger,
  track: Track,
  row: Row,
  readAt: number,
  mayLack: (open: OpenEdit) => boolean,
): void {
  const unsure = track.edits.filter(
    (open) => open.status === 'pending' || (open.status === 'saved' && mayLack(open)),
  )
  const known = track.row ?? track.edits.some(({ edit }) => addsRow(edit))
  // A newer version has all that the track's row has.
  const newer = !!track.row && isOlder(table, track.row, row)
  const untrusted = unsure.some(({ edit, included }) =>
    included ? !newer : edit.kind === 'compute',
  )
  const older = isOlder(table, row, track.row) || (readAt < track.readAt && !newer)
  if (known && (untrusted || older)) return
  const changed = row !== track.row
  track.row = row
  track.readAt = readAt
  for (const open of track.edits)
    open.included ||= open.status === 'saved' && !unsure.includes(open)
  if (changed) redrawTrack(track)
}

/**
 * Removes the edits that have ended and have no layer left, and the track with the last of them.
 */
export function tidyTrack({ tracks }: Ledger, track: Track): void {
  const isOver = (open: OpenEdit): boolean => open.status !== 'pending' && !open.placements.size
  let count = 0
  while (track.edits[count] && isOver(track.edits[count]!)) count++
  try {
    if (count) track.row = rowWith(track, (_, index) => index < count, track.row)
  } catch {
    // Its layers have reported that function, and asked for a refetch.
  }
  track.edits = track.edits
    .slice(count)
    .filter((open) => !(isOver(open) && isSpent(track.row, open)))
  if (!track.edits.length && tracks.get(track.id) === track) tracks.delete(track.id)
}
