import type { QueryClient } from '@tanstack/react-query'

export interface CallOptions {
  /** The client for this call. By default the one given to `createQueryFactories`. */
  client?: QueryClient | undefined
}

export type GetClient = (call: CallOptions | undefined) => QueryClient
