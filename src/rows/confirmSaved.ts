import type { QueryClient } from '@tanstack/react-query'
import { isBlocked, isPending as isPendingLayer } from '../layers/Stack.js'
import { passed } from './log/events.js'
import { isPending, type Change } from './log/Log.js'
import { project } from './project.js'
import { storeOf, type Projection, type Store } from './state.js'

/** While mutations overlap without a pause no refetch comes, and saved changes must not pile up. */
const MAX_SAVED = 100

/**
 * Makes the saved changes at the bottom part of every query's confirmed data, and takes them out of
 * their logs. While a response is expected they stay on top, since data that comes before it may lack
 * them. All tables go together, because one's rows may be inside another's.
 */
function confirmSaved({ tables, now }: Store): void {
  const lives = tables.filter(({ log }) => log.changes[0])
  const projections = new Set(
    lives.flatMap(({ views }) => Array.from(views, (view) => view.projection)),
  )
  let until = Infinity
  for (const { log } of lives) until = Math.min(until, log.changes.find(isPending)?.order ?? until)
  for (const { layers } of projections) {
    until = Math.min(until, layers.stack.layers.find(isPendingLayer)?.id ?? until)
  }
  const isSaved = ({ order }: Change): boolean => order < until
  const saved = lives.flatMap(({ log }) => log.changes.filter(isSaved))
  const savedAt = saved.reduce((latest, change) => Math.max(latest, change.savedAt), 0)
  const expectsResponse = ({ layers: { stack }, readAt }: Projection): boolean =>
    readAt < savedAt &&
    (isBlocked(stack) || !!stack.refetch || (!!stack.fetch && stack.fetch.kind !== 'stream'))
  if (!saved[0] || (saved.length < MAX_SAVED && Array.from(projections).some(expectsResponse))) {
    return
  }

  for (const projection of projections) {
    const { layers, fetchedAt } = projection
    const { stack } = layers
    const merging = stack.layers.filter(({ id }) => id < until)
    stack.confirmed = project(projection, stack.confirmed, merging, isSaved)
    for (const layer of merging) layer.merged = true
    if (!stack.awaitsEdit) stack.firstEdit = Infinity
    // The fetch that is under way may be older than these changes.
    if (stack.fetch && stack.fetch.kind !== 'stream' && fetchedAt < savedAt) {
      stack.fetch.overlapped = true
    }
    void layers.schedule()
  }
  for (const { log } of lives) passed(log, until, now)
}

/** Looks in the next microtask, once for all that has happened by then. */
export function scheduleConfirm(client: QueryClient): void {
  const store = storeOf(client)
  if (store.isScheduled) return
  store.isScheduled = true
  queueMicrotask(() => {
    store.isScheduled = false
    confirmSaved(store)
  })
}
