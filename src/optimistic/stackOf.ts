import {
  replaceEqualDeep,
  type InfiniteData,
  type Query,
  type QueryClient,
} from '@tanstack/react-query'
import { layered, type LayeredQuery } from '../query/layering.js'
import { applyChange, replay, type Change, type Layer } from './layers.js'
import { withPage } from './withPage.js'

/** Ends a layer: it is `kept` or taken away. `now` redraws at once and not in the next microtask. */
export type SettleLayer = (kept: boolean, confirm: Change | undefined, now: boolean) => void

/** One query's confirmed data and the ordered layers on top of it. */
interface Stack extends LayeredQuery {
  /** Shows a change. If it throws, nothing is added. */
  readonly add: (id: number, apply: Change | undefined, refetch: boolean) => SettleLayer
  /** Changes the confirmed data. */
  readonly amend: (apply: Change) => void
}

type Pages = InfiniteData<unknown>

function openStack(client: QueryClient, query: Query): Stack {
  const setData = query.setData.bind(query)
  const setState = query.setState.bind(query)
  let confirmed = query.state.data
  /** What a stream last took. As an answer it is that stream's end, and holds nothing new. */
  let streamed: unknown
  let layers: Layer[] = []
  let pending = 0
  /** What is shown is no longer the confirmed data with the layers. */
  let outdated = false
  /** A refetch is owed when the last layer settles. */
  let stale = false
  let scheduled = false
  let open = true

  const isFetching = (): boolean => query.state.fetchStatus !== 'idle'
  const pageDirection = (): string | undefined => query.state.fetchMeta?.fetchMore?.direction
  /** A first load or a further page is under way. Neither can be cancelled or held back. */
  const isLoading = (): boolean => isFetching() && (confirmed === undefined || !!pageDirection())

  const withLayer = (data: unknown, layer: Layer): unknown =>
    replay(data, layer, () => (stale = true))

  /** Makes `data` the confirmed data, and gives what is to be shown. */
  function rebase(data: unknown): unknown {
    confirmed = data
    outdated = false
    return layers.reduce(withLayer, data)
  }

  /** Unlike `setQueryData`, this leaves `dataUpdatedAt` and `isInvalidated` alone. */
  function show(next: unknown): void {
    const shown = query.state.data
    if (next === shown) return
    const { structuralSharing: share = true } = query.options
    const data = share ? (share === true ? replaceEqualDeep : share)(shown, next) : next
    if (data !== shown) setState({ data })
  }

  function redraw(): void {
    // Data that is still loading needs the settled layers on top of it as well.
    while (layers[0]?.settled && !isLoading()) confirmed = withLayer(confirmed, layers.shift()!)
    if (open && outdated) show(rebase(confirmed))
  }

  function close(): void {
    open = false
    unsubscribe()
    layered.delete(query)
    Reflect.deleteProperty(query, 'setState')
    Reflect.deleteProperty(query, 'setData')
  }

  function refetch(awaited: boolean): void {
    query.invalidate()
    if (awaited || (query.isActive() && !query.isStatic())) {
      query.fetch(undefined, { cancelRefetch: true }).catch(() => {})
    }
  }

  /** Replaces a running fetch, whose callers then get the new answer. */
  function restart(): void {
    stale = false
    // An answer that has just arrived is past cancelling, and lands in the next microtask. So the
    // stack stays for that long, and starts the new fetch before the cancelled one looks for it.
    queueMicrotask(() => {
      if (!open) return
      redraw()
      if (!pending) close()
      refetch(true)
    })
    void query.cancel({ silent: true })
  }

  function update(): void {
    scheduled = false
    redraw()
    if (!open || pending) return
    if (!isFetching()) {
      close()
      if (stale) refetch(false)
    } else if (stale && !isLoading()) restart()
    // Otherwise the stack waits for the fetch, which overlapped it, to end.
  }

  function schedule(): void {
    if (!scheduled) queueMicrotask(update)
    scheduled = true
  }

  // TanStack has no hook between an answer and its observers, and undoing a write from a cache
  // listener comes after they have seen it. So the two ways in are shadowed while there are layers.
  query.setData = (data, options) => {
    if (data === streamed && data === confirmed) return setData(rebase(data), options)
    stale = true
    const direction = pageDirection()
    if (confirmed === undefined) return setData(rebase(data), options)
    if (options?.manual) {
      // It was computed from what was shown, so the layers are in it.
      layers = []
      return setData(rebase(data), options)
    }
    if (direction) {
      const forward = direction === 'forward'
      const pages = withPage(confirmed as Pages, data as Pages, forward, query.options.maxPages)
      return setData(rebase(pages), options)
    }
    setState({
      status: 'success',
      error: null,
      fetchStatus: 'idle',
      fetchFailureCount: 0,
      fetchFailureReason: null,
    })
    return query.state.data
  }

  // Hydration, a reset, and the revert of a cancelled fetch come this way.
  query.setState = (state) => {
    if (!('data' in state)) return setState(state)
    stale ||= state.dataUpdatedAt! > query.state.dataUpdatedAt
    const anew = confirmed === undefined || state.data === undefined || state === query.resetState
    setState({ ...state, data: anew ? rebase(state.data) : query.state.data })
  }

  const unsubscribe = client.getQueryCache().subscribe((event) => {
    if (event.query !== query) return
    // A fetch that begins when nothing is pending or owed overlaps no layer.
    const overtaken =
      event.type === 'updated' && event.action.type === 'fetch' && !pending && !stale && !outdated
    if (event.type === 'removed' || overtaken) close()
    else if (!pending) schedule()
  })
  schedule()

  return {
    resume: () => (streamed = confirmed),
    receive: (data) => void setData(rebase(data), { manual: true }),
    invalidate() {
      stale = true
      schedule()
    },
    amend: (apply) => show(rebase(applyChange(confirmed, apply))),
    add(id, apply, refetches) {
      redraw()
      const next = applyChange(query.state.data, apply)
      const layer: Layer = { id, changes: apply ? [apply] : [] }
      // Only an async cache-wide `onMutate` makes layers arrive out of the order of the calls.
      const place = layers.findLastIndex((below) => below.id <= id) + 1
      layers.splice(place, 0, layer)
      show(layers.at(-1) === layer ? next : rebase(confirmed))
      pending++
      stale ||= refetches

      return (kept, confirm, now) => {
        layer.settled = true
        pending--
        if (!kept) layer.changes = []
        else if (confirm) layer.changes.unshift(confirm)
        outdated ||= !kept || !!confirm
        if (now) redraw()
        schedule()
      }
    },
  }
}

/** The query's stack, which lasts until its layers have settled and no older fetch can land. */
export function stackOf(client: QueryClient, query: Query): Stack {
  const stack = (layered.get(query) as Stack | undefined) ?? openStack(client, query)
  layered.set(query, stack)
  return stack
}
