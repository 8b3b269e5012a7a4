// The steps that the task service is made of. Each write leaves its line of history.
import { and, eq, sql } from 'drizzle-orm'
import type { SQLiteUpdateSetSource } from 'drizzle-orm/sqlite-core'
import { ok, type Result } from 'result-query/result'
import { endOf, makeRoom } from './db/arrange'
import type { Connection } from './db/database'
import { activity, columns, taskFields, tasks, tasksVisibleTo } from './db/tables'
import { BoardError, type Forbidden, type NotFound } from './errors'
import { userName, type Activity, type NewTask, type Place, type Task } from './model'

/** A transaction, and the user whom its lines of history name. */
export type Writer = { tx: Connection; userId: string }

type Target = Pick<Task, 'columnId' | 'status'> & Pick<Place, 'before'>

export async function find(
  db: Connection,
  userId: string,
  id: number,
): Promise<Result<Task, NotFound | Forbidden>> {
  const task = await db.select(taskFields).from(tasks).where(eq(tasks.id, id)).get()
  if (!task) return BoardError.NotFound(id)
  if (task.visibility === 'private' && task.ownerId !== userId) {
    return BoardError.Forbidden(`This task is private to ${userName(task.ownerId)}.`)
  }
  return ok(task)
}

export async function insert(writer: Writer, input: NewTask, target: Target): Promise<Task> {
  const { tx, userId: ownerId } = writer
  const { title, visibility } = input
  const { columnId, status } = target
  const position = await positionAt(writer, target, true)
  const row = { title, visibility, ownerId, columnId, status, position, createdAt: Date.now() }
  return record(writer, 'added', await tx.insert(tasks).values(row).returning(taskFields).get())
}

export async function update(
  writer: Writer,
  id: number,
  kind: Activity['kind'],
  values: SQLiteUpdateSetSource<typeof tasks>,
): Promise<Task> {
  const task = await writer.tx
    .update(tasks)
    .set({ ...values, version: sql`${tasks.version} + 1` })
    .where(eq(tasks.id, id))
    .returning(taskFields)
    .get()
  return record(writer, kind, task)
}

export async function relocate(writer: Writer, task: Task, target: Target): Promise<Task> {
  const { columnId, status } = target
  const position = await positionAt(writer, target, columnId !== task.columnId)
  return update(writer, task.id, 'moved', { columnId, status, position })
}

export async function erase(writer: Writer, task: Task): Promise<Task> {
  await writer.tx.delete(tasks).where(eq(tasks.id, task.id))
  return record(writer, 'deleted', task)
}

/** Without its anchor, a task that enters the column goes to the end, and one in it stays put. */
async function positionAt(
  { tx, userId }: Writer,
  { columnId, before }: Target,
  enters: boolean,
): Promise<number | undefined> {
  const column = eq(tasks.columnId, columnId)
  // Someone else's private task is no anchor, or a move would give away where it is.
  const isHidden =
    before && !(await tx.$count(tasks, and(eq(tasks.id, before), tasksVisibleTo(userId))))
  const position = isHidden ? undefined : await makeRoom(tx, tasks, before, column)
  return position ?? (enters ? endOf(tx, tasks, column) : undefined)
}

async function record({ tx, userId }: Writer, kind: Activity['kind'], task: Task): Promise<Task> {
  const { id: taskId, title, status, visibility, columnId } = task
  const columnTitle = sql`(SELECT ${columns.title} FROM ${columns} WHERE ${columns.id} = ${columnId})`
  await tx.insert(activity).values({
    kind,
    actorId: userId,
    taskId,
    title,
    status,
    visibility,
    columnTitle,
    at: Date.now(),
  })
  return task
}
