// Real changes that the server will not take, for a visitor to try.
import { toast } from 'sonner'
import { MAX_TITLE_LENGTH, type Task } from '../../../services/model'
import { board } from './board'
import { draftTask, isDraft } from './drafts'
import { reportFailure } from './messages'
import { currentUser } from './session'
import { addTask, deleteTask, renameTask } from './task-changes'

/** The first saved team task that passes the test. If there is none, the visitor is told. */
export async function pickTask(
  test: (task: Task) => boolean = () => true,
): Promise<Task | undefined> {
  const loaded = await board.ensure()
  if (!loaded.ok) return void reportFailure('load the board', loaded.error)
  const found = loaded.data.columns
    .flatMap((column) => column.tasks)
    .find((task) => !isDraft(task) && task.visibility === 'team' && test(task))
  if (!found) toast.info('There is no task for that. Add one as another account.')
  return found
}

export async function deleteTeammatesTask(): Promise<void> {
  const task = await pickTask(({ ownerId }) => ownerId !== currentUser.id)
  if (task) void deleteTask.execute({ task })
}

export async function addTitleTwice(): Promise<void> {
  const task = await pickTask()
  if (!task) return
  const { title, visibility, columnId, status } = task
  void addTask.execute({ task: draftTask({ title, visibility, columnId, status }) })
}

export async function overfillTitle(): Promise<void> {
  const task = await pickTask()
  if (task)
    void renameTask.execute({ task, title: task.title.padEnd(MAX_TITLE_LENGTH + 8, ' and more') })
}
