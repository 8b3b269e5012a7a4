import { ok, type Result } from 'result-query'
import type { Task } from '../../../services/model'
import { deleteTask } from './task-changes'
import { taskList } from './tasks'
import type { Failure } from './words'

export type Clearance = { deleted: number; kept: { task: Task; error: Failure }[] }

/** Deletes the finished tasks one by one. One that cannot be deleted does not stop the rest. */
export async function clearDone(): Promise<Result<Clearance, Failure>> {
  // Asks the server first: a teammate may have reopened a task that is still shown as done.
  const tasks = await taskList.fetch()
  if (!tasks.ok) return tasks

  const clearance: Clearance = { deleted: 0, kept: [] }
  for (const task of tasks.data.filter(({ status }) => status === 'done')) {
    const result = await deleteTask.execute({ task })
    if (result.ok) clearance.deleted += 1
    else clearance.kept.push({ task, error: result.error })
  }
  return ok(clearance)
}
