import type { QueryClient } from '@tanstack/react-query'
import { isBlocked, isPending as isPendingLayer, type Stack } from '../layers/Stack.js'
import { passed } from './log/events.js'
import { isPending, type Change } from './log/Log.js'
import { project } from './project.js'
import { storeOf, type QueryView, type Store } from './state.js'

/** While mutations overlap without a pause no refetch comes, and saved changes must not pile up. */
const MAX_SAVED = 100

/**
 * Makes the saved changes at the bottom part of every query's confirmed data, and takes them out of
 * their logs. While a response is expected they stay on top, since data that comes before it may lack
 * them. All tables go together, because one's rows may be inside another's.
 */
function confirmSaved({ tables, now }: Store): void {
  const views = tables.flatMap((live) => (live.changes[0] ? Array.from(live.views) : []))
  let until = Infinity
  for (const { changes } of tables) until = Math.min(until, changes.find(isPending)?.order ?? until)
  for (const { stack } of views)
    until = Math.min(until, stack.layers.find(isPendingLayer)?.id ?? until)
  const isPassed = ({ order }: Change): boolean => order < until
  const saved = tables.flatMap(({ changes }) => changes.filter(isPassed))
  const savedAt = saved.reduce((latest, change) => Math.max(latest, change.savedAt), 0)
  const isFetching = ({ fetch }: Stack): boolean => !!fetch && fetch.kind !== 'stream'
  const expectsResponse = ({ stack, projection }: QueryView): boolean =>
    projection.readAt < savedAt && (isBlocked(stack) || !!stack.refetch || isFetching(stack))
  if (!saved[0] || (saved.length < MAX_SAVED && views.some(expectsResponse))) return

  for (const projection of new Set(views.map((view) => view.projection))) {
    const { layers, stack, fetchedAt } = projection
    const merging = stack.layers.filter(({ id }) => id < until)
    stack.confirmed = project(projection, stack.confirmed, merging, isPassed)
    for (const layer of merging) layer.merged = true
    if (!stack.awaited.size) stack.firstEdit = Infinity
    // The fetch that is under way may be older than these changes.
    if (isFetching(stack) && fetchedAt < savedAt) stack.fetch!.overlapped = true
    void layers.schedule()
  }
  for (const live of tables) passed(live, isPassed, now)
}

/** Looks in the next microtask, once for all that has happened by then. */
export function scheduleConfirm(client: QueryClient): void {
  const store = storeOf(client)
  store.confirming ??= Promise.resolve().then(() => {
    store.confirming = undefined
    confirmSaved(store)
  })
}
