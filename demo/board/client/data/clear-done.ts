import { ok, partition, type Result } from 'result-query'
import { COLUMN_OF } from '../../../services/model'
import { board } from './board'
import { deleteTask } from './task-changes'
import type { Failure } from './words'

/** Deletes the finished tasks. One that cannot be deleted does not stop the rest. */
export async function clearDone(): Promise<Result<{ deleted: number; kept: number }, Failure>> {
  // Asks the server first: a teammate may have reopened a task that is still shown as done.
  const fresh = await board.fetch()
  if (!fresh.ok) return fresh

  const done = fresh.data.columns.find(({ id }) => id === COLUMN_OF.done)?.tasks ?? []
  const results = await Promise.all(done.map((task) => deleteTask.execute({ task })))
  const { data, errors } = partition(results)
  return ok({ deleted: data.length, kept: errors.length })
}
