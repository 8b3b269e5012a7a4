import type { Replay } from '../layers/replay.js'

/**
 * How data came in underneath: as all of a query's data read anew, as a further page, from
 * `setQueryData`, or `received` in another way, such as hydration, with no word of when it was read.
 */
export type Arrival = 'response' | 'page' | 'written' | 'received'

/** What shows row edits in a query. Its stack tells it of each event, and knows nothing more of rows. */
export interface Overlay {
  /** Gives the data with the layers and all row edits. */
  readonly shown: Replay
  /** Gives the data with the layers and the row edits that are saved. */
  readonly saved: Replay
  readonly fetchBegan: () => void
  /** Called before the stack takes a response, and drops the layers that this has. */
  readonly beforeResponse: () => void
  /** The stack has new confirmed data in place of `previous`, and has yet to show it. */
  readonly arrived: (arrival: Arrival, previous: unknown) => void
  /** Called before each decision whether to refetch. */
  readonly beforeStep: () => void
  /** Whether the stack may close. */
  readonly isDone: () => boolean
  readonly close: () => void
}
