import type { Mutation } from '@tanstack/react-query'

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

/** Notes that a part of it has gone to the server. Returns whether it was waiting until now. */
export function markSent(mutation: Mutation): boolean {
  const wasWaiting = isWaiting(mutation)
  sent.add(mutation)
  return wasWaiting
}
