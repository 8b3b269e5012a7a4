import { ok, recover } from 'result-query'
import { queued } from 'result-query/outbox'
import type { Parts, Task } from '../../../services/model'
import { api } from './api'
import { columns, tasks } from './board'
import { defineMutation } from './client'
import { savedAnchor } from './drafts'
import { announce, reportChange } from './messages'

/** Each change carries its task as that was shown, so that a message can name it. */
type Change = { task: Task }
type Move = Change & { to: number; before: number | null }

// The server answers a repeated `callId` with its first reply, so the outbox may send a call again.
const idempotent = { idempotent: true }

// The column may still be a draft. `whenSaved` gives the id that the server gave it.
export const addTask = defineMutation({
  mutationKey: ['task', 'add'],
  mutationFn: queued(
    ({ task: { columnId, title, visibility } }: Change, call) =>
      columns.whenSaved(columnId, (id) => api.add(id, { title, visibility }, call)),
    idempotent,
  ),
  optimistic: ({ task }) => [tasks.draft(task, { to: task.columnId })],
  onSuccess: (saved) => announce(`Added “${saved.title}”.`),
  onError: reportChange,
})

export const renameTask = defineMutation({
  mutationKey: ['task', 'rename'],
  mutationFn: queued(
    ({ task, title }: Change & { title: string }, call) =>
      tasks.whenSaved(task.id, (id) => api.rename(id, title, call)),
    idempotent,
  ),
  optimistic: ({ task, title }) => [tasks.update(task.id, { title })],
  onSuccess: (saved) => announce(`Renamed to “${saved.title}”.`),
  onError: reportChange,
})

export const moveTask = defineMutation({
  mutationKey: ['task', 'move'],
  mutationFn: queued(async (move: Move, call) => {
    const before = await savedAnchor(tasks, move.before)
    return columns.whenSaved(move.to, (to) =>
      tasks.whenSaved(move.task.id, (id) => api.place(id, { to, before }, call)),
    )
  }, idempotent),
  optimistic: ({ task, to, before }) => [tasks.move(task.id, { to, before })],
  onSuccess: (saved) => announce(`Moved “${saved.title}”.`),
  onError: reportChange,
})

export const voteForTask = defineMutation({
  mutationKey: ['task', 'vote'],
  mutationFn: queued(
    ({ task }: Change, call) => tasks.whenSaved(task.id, (id) => api.vote(id, call)),
    idempotent,
  ),
  optimistic: ({ task }) => [tasks.update(task.id, ({ votes }) => ({ votes: votes + 1 }))],
  onSuccess: (saved) => announce(`Voted for “${saved.title}”.`),
  onError: reportChange,
})

export const deleteTask = defineMutation({
  mutationKey: ['task', 'delete'],
  mutationFn: queued(({ task }: Change, call) => {
    const removed = tasks.whenSaved(task.id, (id) => api.remove(id, call))
    // A task that is gone already is what the user asked for.
    return recover(removed, { NotFound: () => ok(null) })
  }, idempotent),
  optimistic: ({ task }) => [tasks.remove(task.id)],
  onSuccess: (_, { task }) => announce(`Deleted “${task.title}”.`),
  onError: reportChange,
})

/** Three edits, which the server makes in one transaction: they stay or go back together. */
export const splitTask = defineMutation({
  mutationKey: ['task', 'split'],
  mutationFn: queued(({ task }: Change & Parts, call) => api.split(task.id, call), idempotent),
  optimistic: ({ task, first, second }) => [
    tasks.draft(first, {
      to: task.columnId,
      before: task.id,
      saved: (parts: Parts) => parts.first,
    }),
    tasks.draft(second, {
      to: task.columnId,
      before: task.id,
      saved: (parts: Parts) => parts.second,
    }),
    tasks.remove(task.id),
  ],
  onSuccess: (_, { task }) => announce(`Split “${task.title}” in two.`),
  onError: reportChange,
})
