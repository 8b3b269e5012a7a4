import { fetchRoute } from 'result-query'
import type { NewTask, Status } from '../../../services/model'
import { USER_HEADER } from '../../contract'
// Types only, so none of the server's code is in the bundle.
import type { getHistory } from '../../server/activity-routes'
import type { Guards } from '../../server/api'
import type { Lab, LabSettings } from '../../server/lab'
import type * as routes from '../../server/task-routes'
import { currentUser } from './session'

type Handler = (...args: never[]) => unknown
type Answer = Awaited<ReturnType<(typeof api)[keyof typeof api]>>

/** Every way in which a call can fail. */
export type ApiError = NonNullable<Answer['error']>

/** Where a page of history starts: before the change with this id, or at the newest. */
export type Cursor = number | null

export const headers = { [USER_HEADER]: currentUser.id, 'content-type': 'application/json' }

async function read<Route extends Handler>(path: string, signal: AbortSignal) {
  // StrictMode starts each first load twice and aborts one at once. After this pause that one is
  // never sent, so it cannot use up the lab's fault. A real app needs no pause.
  await Promise.resolve()
  return fetchRoute<Route | Guards>(`/api${path}`, { headers, signal })
}

function change<Route extends Handler>(method: string, path: string, body?: object) {
  return fetchRoute<Route | Guards>(`/api${path}`, { method, headers, body: JSON.stringify(body) })
}

/** Each call resolves to a Result with the data and the errors of the handler that it names. */
export const api = {
  list: (signal: AbortSignal) => read<typeof routes.listTasks>('/tasks', signal),
  get: (id: number, signal: AbortSignal) => read<typeof routes.getTask>(`/tasks/${id}`, signal),
  add: (task: NewTask) => change<typeof routes.addTask>('POST', '/tasks', task),
  rename: (id: number, title: string) =>
    change<typeof routes.renameTask>('PUT', `/tasks/${id}/title`, { title }),
  move: (id: number, status: Status) =>
    change<typeof routes.moveTask>('PUT', `/tasks/${id}/status`, { status }),
  vote: (id: number) => change<typeof routes.voteForTask>('POST', `/tasks/${id}/votes`),
  remove: (id: number) => change<typeof routes.removeTask>('DELETE', `/tasks/${id}`),
  history: (before: Cursor, signal: AbortSignal) =>
    read<typeof getHistory>(before === null ? '/history' : `/history?before=${before}`, signal),
  lab: (signal: AbortSignal) => read<Lab['getSettings']>('/lab', signal),
  setLab: (settings: Partial<LabSettings>) =>
    change<Lab['changeSettings']>('PATCH', '/lab', settings),
  dropFeeds: () => change<Lab['dropFeeds']>('DELETE', '/lab/feeds'),
}
