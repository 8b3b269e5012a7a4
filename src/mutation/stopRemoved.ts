import type { Mutation, MutationCacheNotifyEvent, QueryClient } from '@tanstack/react-query'
import { failure } from '../definition/failure.js'
import { REMOVED } from '../definition/retry.js'
import { unexpected } from '../errors/unexpected.js'
import { overhear } from '../tanstack/overhear.js'
import { unpause } from '../tanstack/unpause.js'

const watched = new WeakSet<QueryClient>()

/** The `mutationFn` of a mutation that has left its cache. */
export function refuse(): never {
  throw failure(unexpected(REMOVED), {})
}

/** Whether a definition's mutation has left its cache. */
export function isRemoved(mutation: Mutation | undefined): boolean {
  return mutation?.options.mutationFn === refuse
}

/**
 * TanStack goes on trying a mutation that has left its cache, and never ends a paused one. After a
 * sign-out, its next try would go out as the next user. A definition's fails instead.
 */
export function stopRemoved(client: QueryClient): void {
  if (watched.has(client)) return
  watched.add(client)
  const cache = client.getMutationCache()
  overhear<MutationCacheNotifyEvent>(cache, ({ type, mutation }) => {
    if (type === 'removed' && '_base' in mutation.options) {
      mutation.options = { ...mutation.options, mutationFn: refuse }
      // A hook would put its own options back at its next render.
      mutation.setOptions = () => {}
    }
    if (mutation?.state.isPaused && isRemoved(mutation)) unpause(cache, mutation)
  })
}
