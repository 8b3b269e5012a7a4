import type { QueryClient } from '@tanstack/react-query'
import { buildMutation } from '../mutation/buildMutation.js'
import { stopRemoved } from '../mutation/stopRemoved.js'
import { buildFamily, type PlainFamilyConfig } from '../query/buildFamily.js'
import { buildQuery } from '../query/buildQuery.js'
import type { GetClient } from '../definition/client.js'
import type { PlainMutationConfig } from '../mutation/mutationOptions.js'
import type { PlainQueryConfig } from '../query/queryOptions.js'
import type { QueryFactories } from './QueryFactories.js'

/**
 * Makes the functions that define queries and mutations.
 *
 * `client` serves `fetch`, `ensure` and `execute`; hooks use their provider's. A function is asked
 * at each such call, so a server can share definitions between requests and never data.
 *
 * @example
 * export const { defineQuery, defineMutation } = createQueryFactories(queryClient)
 */
export function createQueryFactories(client: QueryClient | (() => QueryClient)): QueryFactories
export function createQueryFactories(client: QueryClient | (() => QueryClient)): unknown {
  const getClient: GetClient = (call) =>
    call?.client ?? (typeof client === 'function' ? client() : client)
  // A hook's mutation may be paused before any code of its definition has run.
  if (typeof client === 'object') stopRemoved(client)
  return {
    defineQuery: (config: PlainQueryConfig) => buildQuery(getClient, 'fetchQuery', config),
    defineInfiniteQuery: (config: PlainQueryConfig) =>
      buildQuery(getClient, 'fetchInfiniteQuery', config),
    defineQueryFamily: (config: PlainFamilyConfig) => buildFamily(getClient, 'fetchQuery', config),
    defineInfiniteQueryFamily: (config: PlainFamilyConfig) =>
      buildFamily(getClient, 'fetchInfiniteQuery', config),
    defineMutation: (config: PlainMutationConfig) => buildMutation(getClient, config),
  }
}
