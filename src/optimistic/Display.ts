import { replaceEqualDeep, type Query, type QueryState } from '@tanstack/react-query'
import { passData, passState, type DataOptions } from '../tanstack/interceptWrites.js'

/** Keeps the objects of `shown` that are equal in `next`. */
type Share = (shown: unknown, next: unknown) => unknown

/** The kit's own writes to a query that has layers. */
export interface Display {
  /** Takes the place of TanStack's structural sharing, which goes by a row's position. */
  share?: Share
  /** Unlike `setQueryData`, this changes nothing but the data and the given state. */
  show: (data: unknown, state?: Partial<QueryState>) => void
  /** As `show`, for data that was made from what is shown, and so needs no sharing. */
  showAsIs: (data: unknown) => void
  /** Writes as TanStack would have, for data that has no layers in it. */
  pass: (data: unknown, options: DataOptions) => void
  /** Whether the query has new data that did not come this way. Ask it at each of its events. */
  wasBypassed: () => boolean
}

/** The `Display` of a query whose stack is opening. */
export function createDisplay(query: Query): Display {
  let lastSeen = query.state.data
  /** Set from one of these writes until its event. */
  let isOwnWrite = false

  function showAsIs(data: unknown, state?: Partial<QueryState>): void {
    if (!state && data === query.state.data) return
    isOwnWrite = true
    passState(query, { ...state, data })
  }

  const display: Display = {
    showAsIs,
    show(next, state) {
      const shown = query.state.data
      const { structuralSharing = true } = query.options
      const share =
        structuralSharing === true ? (display.share ?? replaceEqualDeep) : structuralSharing
      showAsIs(share && next !== shown && next !== undefined ? share(shown, next) : next, state)
    },
    pass(data, options) {
      isOwnWrite = true
      passData(query, data, options)
    },
    wasBypassed() {
      const bypassed = !isOwnWrite && query.state.data !== lastSeen
      lastSeen = query.state.data
      isOwnWrite = false
      return bypassed
    },
  }
  return display
}
