import type { Mutation } from '@tanstack/react-query'
import { isRemoved, refuse } from './stopRemoved.js'

/** For each mutation, how many of its calls of `whenSaved` wait. */
const waits = new WeakMap<Mutation, number>()
const sent = new WeakSet<Mutation>()

/**
 * Whether its `mutationFn` waits in `whenSaved`, and has sent nothing through it. TanStack does not
 * count such a mutation as paused, but it is as safe to store.
 */
export function isWaiting(mutation: Mutation): boolean {
  return !!waits.get(mutation) && !sent.has(mutation)
}

export function countWait(mutation: Mutation, change: 1 | -1): void {
  waits.set(mutation, (waits.get(mutation) ?? 0) + change)
}

/**
 * Notes that a part of it is about to go to the server, and throws if it has left its cache. Returns
 * whether it was waiting until now.
 */
export function markSent(mutation: Mutation): boolean {
  if (isRemoved(mutation)) refuse()
  const wasWaiting = isWaiting(mutation)
  sent.add(mutation)
  return wasWaiting
}
