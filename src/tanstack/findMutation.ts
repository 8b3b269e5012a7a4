import type { Mutation, MutationCache } from '@tanstack/react-query'

const unsettled = new WeakMap<MutationCache, Set<Mutation>>()

/**
 * Keeps the mutations that have not settled apart from the rest. It wraps `notify`, because it must
 * last as long as the cache, and a subscription that nobody can end would show in `hasListeners`.
 */
function startIndex(cache: MutationCache): Set<Mutation> {
  const index = new Set(cache.findAll({ status: 'pending' }))
  const notify = cache.notify.bind(cache)
  cache.notify = (event) => {
    const { type, mutation } = event
    if (type === 'added') index.add(mutation)
    if (type === 'removed' || (type === 'updated' && mutation.state.status !== 'pending')) {
      index.delete(mutation)
    }
    notify(event)
  }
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
