import type { Query, QueryState } from '@tanstack/react-query'
import { isFetching } from './fetches.js'
import { reportChange } from './reportChange.js'

// TanStack has no hook between new data and the query's observers, and undoing a write from a cache
// listener comes after they have seen it. So the query's two ways in are overridden on the instance.

export type DataOptions = Parameters<Query['setData']>[1]

export interface Interceptor {
  /** A fetch's response, or with `manual` a `setQueryData`. */
  setData: (data: unknown, options: DataOptions) => void
  /** A state with data in it: from hydration, another tab, a reset or a cancelled fetch. */
  setState: (state: Partial<QueryState>) => void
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

/** The queries that are inside `reset`, in older versions of TanStack, which have no `resetState`. */
const resetting = new WeakSet<Query>()

/** Takes the place of any earlier interceptor of this query. */
export function interceptWrites(query: Query, { setData, setState }: Interceptor): void {
  query.setData = (data, options) => {
    if (options && !('manual' in options)) {
      reportChange("setData's manual option")
      // This is a guess. If it is wrong, a query with layers is still refetched in the end.
      options = { ...(options as object), manual: !isFetching(query) }
    }
    setData(data, options)
    return query.state.data
  }
  query.setState = (state) => ('data' in state ? setState(state) : passState(query, state))
  if ('resetState' in original(query)) return
  query.reset = () => {
    resetting.add(query)
    try {
      original(query).reset.call(query)
    } finally {
      resetting.delete(query)
    }
  }
}

export function stopIntercepting(query: Query): void {
  for (const method of ['setData', 'setState', 'reset']) Reflect.deleteProperty(query, method)
}

/** Whether `resetQueries` wrote this state. Otherwise it looks like hydration. */
export function isReset(query: Query, state: Partial<QueryState>): boolean {
  if (!('resetState' in original(query))) return resetting.has(query)
  if (!query.resetState) reportChange('resetState')
  return state === query.resetState
}
