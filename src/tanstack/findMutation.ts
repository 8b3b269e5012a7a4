import type { Mutation, MutationCache, MutationCacheNotifyEvent } from '@tanstack/react-query'
import { overhear } from './overhear.js'

const unsettled = new WeakMap<MutationCache, Set<Mutation>>()

/** From now on, keeps new mutations apart from the rest until they settle. */
function startIndex(cache: MutationCache): Set<Mutation> {
  const index = new Set<Mutation>()
  overhear<MutationCacheNotifyEvent>(cache, ({ type, mutation }) => {
    if (type === 'added') index.add(mutation)
    if (type === 'removed' || (type === 'updated' && mutation.state.status !== 'pending')) {
      index.delete(mutation)
    }
  })
  unsettled.set(cache, index)
  return index
}

/**
 * The newest mutation that passes the test. TanStack does not tell a callback which mutation it
 * belongs to, and its own search visits every settled one as well.
 */
export function findMutation(
  cache: MutationCache,
  test: (mutation: Mutation) => boolean,
): Mutation | undefined {
  const index = unsettled.get(cache) ?? startIndex(cache)
  return Array.from(index).reverse().find(test) ?? cache.getAll().reverse().find(test)
}
