import { environmentManager, QueryClient } from '@tanstack/react-query'
import { cache } from 'react'
import { createQueryFactories } from 'result-query'

function createClient(): QueryClient {
  // With no `staleTime`, the browser would at once fetch again what the server has just sent.
  return new QueryClient({ defaultOptions: { queries: { staleTime: 30_000 } } })
}

const requestClient = cache(createClient)
let browserClient: QueryClient | undefined

/** One client for each request on the server, and one for the tab in a browser. */
export function getQueryClient(): QueryClient {
  return environmentManager.isServer() ? requestClient() : (browserClient ??= createClient())
}

export const { defineQuery, defineMutation } = createQueryFactories(getQueryClient)
