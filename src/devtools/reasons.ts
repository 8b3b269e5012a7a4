import type { Reason } from './inspect/Snapshot.js'

/** `absent` is for a query that the edit is not about, and `missing` for one that may need a fix. */
type Tone = 'shown' | 'absent' | 'missing'

export const TONES: Record<Tone, string> = {
  shown: 'shown',
  absent: 'not here',
  missing: 'not shown',
}

/** Text between backticks is code. */
export const REASONS: Record<Reason, readonly [Tone, string]> = {
  shown: ['shown', ''],
  takenOut: ['shown', 'It takes the row out of this list.'],
  confirmed: ['shown', 'The confirmed data has it already.'],

  otherRow: ['absent', 'The query holds another row.'],
  notHere: ['absent', 'The row is not in this list, and the edit gives it no reason to enter.'],
  filtered: ['absent', 'The view’s `where` leaves the row out.'],
  otherParent: ['absent', 'The row belongs to a parent that this query does not hold.'],
  notInResponse: ['absent', 'A response from after the edit was saved lacks the row.'],
  notCached: ['absent', 'No query of this view is in the cache.'],

  noData: ['missing', 'The query has no data yet.'],
  noList: ['missing', 'The view’s `at` leads to no list or row in this data.'],
  unknownRow: ['missing', 'No query holds a row with this id.'],
  noWhere: [
    'missing',
    'This is a family without `where`, so nothing says which query a new row belongs in.',
  ],
  noAdd: ['missing', 'The view’s `add` is `false` here, so the row comes with the refetch.'],
  noFill: ['missing', 'The view has `fill: false`, so the row comes with the refetch.'],
  whichList: ['missing', 'The view has several lists, and no `where` picks one.'],
  whichParent: ['missing', 'The edit names no parent. Give it `to`, or give the table `refers`.'],
  notLoaded: [
    'missing',
    'Its place is on a page that is not loaded. `order` or `add` decides that place.',
  ],
  singleRow: ['missing', 'A view of a single row keeps it until the refetch.'],
  ignoresMove: [
    'missing',
    "A view follows `before` only with `order: 'manual'`, and `to` only with `parent`.",
  ],
  noAnchor: ['missing', 'The row that `before` names is not in this list.'],
  refusedDraft: ['missing', 'It moves the row into a draft that was not saved.'],
  removed: ['missing', 'Another edit takes the row out.'],
  overwritten: ['missing', 'A later edit sets the same fields.'],
  threw: ['missing', 'The edit, or a function of the view, threw on this data.'],
}
