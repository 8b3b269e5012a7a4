import { ok, recover } from 'result-query'
import type { Status, Task } from '../../../services/model'
import { api } from './api'
import { defineMutation } from './client'
import { announce } from './messages'
import { tasks } from './tasks'
import { STATUS_NAMES } from './words'

/** Each change carries its task as that was shown, so that a message can name it. */
export type Change = { task: Task }

/**
 * Changes in this scope are sent one at a time, since their order matters: the last move must be
 * the one that stays, and a title must be free before it is used again. Each still shows at once.
 */
export const inOrder = { id: 'tasks' }

export const addTask = defineMutation({
  mutationKey: ['tasks', 'add'],
  scope: inOrder,
  mutationFn: ({ task: { title, visibility } }: Change) => api.add({ title, visibility }),
  optimistic: ({ task }) => [tasks.draft(task)],
  onSuccess: (saved) => announce(`Added “${saved.title}”.`),
})

// The task may still be a draft. `whenSaved` waits for the id that the server gives it.
export const renameTask = defineMutation({
  mutationKey: ['tasks', 'rename'],
  scope: inOrder,
  mutationFn: ({ task, title }: Change & { title: string }) =>
    tasks.whenSaved(task.id, (id) => api.rename(id, title)),
  optimistic: ({ task, title }) => [tasks.update(task.id, { title })],
  onSuccess: (saved) => announce(`Renamed to “${saved.title}”.`),
})

export const moveTask = defineMutation({
  mutationKey: ['tasks', 'move'],
  scope: inOrder,
  mutationFn: ({ task, status }: Change & { status: Status }) =>
    tasks.whenSaved(task.id, (id) => api.move(id, status)),
  optimistic: ({ task, status }) => [tasks.update(task.id, { status })],
  onSuccess: (saved) => announce(`Moved “${saved.title}” to ${STATUS_NAMES[saved.status]}.`),
})

// Votes add up to the same in any order, so they need no scope.
export const voteForTask = defineMutation({
  mutationKey: ['tasks', 'vote'],
  mutationFn: ({ task }: Change) => tasks.whenSaved(task.id, api.vote),
  optimistic: ({ task }) => [tasks.update(task.id, ({ votes }) => ({ votes: votes + 1 }))],
  onSuccess: (saved) => announce(`Voted for “${saved.title}”.`),
})

export const deleteTask = defineMutation({
  mutationKey: ['tasks', 'delete'],
  scope: inOrder,
  // A task that is gone already is what the user asked for.
  mutationFn: ({ task }: Change) =>
    recover(tasks.whenSaved(task.id, api.remove), { NotFound: () => ok(null) }),
  optimistic: ({ task }) => [tasks.remove(task.id)],
  onSuccess: (_, { task }) => announce(`Deleted “${task.title}”.`),
})
