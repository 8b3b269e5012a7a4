import { dehydrate, type Mutation, type QueryClient } from '@tanstack/react-query'
import type { StoredMutation } from './stored.js'
import { isWaiting } from './waiting.js'

/** The restored mutations whose changes a plain persister stored as part of the data. */
export const applied = new WeakSet<Mutation>()

/**
 * The mutations to store, in the order of their calls: those that pass the test, and those that wait
 * for a draft and can be restored. A waiting one is stored as paused, so that it is resumed.
 */
export function storeMutations(
  client: QueryClient,
  isChosen: (mutation: Mutation) => boolean,
  isListed: (mutation: Mutation) => boolean,
): StoredMutation[] {
  const kept: Mutation[] = []
  const { mutations } = dehydrate(client, {
    shouldDehydrateQuery: () => false,
    shouldDehydrateMutation(mutation) {
      const keeps = isChosen(mutation) || (isWaiting(mutation) && isListed(mutation))
      if (keeps) kept.push(mutation)
      return keeps
    },
  })
  return mutations.map((stored, index) => {
    const mutation = kept[index]!
    const state = isWaiting(mutation) ? { ...stored.state, isPaused: true } : stored.state
    return applied.has(mutation) ? { ...stored, state } : { ...stored, state, _unapplied: true }
  })
}
