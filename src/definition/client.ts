import type { QueryClient } from '@tanstack/react-query'

/**
 * The options of `fetch`, `ensure` and `execute`.
 *
 * @example
 * await taskList.fetch({ client: createTestClient() })
 */
export interface CallOptions {
  /** The client for this call. By default the one given to `createQueryFactories`. */
  client?: QueryClient | undefined
}

export type GetClient = (call: CallOptions | undefined) => QueryClient
