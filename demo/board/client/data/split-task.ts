import { applyPatch, ok, recover, step, steps, type Result } from 'result-query'
import { toast } from 'sonner'
import { MAX_TITLE_LENGTH, type Task } from '../../../services/model'
import { api } from './api'
import { defineMutation, queryClient } from './client'
import { announce } from './messages'
import { inOrder, type Change } from './task-changes'
import { draftTask, tasks } from './tasks'

type Parts = { first: Task; second: Task }

/** Drafts of the two tasks that are to take this one's place. */
export function draftParts({ title, visibility }: Task): Parts {
  function part(suffix: string): Task {
    // A cut through an emoji would leave half of it.
    const start = title.slice(0, MAX_TITLE_LENGTH - suffix.length).replace(/\p{Cs}$/u, '')
    return draftTask({ title: start + suffix, visibility })
  }
  return { first: part(' (1 of 2)'), second: part(' (2 of 2)') }
}

const addPart = ({ title, visibility }: Task) => api.add({ title, visibility })

async function removePart({ id }: Task): Promise<Result<Task, unknown>> {
  const removed = await api.remove(id)
  // The feed may have told of this part already, and tells of its removal only a moment later.
  if (removed.ok) applyPatch(queryClient, tasks.remove(id))
  return removed
}

/**
 * Gives `null` if the API's answer did not arrive. The task may be deleted all the same, and to undo
 * its parts would then leave nothing of it.
 */
function removeOriginal({ id }: Task) {
  const unknown = () => ok(null)
  return recover(api.remove(id), { Network: unknown, Http: unknown, Parse: unknown })
}

/** Adds two tasks and deletes the old one. Only its owner may do that, so the last step can fail. */
export const splitTask = defineMutation({
  mutationKey: ['tasks', 'split'],
  scope: inOrder,
  mutationFn: ({ task, ...drafts }: Change & Parts) =>
    steps(async function* () {
      const first = yield* step(addPart(drafts.first), { undo: removePart })
      const second = yield* step(addPart(drafts.second), { undo: removePart })
      const removed = yield* step(removeOriginal(task))
      return ok({ first, second, removed })
    }),
  optimistic: ({ task, first, second }) => [
    tasks.draft(first, { saved: (parts: Parts) => parts.first }),
    tasks.draft(second, { saved: (parts: Parts) => parts.second }),
    tasks.remove(task.id),
  ],
  onSuccess({ removed }, { task }) {
    const done = `Split “${task.title}” in two`
    if (removed) announce(`${done}.`)
    else toast.warning(done, { description: 'If the old task is still on the board, delete it.' })
  },
})
