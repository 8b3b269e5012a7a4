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
  /** Whether the query holds data that did not come this way. */
  wasBypassed: () => boolean
}

export function createDisplay(query: Query): Display {
  let written = query.state.data
  let depth = 0

  function write(action: () => void): void {
    depth++
    try {
      action()
    } finally {
      depth--
      written = query.state.data
    }
  }

  const display: Display = {
    show(next, state) {
      const shown = query.state.data
      const { structuralSharing = true } = query.options
      const share =
        structuralSharing === true ? (display.share ?? replaceEqualDeep) : structuralSharing
      const data = share && next !== shown && next !== undefined ? share(shown, next) : next
      if (state || data !== shown) write(() => passState(query, { ...state, data }))
    },
    showAsIs(data) {
      if (data !== query.state.data) write(() => passState(query, { data }))
    },
    pass: (data, options) => write(() => passData(query, data, options)),
    wasBypassed() {
      if (depth || query.state.data === written) return false
      written = query.state.data
      return true
    },
  }
  return display
}
