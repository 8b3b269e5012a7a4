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

/** Gives the client for a call: its own, else that of `createQueryFactories`. */
export type GetClient = (call: CallOptions | undefined) => QueryClient
