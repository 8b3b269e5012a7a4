import { useMutation } from '@tanstack/react-query'
import type { Task } from '../../../services/model'
import { draftParts } from '../data/drafts'
import { deleteTask, moveTask, renameTask, splitTask, voteForTask } from '../data/task-changes'
import { titleProblem } from '../data/words'

export type TaskActions = {
  rename: (title: string) => void
  /** What was typed for the last rename, if that failed. */
  failedRename: { text: string; problem: string | undefined } | undefined
  forgetFailedRename: () => void
  move: (columnId: number) => void
  vote: () => void
  remove: () => void
  split: () => void
}

export function useTaskActions(task: Task): TaskActions {
  const rename = useMutation(renameTask.options)
  const move = useMutation(moveTask.options)
  const vote = useMutation(voteForTask.options)
  const remove = useMutation(deleteTask.options)
  const split = useMutation(splitTask.options)

  return {
    rename: (title) => rename.mutate({ task, title }),
    failedRename: rename.isError
      ? { text: rename.variables.title, problem: titleProblem(rename.error.error) }
      : undefined,
    forgetFailedRename: rename.reset,
    move: (to) => move.mutate({ task, to, before: null }),
    vote: () => vote.mutate({ task }),
    remove: () => remove.mutate({ task }),
    split: () => split.mutate({ task, ...draftParts(task) }),
  }
}
