import type { Result } from 'result-query'
import { defineInfiniteQuery, defineQuery, defineQueryFamily, type Declared } from './fixtures'

// Type tests are compiled and never run, so the service is only declared.

export type Status = 'todo' | 'done'
export interface Task {
  id: number
  title: string
  status: Status
  rank: number
  updatedAt: string
  note?: string
}

type Answer<T> = Promise<Result<T, Declared>>
export declare function load<T>(): Answer<T>
export declare const api: {
  add: (title: string) => Answer<Task>
  rename: (id: number, title: string) => Answer<Task>
  remove: (id: number) => Answer<void>
}

/** A definition whose data is `T`. */
export const holding = <T extends {} | null>() =>
  defineQuery({ queryKey: ['any'], queryFn: () => load<T>() })

export const taskList = holding<Task[]>()
export const task = defineQueryFamily({
  queryKey: ['tasks'],
  queryFn: (_id: number) => load<Task>(),
})
export const byStatus = defineQueryFamily({
  queryKey: ['status'],
  queryFn: (_status: Status) => load<Task[]>(),
})
export const history = defineInfiniteQuery({
  queryKey: ['history'],
  queryFn: () => load<{ items: Task[]; next: number | null }>(),
  initialPageParam: 0,
  getNextPageParam: (page) => page.next,
})
