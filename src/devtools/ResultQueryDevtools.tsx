'use client'

import type { QueryClient } from '@tanstack/react-query'
import type { ReactElement } from 'react'
import { Floating } from './Floating.js'

declare const process: { env: { NODE_ENV?: string } }

/**
 * A floating button that opens the panel. In production it renders nothing, and bundlers leave the
 * panel out. `client` is by default the provider's.
 *
 * @example
 * <QueryClientProvider client={queryClient}>
 *   <App />
 *   <ResultQueryDevtools />
 * </QueryClientProvider>
 */
export function ResultQueryDevtools(props: {
  client?: QueryClient | undefined
}): ReactElement | null {
  return process.env.NODE_ENV === 'production' ? null : <Floating client={props.client} />
}
