import type { Mutation, QueryClient } from '@tanstack/react-query'
import { storeOf } from '../rows/state.js'
import { announceMutation } from '../tanstack/announceMutation.js'

/** For each mutation, how many of its calls of `whenSaved` wait. */
const waits = new WeakMap<Mutation, number>()
const sent = new WeakSet<Mutation>()
/** For each pending row's waiters, how many could not yet be matched with their mutation. */
const unmatched = new WeakMap<object, number>()

/**
 * Whether its `mutationFn` waits in `whenSaved`, and has sent nothing through it. TanStack does not
 * count such a mutation as paused, but it is as safe to store.
 */
export function isWaiting(mutation: Mutation): boolean {
  return !!waits.get(mutation) && !sent.has(mutation)
}

/** Of several mutations that may have called, all have once there are as many calls. */
function sureCallers(possible: Mutation[], waiters: object): Mutation[] {
  if (possible.length === 1) return possible
  const running = possible.filter((one) => !isWaiting(one))
  const calls = (unmatched.get(waiters) ?? 0) + 1
  const sure = calls < running.length ? [] : running
  unmatched.set(waiters, calls - sure.length)
  return sure
}

/** From now on, follows the client's calls of `whenSaved`, and makes a persister save after each. */
export function watchWaiting(client: QueryClient): void {
  function count(callers: Mutation[], change: 1 | -1): void {
    for (const caller of callers) {
      waits.set(caller, (waits.get(caller) ?? 0) + change)
      announceMutation(client, caller)
    }
  }

  storeOf(client).waitListener = {
    waits(possible, waiters) {
      const callers = sureCallers(possible, waiters)
      count(callers, 1)
      return () => count(callers, -1)
    },
    sends(caller) {
      if (!caller) return
      const wasWaiting = isWaiting(caller)
      sent.add(caller)
      if (wasWaiting) announceMutation(client, caller)
    },
  }
}
