import type { Query, QueryState } from '@tanstack/react-query'
import { isFetching } from './fetches.js'
import { reportChange } from './reportChange.js'

// TanStack has no hook between new data and the query's observers, and undoing a write from a cache
// listener comes after they have seen it. So the query's ways in are overridden on the instance.

/** The options of a query's `setData`. A fetch's response has none. */
export type DataOptions = Parameters<Query['setData']>[1]

/** What takes a query's writes in its place. */
export interface Interceptor {
  /** A fetch's response, or with `manual` a `setQueryData`. */
  setData: (data: unknown, options: DataOptions) => void
  /** A state with data in it: from hydration, another tab or a cancelled fetch. */
  setState: (state: Partial<QueryState>) => void
  /** The state that `resetQueries` writes, which would otherwise look like hydration. */
  resetState: (state: Partial<QueryState>) => void
}

const original = (query: Query): Query => Object.getPrototypeOf(query) as Query

/** Writes past any interceptor, as TanStack would have. */
export function passData(query: Query, data: unknown, options?: DataOptions): void {
  original(query).setData.call(query, data, options)
}

/** Writes past any interceptor. It sends no `success` action, and shares no structure. */
export function passState(query: Query, state: Partial<QueryState>): void {
  original(query).setState.call(query, state)
}

/** Takes the place of any earlier interceptor of this query. */
export function interceptWrites(
  query: Query,
  { setData, setState, resetState }: Interceptor,
): void {
  query.setData = (data, options) => {
    if (options && !('manual' in options)) {
      reportChange("setData's manual option")
      // This is a guess. If it is wrong, a query with layers is still refetched in the end.
      options = { ...(options as object), manual: !isFetching(query) }
    }
    setData(data, options)
    return query.state.data
  }
  /** Set from the start of `reset` until its write. */
  let resets = false
  query.setState = (state) => {
    if (!('data' in state)) return passState(query, state)
    if (!resets) return setState(state)
    resets = false
    resetState(state)
  }
  query.reset = () => {
    resets = true
    original(query).reset.call(query)
  }
}

/** Gives the query its own methods back. */
export function stopIntercepting(query: Query): void {
  for (const method of ['setData', 'setState', 'reset']) Reflect.deleteProperty(query, method)
}
