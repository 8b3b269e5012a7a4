import type { Query, QueryClient, QueryState } from '@tanstack/react-query'
import { listen } from '../definition/listen.js'
import { received, reset, responded, written } from '../layers/arrivals.js'
import { fetchFailed, fetchStarted } from '../layers/lifecycle.js'
import { isPending, type Stack } from '../layers/Stack.js'
import { announceData } from '../tanstack/announceData.js'
import { fetchEnd, isFetching, pageDirection } from '../tanstack/fetches.js'
import { interceptWrites, stopIntercepting, type DataOptions } from '../tanstack/interceptWrites.js'
import { reportChange } from '../tanstack/reportChange.js'
import { FETCH_ENDED, successState } from '../tanstack/successState.js'
import { withPage, type Pages } from '../tanstack/withPage.js'
import type { Display } from './Display.js'
import type { Overlay } from './Overlay.js'

/** What a connection needs from the `QueryStack` that it serves. */
export interface Owner {
  readonly stack: Stack
  readonly display: Display
  /** Set once a table's rows are shown in the query. */
  overlay?: Overlay
  /** What hooks are to show. */
  readonly shown: () => unknown
  /** The data with no pending change in it, for storage and for other tabs. */
  readonly saved: () => unknown
  /** Something has happened that may call for a next step. */
  readonly schedule: () => unknown
  readonly close: () => void
}

/** What a `QueryStack` can ask of its connection. */
export interface Connection {
  /** Shows the stack after new data, as a success of the query. */
  readonly succeed: (options: DataOptions) => void
  readonly fetchBegan: () => void
  readonly disconnect: () => void
}

/** Turns all that TanStack does to a query into the events of its stack. */
export function connectQuery(client: QueryClient, query: Query, owner: Owner): Connection {
  const { stack, display, shown, schedule } = owner
  /** What TanStack puts back if the running fetch is cancelled. */
  let dataToRevertTo = query.state.data
  /** A fetch was replaced in this microtask. If its response had come, TanStack still writes it. */
  let justReplaced = false

  function fetchBegan(): void {
    if (stack.fetch) {
      justReplaced = true
      queueMicrotask(() => (justReplaced = false))
    }
    dataToRevertTo = query.state.data
    fetchStarted(stack, pageDirection(query) && stack.confirmed ? 'page' : 'whole')
    owner.overlay?.fetchBegan()
  }

  function succeed(options: DataOptions): void {
    const data = shown()
    if (!stack.layers.some(isPending) && !owner.overlay) {
      display.pass(data, options)
      dataToRevertTo = query.state.data
    } else {
      // TanStack's own `success` action would send the layers to other tabs.
      display.show(data, successState(query, options))
      if (!stack.beforeWrite) announceData(client, query, owner.saved(), !!options?.manual)
    }
  }

  function respond(data: unknown, options: DataOptions): void {
    const { confirmed, fetch } = stack
    const isPage = fetch?.kind === 'page'
    const response = isPage ? withPage(query, confirmed as Pages, data as Pages) : data
    owner.overlay?.beforeResponse()
    const verdict = responded(stack, response)
    if (verdict === 'ignore') return display.show(query.state.data, FETCH_ENDED)
    // A stream's chunks have arrived already.
    if (fetch?.kind !== 'stream' || confirmed === undefined) {
      owner.overlay?.arrived(isPage ? 'page' : 'response', confirmed)
    }
    succeed(options)
    if (verdict === 'stale') query.invalidate()
  }

  function setData(data: unknown, options: DataOptions): void {
    schedule()
    if (options?.manual) {
      const { confirmed } = stack
      written(stack, data, query.isActive())
      owner.overlay?.arrived('written', confirmed)
      succeed(options)
    } else if (!justReplaced) respond(data, options)
  }

  function resetState(state: Partial<QueryState>): void {
    schedule()
    reset(stack, state.data)
    owner.overlay?.arrived('received', undefined)
    display.show(shown(), state)
  }

  function setState(state: Partial<QueryState>): void {
    schedule()
    const reverts = !!stack.fetch && state.fetchStatus === 'idle' && state.data === dataToRevertTo
    if (state.data === undefined && !reverts) return resetState(state)
    const { confirmed } = stack
    if (reverts || received(stack, state.data) === 'ignore') {
      const { data, dataUpdatedAt, isInvalidated } = query.state
      // TanStack may be reverting to a state from before the first data, whose status is `pending`.
      const kept = { ...state, dataUpdatedAt, isInvalidated }
      if (state.data === undefined && data !== undefined) kept.status = 'success'
      return display.show(data, kept)
    }
    owner.overlay?.arrived('received', confirmed)
    display.show(shown(), state)
  }

  /** `fetchStatus` alone will not do: another tab's state can say `idle` during our fetch. */
  async function noticeFetchEnd(): Promise<void> {
    const { fetch } = stack
    await fetchEnd(query)
    if (stack.fetch === fetch && fetchFailed(stack)) query.invalidate()
    schedule()
  }

  const stopListening = listen(client.getQueryCache(), query, (event) => {
    if (event.type === 'removed') return owner.close()
    if (event.type !== 'updated') return
    if (display.wasBypassed()) {
      reportChange(event.action.type === 'setState' ? 'Query.setState' : 'Query.setData')
      // Nothing more is known of that data than of a `setQueryData`.
      const { confirmed } = stack
      written(stack, query.state.data, true)
      owner.overlay?.arrived('written', confirmed)
    }
    if (event.action.type === 'fetch') fetchBegan()
    else if (stack.fetch && !isFetching(query)) void noticeFetchEnd()
    schedule()
  })

  interceptWrites(query, { setData, setState, resetState })
  if (isFetching(query)) fetchBegan()

  return {
    succeed,
    fetchBegan,
    disconnect() {
      stopListening()
      stopIntercepting(query)
    },
  }
}
