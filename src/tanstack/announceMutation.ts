import type { Mutation, QueryClient } from '@tanstack/react-query'

/** Makes a persister save again, with an event that repeats whether the mutation is paused. */
export function announceMutation(client: QueryClient, mutation: Mutation): void {
  const action = mutation.state.isPaused
    ? ({ type: 'pause' } as const)
    : ({ type: 'continue' } as const)
  client.getMutationCache().notify({ type: 'updated', mutation, action })
}
