import { replaceEqualDeep, type Query, type QueryClient } from '@tanstack/react-query'
import { layered, type LayeredQuery } from '../definition/layering.js'
import { canFetch, HELD_BACK, isFetching, isWatched, pageDirection } from './fetchState.js'
import { applyChange, replay, type Change, type Layer } from './layers.js'
import { withPage, type Pages } from './withPage.js'

/** Ends a layer: it is `kept` or taken away. `now` redraws at once and not in the next microtask. */
export type SettleLayer = (kept: boolean, confirm: Change | undefined, now: boolean) => void

/** One query's confirmed data and the ordered layers on top of it. */
interface Stack extends LayeredQuery {
  /** Shows a change. If it throws, nothing is added. */
  readonly add: (id: number, apply: Change | undefined, refetch: boolean) => SettleLayer
  /** Changes the confirmed data. */
  readonly amend: (apply: Change) => void
}

/** The fetches that replace one which only `applyPatch` overlapped. */
const secondTries = new WeakSet<object>()

function openStack(client: QueryClient, query: Query): Stack {
  const setData = query.setData.bind(query)
  const setState = query.setState.bind(query)
  let confirmed = query.state.data
  /** What a stream last took. As an answer it is that stream's end, and holds nothing new. */
  let streamed: unknown
  let layers: Layer[] = []
  /** What `applyPatch` wrote, for as long as no layer has overlapped the running fetch. */
  let amendments: Layer[] | undefined = []
  let pending = 0
  /** What is shown is no longer the confirmed data with the layers. */
  let outdated = false
  /** A refetch is owed when the last layer settles. */
  let stale = false
  /** That refetch puts right what the layers spoilt, so it is made even where TanStack would not. */
  let spoilt = false
  let scheduled = false
  let open = true

  /** A first load or a further page is under way. Neither can be cancelled or held back. */
  const isLoading = (): boolean =>
    isFetching(query) && (confirmed === undefined || !!pageDirection(query))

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
    try {
      if (open && outdated) show(rebase(confirmed))
    } catch (bug) {
      // An observer's `getNextPageParam` refused the data. The stack must still come to its end.
      console.error(bug)
      stale = true
    }
  }

  function close(): void {
    open = false
    unsubscribe()
    layered.delete(query)
    Reflect.deleteProperty(query, 'setState')
    Reflect.deleteProperty(query, 'setData')
  }

  function refetch(): void {
    query.fetch(undefined, { cancelRefetch: true }).then(
      // A further page cancels a refetch, and its success would pass for that of all pages.
      () => pageDirection(query) && stackOf(client, query).invalidate(),
      () => {},
    )
    if (amendments && query.promise) secondTries.add(query.promise)
  }

  /** Replaces a running fetch, whose callers then get the new answer. */
  function restart(): void {
    stale = spoilt = false
    // An answer that has just arrived is past cancelling, and lands in the next microtask. So the
    // stack stays for that long, and starts the new fetch before the cancelled one looks for it.
    queueMicrotask(() => {
      if (!open) return
      redraw()
      if (!pending) close()
      query.invalidate()
      refetch()
    })
    void query.cancel({ silent: true })
  }

  function update(): void {
    scheduled = false
    redraw()
    if (!open || pending) return
    if (!isFetching(query)) {
      close()
      if (stale) query.invalidate()
      if (spoilt ? canFetch(query) : stale && isWatched(query)) refetch()
    } else if (stale && !isLoading() && canFetch(query)) restart()
    // Otherwise the stack waits for the fetch, which overlapped it, to end.
  }

  function schedule(): void {
    if (!scheduled) queueMicrotask(update)
    scheduled = true
  }

  // TanStack has no hook between an answer and its observers, and undoing a write from a cache
  // listener comes after they have seen it. So the two ways in are shadowed while there are layers.
  query.setData = (data, options) => {
    const take = (taken: unknown): unknown => setData(rebase(taken), options)
    if (data === streamed && data === confirmed) return take(data)
    const direction = pageDirection(query)
    if (amendments && confirmed !== undefined && !options?.manual && !direction && !stale) {
      const amended = amendments.reduce(withLayer, data)
      if (replaceEqualDeep(data, amended) === data) return take(data)
      // Under a steady run of writes, no try would ever be free of them.
      if (secondTries.has(query.promise!)) {
        take(amended)
        query.invalidate()
        return query.state.data
      }
    }

    stale = true
    spoilt ||= !options?.manual || query.isActive()
    if (confirmed === undefined) return take(data)
    if (options?.manual) {
      // It was computed from what was shown, so the layers are in it.
      layers = []
      return take(data)
    }
    if (direction) {
      const forward = direction === 'forward'
      return take(withPage(confirmed as Pages, data as Pages, forward, query.options.maxPages))
    }
    setState(HELD_BACK)
    return query.state.data
  }

  // Hydration, a reset, and the revert of a cancelled fetch come this way.
  query.setState = (state) => {
    if (!('data' in state)) return setState(state)
    const { data, dataUpdatedAt, isInvalidated } = query.state
    stale ||= state.dataUpdatedAt! > dataUpdatedAt
    const anew = confirmed === undefined || state.data === undefined || state === query.resetState
    if (anew) setState({ ...state, data: rebase(state.data) })
    else setState({ ...state, data, dataUpdatedAt, isInvalidated })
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
    receive(data) {
      amendments = undefined
      setData(rebase(data), { manual: true })
    },
    invalidate() {
      stale = true
      schedule()
    },
    amend(apply) {
      show(rebase(applyChange(confirmed, apply)))
      amendments?.push({ id: 0, changes: [apply] })
    },
    add(id, apply, refetches) {
      redraw()
      const next = applyChange(query.state.data, apply)
      const layer: Layer = { id, changes: apply ? [apply] : [] }
      // Only an async cache-wide `onMutate` makes layers arrive out of the order of the calls.
      const place = layers.filter((below) => below.id <= id).length
      layers.splice(place, 0, layer)
      amendments = undefined
      try {
        show(layers[layers.length - 1] === layer ? next : rebase(confirmed))
      } catch (thrown) {
        // An observer refused the data, which is in the cache by now.
        layers.splice(place, 1)
        show(rebase(confirmed))
        throw thrown
      }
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
