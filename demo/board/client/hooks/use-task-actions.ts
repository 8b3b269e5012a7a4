import { useMutation } from '@tanstack/react-query'
import type { Status, Task } from '../../../services/model'
import { announce, reportFailure } from '../data/messages'
import { deleteTask, moveTask, renameTask, voteForTask } from '../data/tasks'
import { STATUS_NAMES, titleProblem } from '../data/words'

export type TaskActions = {
  rename: (title: string) => void
  /** What was typed for the last rename, if that failed. */
  failedRename: { text: string; problem: string | undefined } | undefined
  forgetFailedRename: () => void
  move: (status: Status) => void
  vote: () => void
  remove: () => void
}

// The callbacks are options of the hook, not of `mutate`: a moved or deleted card has unmounted by
// the time the server answers, and TanStack then skips those given to `mutate`.
export function useTaskActions(task: Task): TaskActions {
  const rename = useMutation({
    ...renameTask.options,
    onSuccess: (saved) => announce(`Renamed to “${saved.title}”.`),
    onError: ({ error }, change) => reportFailure(`rename “${change.task.title}”`, error),
  })
  const move = useMutation({
    ...moveTask.options,
    onSuccess: (saved) => announce(`Moved “${saved.title}” to ${STATUS_NAMES[saved.status]}.`),
    onError: ({ error }, change) => reportFailure(`move “${change.task.title}”`, error),
  })
  const vote = useMutation({
    ...voteForTask.options,
    onSuccess: (saved) => announce(`Voted for “${saved.title}”.`),
    onError: ({ error }, { title }) => reportFailure(`vote for “${title}”`, error),
  })
  const remove = useMutation({
    ...deleteTask.options,
    onSuccess: (deleted) => announce(`Deleted “${deleted.title}”.`),
    onError: ({ error }, { title }) => reportFailure(`delete “${title}”`, error),
  })

  return {
    rename: (title) => rename.mutate({ task, title }),
    failedRename: rename.isError
      ? { text: rename.variables.title, problem: titleProblem(rename.error.error) }
      : undefined,
    forgetFailedRename: rename.reset,
    move: (status) => move.mutate({ task, status }),
    vote: () => vote.mutate(task),
    remove: () => remove.mutate(task),
  }
}
