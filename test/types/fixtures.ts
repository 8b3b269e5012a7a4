import { QueryClient } from '@tanstack/react-query'
import {
  createQueryFactories,
  defineErrors,
  type CancelledFetch,
  type InferError,
  type Result,
  type ResultError,
  type UnexpectedError,
} from 'result-query'

// Type tests are compiled and never run, so the service is only declared.

export type Task = { id: string; title: string }
export type Page = { tasks: Task[]; next: string | null }

export const TaskError = defineErrors({
  NotFound: (id: string) => ({ message: `No task ${id}`, id }),
  Forbidden: () => ({ message: 'Not your task' }),
})
export type NotFound = InferError<typeof TaskError.NotFound>
export type Forbidden = InferError<typeof TaskError.Forbidden>
export type Declared = NotFound | Forbidden

/** The errors of a hook, of `execute` and of `fetch`, spelt out. */
export type Thrown = ResultError<NotFound> | ResultError<Forbidden> | ResultError<UnexpectedError>
export type ExecuteError = Declared | UnexpectedError
export type FetchError = Declared | UnexpectedError | CancelledFetch

export declare const api: {
  list: (signal?: AbortSignal) => Promise<Result<Task[], Declared>>
  get: (id: string, signal?: AbortSignal) => Promise<Result<Task, Declared>>
  page: (cursor: string | null) => Promise<Result<Page, Declared>>
  feed: (position: number, signal?: AbortSignal) => AsyncIterable<Result<Task, Declared>>
  rename: (change: { id: string; title: string }) => Promise<Result<Task, Declared>>
  clear: () => Promise<Result<void, Declared>>
}

export const client = new QueryClient()
export const {
  defineQuery,
  defineQueryFamily,
  defineInfiniteQuery,
  defineInfiniteQueryFamily,
  defineMutation,
} = createQueryFactories(client)

export const taskList = defineQuery({
  queryKey: ['tasks', 'list'],
  queryFn: ({ signal }) => api.list(signal),
})

export const task = (id: string) =>
  defineQuery({ queryKey: ['tasks', id], queryFn: () => api.get(id) })

export const history = defineInfiniteQuery({
  queryKey: ['history'],
  queryFn: ({ pageParam }) => api.page(pageParam),
  initialPageParam: null as string | null,
  getNextPageParam: (page) => page.next,
})

export const taskById = defineQueryFamily({
  queryKey: ['tasks'],
  queryFn: (id: string, { signal }) => api.get(id, signal),
})

export const historyOf = defineInfiniteQueryFamily({
  queryKey: ['history'],
  queryFn: (_taskId: string, { pageParam }) => api.page(pageParam),
  initialPageParam: null as string | null,
  getNextPageParam: (page) => page.next,
})
