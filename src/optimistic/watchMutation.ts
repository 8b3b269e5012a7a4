import type { Mutation, Query, QueryClient } from '@tanstack/react-query'

interface Watcher {
  /** A query was created while the mutation is pending. */
  queryAdded: (query: Query) => void
  /** The mutation left the cache, or failed without having been tried. */
  lost: () => void
}

interface Watch {
  watchers: Map<Mutation, Watcher>
  stops: (() => void)[]
}

/** One pair of subscriptions a client. With a pair a mutation, n of them would cost n². */
const watches = new WeakMap<QueryClient, Watch>()

function startWatch(client: QueryClient): Watch {
  const watchers = new Map<Mutation, Watcher>()
  const stops = [
    client.getQueryCache().subscribe(({ type, query }) => {
      if (type === 'added') for (const watcher of watchers.values()) watcher.queryAdded(query)
    }),
    client.getMutationCache().subscribe(({ type, mutation }) => {
      if (type === 'removed' || mutation?.state.status === 'error') watchers.get(mutation!)?.lost()
    }),
  ]
  return { watchers, stops }
}

/** Reports what happens in the caches around a pending mutation. Returns the way to stop. */
export function watchMutation(
  client: QueryClient,
  mutation: Mutation,
  watcher: Watcher,
): () => void {
  const watch = watches.get(client) ?? startWatch(client)
  watches.set(client, watch)
  watch.watchers.set(mutation, watcher)
  return () => {
    watch.watchers.delete(mutation)
    if (watch.watchers.size) return
    watches.delete(client)
    for (const stop of watch.stops) stop()
  }
}
