import { defineRows } from 'result-query'
import type { NewTask, Task } from '../../../services/model'
import { api } from './api'
import { defineQuery, defineQueryFamily } from './client'
import { currentUser } from './session'

export const taskList = defineQuery({
  queryKey: ['tasks', 'list'],
  queryFn: ({ signal }) => api.list(signal),
})

export const taskById = defineQueryFamily({
  queryKey: ['tasks', 'detail'],
  queryFn: (id: number, { signal }) => api.get(id, signal),
})

/** Every query that shows a task. An edit names the task, and all of these follow. */
export const tasks = defineRows<Task>({ version: 'version' }).in(taskList).in(taskById)

let lastDraftId = 0

/** A task that the server has not numbered yet has a negative id. */
export const isDraft = (task: Task): boolean => task.id < 0

export function draftTask(input: NewTask): Task {
  // From the clock, because a counter would give out a stored draft's id again after a reload.
  lastDraftId = Math.min(lastDraftId - 1, -Date.now())
  const ownerId = currentUser.id
  return {
    ...input,
    id: lastDraftId,
    columnId: 1,
    status: 'todo',
    votes: 0,
    ownerId,
    createdAt: Date.now(),
  }
}
