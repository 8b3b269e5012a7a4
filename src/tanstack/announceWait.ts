import type { Mutation, QueryClient } from '@tanstack/react-query'

/** Makes a persister save again, for a wait that TanStack knows nothing of. */
export function announceWait(client: QueryClient, mutation: Mutation, waiting: boolean): void {
  const action = waiting ? ({ type: 'pause' } as const) : ({ type: 'continue' } as const)
  client.getMutationCache().notify({ type: 'updated', mutation, action })
}
