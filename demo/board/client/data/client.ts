import { QueryClient } from '@tanstack/react-query'
import { createQueryFactories } from 'result-query'

export const queryClient = new QueryClient({
  // By default a crash or a lost connection is tried again, which would hide the lab's one-off
  // faults. Leave this out of a real app.
  defaultOptions: { queries: { retry: false } },
})

export const { defineQuery, defineQueryFamily, defineInfiniteQuery, defineMutation } =
  createQueryFactories(queryClient)
