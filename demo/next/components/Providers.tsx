'use client'

import { QueryClientProvider } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { ResultQueryDevtools } from 'result-query/devtools'
import { getQueryClient } from '../data/client'

export function Providers({ children }: { children: ReactNode }) {
  const [client] = useState(getQueryClient)
  return (
    <QueryClientProvider client={client}>
      {children}
      <ResultQueryDevtools />
    </QueryClientProvider>
  )
}
