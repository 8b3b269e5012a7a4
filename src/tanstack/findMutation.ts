import type { Mutation, MutationCache, MutationCacheNotifyEvent } from '@tanstack/react-query'
import { getOrCreate } from '../errors/getOrCreate.js'
import { overhear } from './overhear.js'

/** The mutations of each cache, without those that have settled since its first search. */
const unsettled = new WeakMap<MutationCache, Set<Mutation>>()

/**
 * The newest mutation that passes the test. TanStack does not tell a callback which mutation it
 * belongs to, and its own search visits every settled one as well.
 */
export function findMutation(
  cache: MutationCache,
  test: (mutation: Mutation) => boolean,
): Mutation | undefined {
  const index = getOrCreate(unsettled, cache, () => {
    overhear<MutationCacheNotifyEvent>(cache, ({ type, mutation }) => {
      if (type === 'added') index.add(mutation)
      if (type === 'removed' || (type === 'updated' && mutation.state.status !== 'pending')) {
        index.delete(mutation)
      }
    })
    return new Set(cache.getAll())
  })
  return Array.from(index).reverse().find(test)
}
