import { skipToken, useQuery } from '@tanstack/react-query'
import type { InferData, InferHookError, InferVariables, Overrides } from 'result-query'
import { factories, history, rename, title } from './definitions.js'
import { get } from './services.js'

export const { defineQueryFamily, defineInfiniteQueryFamily } = factories

export const taskById = defineQueryFamily({
  queryKey: ['tasks'] as const,
  queryFn: (id: string) => get(id),
  staleTime: 1000,
})

export const comments = defineInfiniteQueryFamily({
  queryKey: ['comments'],
  queryFn: (filter: { task: string } | undefined, { pageParam }) => get(filter?.task ?? pageParam),
  initialPageParam: '1',
  getNextPageParam: (page) => page.id,
})

export const member = (id?: string) => taskById(id ?? skipToken)
export const allComments = comments()
export const titles = taskById.with({ select: (task) => task.title })
export const seeded = (id: string) =>
  taskById(id).with({ initialData: () => (id ? { id, title: '' } : undefined) })
export const eager = title.with({ staleTime: 0 })
export const short = history.with({ maxPages: 2 })
export const patient = rename.with({ awaitRefetch: true })

export const useTask = (
  id: InferVariables<typeof taskById>,
  overrides?: Overrides<typeof taskById>,
) => useQuery(taskById(id).with(overrides).options)
export const describe = (data: InferData<typeof titles>, error: InferHookError<typeof titles>) => ({
  data,
  error,
})

// A spread makes the declaration spell out each member, `with` among them.
export const spreadQuery = { ...title }
export const spreadPages = { ...history }
export const spreadMutation = { ...rename }
export const spreadFamily = { ...taskById }
export const spreadPagedFamily = { ...comments }
