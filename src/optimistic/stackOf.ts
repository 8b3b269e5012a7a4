import type { Query, QueryClient } from '@tanstack/react-query'
import { LAYERS, layersOf, type LayeredQuery } from '../definition/layering.js'
import { unlessPaused } from '../definition/unlessPaused.js'
import { isDone, layerOpened, nextStep } from '../layers/lifecycle.js'
import { applyChange, replay, savedData } from '../layers/replay.js'
import {
  createStack,
  hasPlainLayer,
  isBlocked,
  owe,
  removeLayer,
  type Layer,
} from '../layers/Stack.js'
import { announceData } from '../tanstack/announceData.js'
import { fetchOptionsOf, isWatched, refetchNow } from '../tanstack/fetches.js'
import { connectQuery, type Connection, type Owner } from './connectQuery.js'
import { createDisplay } from './Display.js'
import { isEqual } from './isEqual.js'
import { pollIfDue } from './pollIfDue.js'

/** One query's stack, kept in step with the query. */
export interface QueryStack extends LayeredQuery, Owner {
  /** Shows a layer. If its change throws, nothing is added. */
  readonly add: (layer: Layer) => void
  readonly succeed: Connection['succeed']
  /** Shows what has changed now. Otherwise that is done once, in the next microtask. */
  readonly draw: () => void
  /** As `draw`, where there is no caller to throw at. */
  readonly redraw: () => void
  /** Runs a part of a redraw. What it throws is reported, and a refetch is due. */
  readonly attempt: (action: () => void) => void
  /** Asks for the next step. Resolves when the refetch that follows has ended, if there is one. */
  readonly schedule: () => Promise<void>
}

function openStack(client: QueryClient, query: Query): QueryStack {
  const stack = createStack(query.state.data, isEqual)
  const display = createDisplay(query)
  /** The next update, while one is scheduled. It gives the end of the refetch that follows. */
  let updated: Promise<void> | undefined
  /** Resolves the promise of a refetch that must wait for a first load or a further page. */
  let afterLoad: ((refetched?: Promise<void>) => void) | undefined
  const isOpen = (): boolean => layersOf(query) === self

  function shown(): unknown {
    stack.outdated = false
    return (self.overlay?.shown ?? replay)(stack, stack.confirmed, stack.layers)
  }

  const saved = (): unknown => savedData(stack, self.overlay?.saved)

  function draw(): void {
    if (stack.outdated && isOpen()) display.show(shown())
  }

  function attempt(action: () => void): void {
    try {
      action()
    } catch (bug) {
      // An observer's `getNextPageParam` refused the data. The stack must still come to its end.
      console.error(bug)
      owe(stack, 'ifWatched')
    }
  }

  const redraw = (): void => attempt(draw)

  function close(): void {
    connection.disconnect()
    Reflect.deleteProperty(query, LAYERS)
    self.overlay?.close()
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
    self.overlay?.beforeStep()
    const step = nextStep(stack, isWatched(query), !!fetchOptionsOf(query))
    if (stack.news && !stack.beforeWrite && stack.confirmed !== undefined) {
      stack.news = false
      announceData(client, query, saved(), true)
    }
    if (step === 'markStale') query.invalidate()
    // Under a layer that is not repeatable, a poll's response would not be shown.
    if (step === 'wait' && !stack.fetch && !hasPlainLayer(stack)) pollIfDue(query)
    let refetched = step === 'refetch' ? refetch() : undefined

    const waits = stack.refetch && !isBlocked(stack) && query.state.fetchStatus === 'fetching'
    const earlier = afterLoad
    if (waits) refetched = new Promise((resolve) => (afterLoad = resolve))
    earlier?.(refetched)
    if (isDone(stack) && self.overlay?.isDone() !== false && isOpen()) close()
    return refetched
  }

  function schedule(): Promise<void> {
    return (updated ??= Promise.resolve().then(update))
  }

  const self: QueryStack = {
    stack,
    display,
    shown,
    saved,
    draw,
    redraw,
    attempt,
    schedule,
    close,
    add(layer) {
      redraw()
      const next = applyChange(query.state.data, layer.changes[0])
      layerOpened(stack, layer)
      try {
        display.show(stack.outdated ? shown() : next)
      } catch (thrown) {
        // An observer threw at the data, which is in the cache by now.
        removeLayer(stack, layer)
        display.show(shown())
        throw thrown
      }
      void schedule()
    },
    invalidate() {
      owe(stack, 'ifWatched')
      return schedule()
    },
    succeed: (options) => connection.succeed(options),
  }
  const connection = connectQuery(client, query, self)
  void schedule()
  Object.defineProperty(query, LAYERS, { value: self, configurable: true })
  return self
}

/** The query's stack, which lasts until its layers are gone and no fetch is under way. */
export function stackOf(client: QueryClient, query: Query): QueryStack {
  return (layersOf(query) as QueryStack | undefined) ?? openStack(client, query)
}
