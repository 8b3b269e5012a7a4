import { fetchResult } from 'result-query'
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

export const headers = { [USER_HEADER]: currentUser.id, 'content-type': 'application/json' }

function read<T>(path: string, data: z.ZodType<T>, signal: AbortSignal) {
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
  history: (before: number, signal: AbortSignal) =>
    read(
      before === Number.MAX_SAFE_INTEGER ? '/history' : `/history?before=${before}`,
      activityPageSchema,
      signal,
    ),
  lab: (signal: AbortSignal) => read('/lab', labSchema, signal),
  setLab: (settings: Partial<LabSettings>) => change('PATCH', '/lab', labSchema, settings),
  dropFeeds: () => change('DELETE', '/lab/feeds', z.unknown()),
}

type ErrorOf<Call> = Call extends (...args: never[]) => Promise<{ error: infer E }>
  ? NonNullable<E>
  : never

export type ReadError = ErrorOf<typeof api.get>
export type ChangeError = ErrorOf<typeof api.add>
