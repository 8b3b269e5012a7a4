import type { Query, QueryClient } from '@tanstack/react-query'
import { LAYERS, layersOf, type LayeredQuery } from '../definition/layering.js'
import { unlessPaused } from '../definition/unlessPaused.js'
import { pushed, streamed, streaming } from '../layers/arrivals.js'
import { isDone, layerOpened, layerSettled, nextStep, type Ending } from '../layers/lifecycle.js'
import { applyChange, savedData, shownData } from '../layers/replay.js'
import {
  createStack,
  hasPlainLayer,
  isBlocked,
  owe,
  release,
  type Change,
  type Layer,
  type Push,
  type Stack,
} from '../layers/Stack.js'
import { announceData } from '../tanstack/announceData.js'
import { canFetch, isWatched, refetchNow } from '../tanstack/fetches.js'
import { connectQuery } from './connectQuery.js'
import { createDisplay, type Display } from './Display.js'
import { isEqual } from './isEqual.js'
import { pollIfDue } from './pollIfDue.js'

/** One query's stack, kept in step with the query. */
export interface QueryStack extends LayeredQuery {
  readonly stack: Stack
  readonly display: Display
  /** Shows a layer. If its change throws, nothing is added. */
  readonly add: (layer: Layer) => void
  /** Resolves when the refetch that follows has ended, if there is one to wait for. */
  readonly settle: (layer: Layer, ending: Ending, confirm?: Change) => Promise<void>
  readonly push: (push: Push) => void
  /** Shows what has changed now. Otherwise that is done once, in the next microtask. */
  readonly redraw: () => void
  /** A layer would now give other data than it did. */
  readonly refresh: () => void
}

/** What must hold for a query's responses whether it has layers or not. */
export interface Guard {
  readonly correct: (data: unknown) => unknown
  /** Takes over the query's writes when its stack closes. */
  readonly resume: () => void
}

export const guards = new WeakMap<Query, Guard>()

function openStack(client: QueryClient, query: Query): QueryStack {
  const stack = createStack(query.state.data, isEqual)
  const display = createDisplay(query)
  const correct = (data: unknown): unknown => guards.get(query)?.correct(data) ?? data
  /** The next update, while one is scheduled. It gives the end of the refetch that follows. */
  let updated: Promise<void> | undefined
  /**
   * Resolves the promise that was given for a refetch that must wait for a first load or a page.
   */
  let afterLoad: ((refetched?: Promise<void>) => void) | undefined
  const isOpen = (): boolean => layersOf(query) === self

  function redraw(): void {
    try {
      if (stack.outdated && isOpen()) display.show(shownData(stack))
    } catch (bug) {
      // An observer's `getNextPageParam` refused the data. The stack must still come to its end.
      console.error(bug)
      owe(stack, 'ifWatched')
    }
  }

  function close(): void {
    connection.disconnect()
    Reflect.deleteProperty(query, LAYERS)
    release(stack, () => true)
    guards.get(query)?.resume()
    afterLoad?.()
  }

  function refetch(): Promise<void> | undefined {
    // `fetchStatus` may not show the fetch that is under way, and then TanStack would leave it.
    void query.cancel({ silent: true })
    const before = stack.fetch
    const refetched = refetchNow(query)
    if (stack.fetch === before) connection.fetchBegan()
    return unlessPaused(client, query, refetched)
  }

  function update(): Promise<void> | undefined {
    updated = undefined
    if (!isOpen()) return
    redraw()
    const step = nextStep(stack, isWatched(query), canFetch(query))
    if (stack.news && !stack.beforeWrite && stack.confirmed !== undefined) {
      stack.news = false
      announceData(client, query, savedData(stack), true)
    }
    if (step === 'markStale') query.invalidate()
    // Under a layer that is not repeatable, a poll's response would not be shown.
    if (step === 'wait' && !stack.fetch && !hasPlainLayer(stack)) pollIfDue(query)
    let refetched = step === 'refetch' ? refetch() : undefined

    const waits =
      stack.refetch !== 'none' && !isBlocked(stack) && query.state.fetchStatus === 'fetching'
    const earlier = afterLoad
    afterLoad = undefined
    if (waits) refetched = new Promise((resolve) => (afterLoad = resolve))
    earlier?.(refetched)
    if (isDone(stack) && isOpen()) close()
    return refetched
  }

  function schedule(): Promise<void> {
    return (updated ??= Promise.resolve().then(update))
  }

  const connection = connectQuery(client, query, { stack, display, correct, schedule, close })
  void schedule()

  const self: QueryStack = {
    stack,
    display,
    redraw,
    refresh() {
      stack.outdated = true
      void schedule()
    },
    add(layer) {
      redraw()
      const { data } = query.state
      const next = applyChange(data, layer.changes[0])
      layerOpened(stack, layer)
      stack.outdated ||= applyChange(data, layer.hold) !== data
      try {
        display.show(stack.outdated ? shownData(stack) : next)
      } catch (thrown) {
        // An observer threw at the data, which is in the cache by now.
        release(stack, (other) => other === layer)
        display.show(shownData(stack))
        throw thrown
      }
      if (afterLoad) void schedule()
    },
    settle(layer, ending, confirm) {
      layerSettled(stack, layer, ending, confirm)
      return schedule()
    },
    push(push) {
      pushed(stack, push)
      void schedule()
      if (stack.outdated) display.show(shownData(stack))
    },
    invalidate() {
      owe(stack, 'ifWatched')
      return schedule()
    },
    trustsFetch: () => !stack.fetch?.overlapped,
    resume() {
      streaming(stack)
      return stack.confirmed
    },
    receive(data) {
      streamed(stack, data)
      connection.succeed({ manual: true })
    },
  }
  Object.defineProperty(query, LAYERS, { value: self, configurable: true })
  return self
}

/** The query's stack, which lasts until its layers are gone and no fetch is under way. */
export function stackOf(client: QueryClient, query: Query): QueryStack {
  return (layersOf(query) as QueryStack | undefined) ?? openStack(client, query)
}
