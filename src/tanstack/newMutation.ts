import type { Mutation, QueryClient } from '@tanstack/react-query'

/** A mutation in the client's cache, ready for `execute`. An observer would keep it from being collected. */
export function newMutation(client: QueryClient, options: object): Mutation {
  return client.getMutationCache().build(client, options)
}
