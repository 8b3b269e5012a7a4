import { fetchRoute } from 'result-query'
import type { NewTask, Place } from '../../../services/model'
import { KEY_HEADER, USER_HEADER } from '../../contract'
// Types only, so none of the server's code is in the bundle.
import type { getHistory } from '../../server/activity-routes'
import type { ChangeGuards, Guards } from '../../server/api'
import type * as columns from '../../server/column-routes'
import type { Lab, LabSettings } from '../../server/lab'
import type * as tasks from '../../server/task-routes'
import { currentUser } from './session'

type Handler = (...args: never[]) => unknown
/** What the outbox gives a call. Its id stays the same over retries and reloads. */
type Call = { callId: string; signal: AbortSignal }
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

function change<Route extends Handler>(method: string, path: string, call?: Call, json?: object) {
  return fetchRoute<Route | ChangeGuards>(`/api${path}`, {
    method,
    headers: call ? { ...headers, [KEY_HEADER]: call.callId } : headers,
    signal: call?.signal,
    body: JSON.stringify(json),
  })
}

/** Each call resolves to a Result with the data and the errors of the handler that it names. */
export const api = {
  board: (signal: AbortSignal) => read<typeof columns.getBoard>('/board', signal),
  get: (id: number, signal: AbortSignal) => read<typeof tasks.getTask>(`/tasks/${id}`, signal),
  history: (before: Cursor, signal: AbortSignal) =>
    read<typeof getHistory>(before === null ? '/history' : `/history?before=${before}`, signal),

  add: (columnId: number, task: NewTask, call: Call) =>
    change<typeof columns.addTaskTo>('POST', `/columns/${columnId}/tasks`, call, task),
  rename: (id: number, title: string, call: Call) =>
    change<typeof tasks.renameTask>('PUT', `/tasks/${id}/title`, call, { title }),
  place: (id: number, place: Place, call: Call) =>
    change<typeof tasks.placeTask>('PUT', `/tasks/${id}/place`, call, place),
  vote: (id: number, call: Call) =>
    change<typeof tasks.voteForTask>('POST', `/tasks/${id}/votes`, call),
  split: (id: number, call: Call) =>
    change<typeof tasks.splitTask>('POST', `/tasks/${id}/split`, call),
  remove: (id: number, call: Call) =>
    change<typeof tasks.removeTask>('DELETE', `/tasks/${id}`, call),

  addColumn: (title: string, call: Call) =>
    change<typeof columns.addColumn>('POST', '/columns', call, { title }),
  placeColumn: (id: number, before: Place['before'], call: Call) =>
    change<typeof columns.moveColumn>('PUT', `/columns/${id}/place`, call, { before }),
  removeColumn: (id: number, call: Call) =>
    change<typeof columns.removeColumn>('DELETE', `/columns/${id}`, call),

  lab: (signal: AbortSignal) => read<Lab['getSettings']>('/lab', signal),
  setLab: (settings: Partial<LabSettings>) =>
    change<Lab['changeSettings']>('PATCH', '/lab', undefined, settings),
  dropFeeds: () => change<Lab['dropFeeds']>('DELETE', '/lab/feeds'),
}
