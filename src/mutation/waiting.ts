import type { Mutation } from '@tanstack/react-query'

/**
 * The mutations whose `mutationFn` waits in `whenSaved`. They have sent nothing, although TanStack
 * does not count them as paused.
 */
export const waiting = new WeakSet<Mutation>()
