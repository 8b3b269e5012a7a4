interface Cache<Event> {
  subscribe: (listener: (event: Event) => void) => () => void
}

export type Listen<Event> = (
  cache: Cache<Event>,
  subject: unknown,
  listener: (event: Event) => void,
) => () => void

/**
 * Makes a function that listens to a cache for the events of one subject, and returns the way to
 * stop. All share one subscription: with one each, n pending mutations would cost n².
 */
export function listenBy<Event>(subjectOf: (event: Event) => unknown): Listen<Event> {
  type Listeners = Map<unknown, (event: Event) => void>
  const shared = new WeakMap<Cache<Event>, { listeners: Listeners; unsubscribe: () => void }>()

  return (cache, subject, listener) => {
    const listeners: Listeners = shared.get(cache)?.listeners ?? new Map()
    if (!listeners.size) {
      const unsubscribe = cache.subscribe((event) => listeners.get(subjectOf(event))?.(event))
      shared.set(cache, { listeners, unsubscribe })
    }
    listeners.set(subject, listener)
    return () => {
      if (listeners.delete(subject) && !listeners.size) shared.get(cache)?.unsubscribe()
    }
  }
}
