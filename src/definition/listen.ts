import type { Mutation, Query } from '@tanstack/react-query'
import { getOrCreate } from '../errors/getOrCreate.js'

interface CacheEvent {
  type: string
  query?: unknown
  mutation?: unknown
}

interface Cache<Event> {
  subscribe: (listener: (event: Event) => void) => () => void
}

/** A query or a mutation stands for its events once it is in the cache, and `'added'` for new ones. */
type Subject = Query | Mutation | 'added'

type Listeners = Map<unknown, Set<(event: never) => void>>
type Subscription = [bySubject: Listeners, unsubscribe: () => void]

const subscriptions = new WeakMap<object, Subscription>()

/**
 * Listens to a cache for the events of one subject, and returns the way to stop. All listeners share
 * one subscription: with one each, n pending mutations would cost n².
 */
export function listen<Event extends CacheEvent>(
  cache: Cache<Event>,
  subject: Subject,
  listener: (event: Event) => void,
): () => void {
  const [bySubject, unsubscribe] = getOrCreate(subscriptions, cache, (): Subscription => [
    new Map(),
    cache.subscribe((event) => {
      const about = event.type === 'added' ? event.type : (event.query ?? event.mutation)
      for (const each of bySubject.get(about) ?? []) each(event as never)
    }),
  ])
  const listeners = getOrCreate(bySubject, subject, () => new Set()).add(listener)
  return () => {
    if (!listeners.delete(listener) || listeners.size) return
    bySubject.delete(subject)
    if (bySubject.size) return
    subscriptions.delete(cache)
    unsubscribe()
  }
}

/** Calls `then` once, when a query or a mutation has left its cache or is no longer running. */
export function whenStopped<One extends Query | Mutation>(
  cache: Cache<CacheEvent>,
  subject: One,
  isRunning: (subject: One) => boolean,
  then: () => void,
): void {
  const stop = listen(cache, subject, ({ type }) => {
    if (type !== 'removed' && isRunning(subject)) return
    stop()
    then()
  })
}
