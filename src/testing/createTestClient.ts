import { QueryClient, type QueryClientConfig } from '@tanstack/react-query'

/**
 * A `QueryClient` that does not retry and leaves no garbage-collection timers behind.
 *
 * @example
 * await taskList.fetch({ client: createTestClient() })
 */
export function createTestClient(config: QueryClientConfig = {}): QueryClient {
  const quiet = { retry: false, gcTime: Infinity }
  return new QueryClient({
    ...config,
    defaultOptions: {
      ...config.defaultOptions,
      queries: { ...quiet, ...config.defaultOptions?.queries },
      mutations: { ...quiet, ...config.defaultOptions?.mutations },
    },
  })
}
