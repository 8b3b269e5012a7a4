import type { InferErrorFromTag } from '@tanstack/react-query'
import { patch } from 'result-query'
import type { NewTask, Status, Task } from '../../../services/model'
import { api } from './api'
import { defineMutation, defineQuery } from './client'
import { currentUser } from './session'

export const taskList = defineQuery({
  queryKey: ['tasks', 'list'],
  queryFn: ({ signal }) => api.list(signal),
})

export const taskDetail = (id: number) =>
  defineQuery({
    queryKey: ['tasks', 'detail', id],
    queryFn: ({ signal }) => api.get(id, signal),
  })

/** A hook's `error` for either query. A definition's key carries it. */
export type TaskQueryError = InferErrorFromTag<never, typeof taskList.queryKey>

/** The same edit, wherever that task is shown. */
export const editTask = (id: number, edit: (task: Task) => Task) => [
  patch(taskList, (tasks) => tasks.map((task) => (task.id === id ? edit(task) : task))),
  patch(taskDetail(id), edit),
]

export const dropTask = (id: number) =>
  patch(taskList, (tasks) => tasks.filter((task) => task.id !== id))

let lastDraftId = 0

/** A task that the server has not numbered yet has a negative id. */
export const isDraft = (task: Task): boolean => task.id < 0

export function draftTask(input: NewTask): Task {
  lastDraftId -= 1
  const ownerId = currentUser.id
  return { ...input, id: lastDraftId, status: 'todo', votes: 0, ownerId, createdAt: Date.now() }
}

export const addTask = defineMutation({
  mutationKey: ['tasks', 'add'],
  mutationFn: ({ title, visibility }: Task) => api.add({ title, visibility }),
  optimistic: (draft) => [
    patch(taskList, (tasks) => [...tasks, draft], {
      confirm: (tasks, saved: Task) => [...tasks.filter(({ id }) => id !== saved.id), saved],
    }),
  ],
})

// The last rename or move must be the one that stays, so each kind is sent in order. A queued
// change still shows at once.
export const renameTask = defineMutation({
  mutationKey: ['tasks', 'rename'],
  scope: { id: 'rename' },
  mutationFn: ({ task, title }: { task: Task; title: string }) => api.rename(task.id, title),
  optimistic: ({ task, title }) => editTask(task.id, (shown) => ({ ...shown, title })),
})

export const moveTask = defineMutation({
  mutationKey: ['tasks', 'move'],
  scope: { id: 'move' },
  mutationFn: ({ task, status }: { task: Task; status: Status }) => api.move(task.id, status),
  optimistic: ({ task, status }) => editTask(task.id, (shown) => ({ ...shown, status })),
})

export const voteForTask = defineMutation({
  mutationKey: ['tasks', 'vote'],
  mutationFn: (task: Task) => api.vote(task.id),
  optimistic: (task) => editTask(task.id, (shown) => ({ ...shown, votes: shown.votes + 1 })),
})

export const deleteTask = defineMutation({
  mutationKey: ['tasks', 'delete'],
  mutationFn: (task: Task) => api.remove(task.id),
  optimistic: (task) => [dropTask(task.id)],
  invalidates: (task) => [taskDetail(task.id)],
})
