import type { Query, QueryClient } from '@tanstack/react-query'

type Listener = (query: Query) => void

/** One subscription for each client. With one for each mutation, n mutations would cost n². */
const watches = new WeakMap<QueryClient, { listeners: Set<Listener>; unsubscribe: () => void }>()

/** Calls back for each query that is created. Returns the way to stop. */
export function onQueryAdded(client: QueryClient, listener: Listener): () => void {
  const listeners = watches.get(client)?.listeners ?? new Set()
  if (!listeners.size) {
    const unsubscribe = client.getQueryCache().subscribe(({ type, query }) => {
      if (type === 'added') for (const each of listeners) each(query)
    })
    watches.set(client, { listeners, unsubscribe })
  }
  listeners.add(listener)
  return () => {
    if (listeners.delete(listener) && !listeners.size) watches.get(client)?.unsubscribe()
  }
}
