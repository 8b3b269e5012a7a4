import { useMutation } from '@tanstack/react-query'
import type { Status, Task } from '../../../services/model'
import { reportFailure } from '../data/messages'
import { draftParts, splitTask } from '../data/split-task'
import { deleteTask, moveTask, renameTask, voteForTask, type Change } from '../data/task-changes'
import { titleProblem, type Failure } from '../data/words'

export type TaskActions = {
  rename: (title: string) => void
  /** What was typed for the last rename, if that failed. */
  failedRename: { text: string; problem: string | undefined } | undefined
  forgetFailedRename: () => void
  move: (status: Status) => void
  vote: () => void
  remove: () => void
  split: () => void
}

// The callbacks are options of the hook, not of `mutate`: a moved or deleted card has unmounted by
// the time the server answers, and TanStack then skips those given to `mutate`.
export function useTaskActions(task: Task): TaskActions {
  const rename = useMutation(renameTask.with({ onError: report('rename') }).options)
  const move = useMutation(moveTask.with({ onError: report('move') }).options)
  const vote = useMutation(voteForTask.with({ onError: report('vote for') }).options)
  const remove = useMutation(deleteTask.with({ onError: report('delete') }).options)
  const split = useMutation(splitTask.with({ onError: report('split') }).options)

  return {
    rename: (title) => rename.mutate({ task, title }),
    failedRename: rename.isError
      ? { text: rename.variables.title, problem: titleProblem(rename.error.error) }
      : undefined,
    forgetFailedRename: rename.reset,
    move: (status) => move.mutate({ task, status }),
    vote: () => vote.mutate({ task }),
    remove: () => remove.mutate({ task }),
    split: () => split.mutate({ task, ...draftParts(task) }),
  }
}

function report(verb: string) {
  return ({ error }: { error: Failure }, { task }: Change): void => {
    // The draft that this change waited for was refused, and that has its own message.
    if (error.type !== 'NeverSaved') reportFailure(`${verb} “${task.title}”`, error)
  }
}
