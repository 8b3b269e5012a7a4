import { fetchResult, type HttpError, type NetworkError, type ParseError } from 'result-query'
import { z } from 'zod'
import { activityPageSchema, taskSchema, type NewTask, type Status } from '../../../services/model'
import {
  changeErrorSchema,
  labSchema,
  readErrorSchema,
  USER_HEADER,
  type LabSettings,
} from '../../contract'
import { currentUser } from './session'

/** Every declared way in which a call can fail. */
export type ApiError = z.infer<typeof changeErrorSchema> | NetworkError | HttpError | ParseError

/** Where a page of history starts: before the change with this id, or at the newest. */
export type Cursor = number | null

export const headers = { [USER_HEADER]: currentUser.id, 'content-type': 'application/json' }

async function read<T>(path: string, data: z.ZodType<T>, signal: AbortSignal) {
  // StrictMode starts each first load twice and aborts one at once. After this pause that one is
  // never sent, so it cannot use up the lab's fault. A real app needs no pause.
  await Promise.resolve()
  return fetchResult(`/api${path}`, { data, errors: readErrorSchema, headers, signal })
}

function change<T>(method: string, path: string, data: z.ZodType<T>, body?: object) {
  const init = { method, headers, body: JSON.stringify(body) }
  return fetchResult(`/api${path}`, { data, errors: changeErrorSchema, ...init })
}

/** Each call resolves to a Result, with both sides checked against the schemas. */
export const api = {
  list: (signal: AbortSignal) => read('/tasks', z.array(taskSchema), signal),
  get: (id: number, signal: AbortSignal) => read(`/tasks/${id}`, taskSchema, signal),
  add: (task: NewTask) => change('POST', '/tasks', taskSchema, task),
  rename: (id: number, title: string) => change('PUT', `/tasks/${id}/title`, taskSchema, { title }),
  move: (id: number, status: Status) =>
    change('PUT', `/tasks/${id}/status`, taskSchema, { status }),
  vote: (id: number) => change('POST', `/tasks/${id}/votes`, taskSchema),
  remove: (id: number) => change('DELETE', `/tasks/${id}`, taskSchema),
  history: (before: Cursor, signal: AbortSignal) =>
    read(before === null ? '/history' : `/history?before=${before}`, activityPageSchema, signal),
  lab: (signal: AbortSignal) => read('/lab', labSchema, signal),
  setLab: (settings: Partial<LabSettings>) => change('PATCH', '/lab', labSchema, settings),
  dropFeeds: () => change('DELETE', '/lab/feeds', z.unknown()),
}
