import { eq, or, sql } from 'drizzle-orm'
import type { SQLiteUpdateSetSource } from 'drizzle-orm/sqlite-core'
import {
  andThen,
  isUnexpected,
  ok,
  tryAsync,
  type Result,
  type UnexpectedError,
} from 'result-query/result'
import type { Connection, Database } from './db/database'
import { activity, tasks } from './db/tables'
import { violates } from './db/violates'
import {
  BoardError,
  type DuplicateTitle,
  type Forbidden,
  type NotFound,
  type UnknownUser,
} from './errors'
import { userName, type Activity, type NewTask, type Status, type Task } from './model'

type Outcome<T, E = never> = Promise<Result<T, E | UnexpectedError>>
type Unreachable = NotFound | Forbidden
type ChangeError = Unreachable | UnknownUser

/**
 * Anyone may see and edit a team task, only its owner a private one, and only its owner may delete
 * either. Input has already been through the schemas in model.ts.
 */
export type TaskService = {
  list: (userId: string) => Outcome<Task[]>
  get: (userId: string, id: number) => Outcome<Task, Unreachable>
  add: (userId: string, input: NewTask) => Outcome<Task, DuplicateTitle | UnknownUser>
  rename: (userId: string, id: number, title: string) => Outcome<Task, ChangeError | DuplicateTitle>
  move: (userId: string, id: number, status: Status) => Outcome<Task, ChangeError>
  vote: (userId: string, id: number) => Outcome<Task, ChangeError>
  remove: (userId: string, id: number) => Outcome<Task, ChangeError>
}

export function createTaskService(db: Database): TaskService {
  /** Makes a change and its line of history together, or neither. */
  async function change<E>(
    actorId: string,
    kind: Activity['kind'],
    work: (tx: Connection) => Promise<Result<Task, E>>,
  ): Outcome<Task, E | UnknownUser> {
    const written = await tryAsync({
      try: () =>
        db.write(async (tx) => {
          const result = await work(tx)
          if (result.ok) await record(tx, actorId, kind, result.data)
          return result
        }),
    })
    if (written.ok) return written.data
    return violates(written.error.cause, 'FOREIGNKEY') ? BoardError.UnknownUser() : written
  }

  function update(
    userId: string,
    id: number,
    kind: Activity['kind'],
    values: SQLiteUpdateSetSource<typeof tasks>,
  ): Outcome<Task, ChangeError> {
    return change(userId, kind, async (tx): Promise<Result<Task, Unreachable>> => {
      const found = await find(tx, userId, id)
      if (!found.ok) return found
      const changed = { ...values, version: sql`${tasks.version} + 1` }
      return ok(await tx.update(tasks).set(changed).where(eq(tasks.id, id)).returning().get())
    })
  }

  return {
    list: (userId) =>
      tryAsync({
        try: () =>
          db.read
            .select()
            .from(tasks)
            .where(or(eq(tasks.visibility, 'team'), eq(tasks.ownerId, userId)))
            .orderBy(tasks.id)
            .all(),
      }),

    get: (userId, id) =>
      andThen(tryAsync({ try: () => find(db.read, userId, id) }), (found) => found),

    add: (userId, { title, visibility }) =>
      withUniqueTitle(
        title,
        change<never>(userId, 'added', async (tx) => {
          const row = { title, visibility, ownerId: userId, createdAt: Date.now() }
          return ok(await tx.insert(tasks).values(row).returning().get())
        }),
      ),

    rename: (userId, id, title) => withUniqueTitle(title, update(userId, id, 'renamed', { title })),

    move: (userId, id, status) => update(userId, id, 'moved', { status }),

    vote: (userId, id) => update(userId, id, 'voted', { votes: sql`${tasks.votes} + 1` }),

    remove: (userId, id) =>
      change(userId, 'deleted', async (tx): Promise<Result<Task, Unreachable>> => {
        const found = await find(tx, userId, id)
        if (!found.ok) return found
        if (found.data.ownerId !== userId) {
          return BoardError.Forbidden(`Only ${userName(found.data.ownerId)} can delete this task.`)
        }
        await tx.delete(tasks).where(eq(tasks.id, id))
        return found
      }),
  }
}

async function find(
  db: Connection,
  userId: string,
  id: number,
): Promise<Result<Task, Unreachable>> {
  const task = await db.select().from(tasks).where(eq(tasks.id, id)).get()
  if (!task) return BoardError.NotFound(id)
  if (task.visibility === 'private' && task.ownerId !== userId) {
    return BoardError.Forbidden(`This task is private to ${userName(task.ownerId)}.`)
  }
  return ok(task)
}

async function record(
  tx: Connection,
  actorId: string,
  kind: Activity['kind'],
  { id: taskId, title, status, visibility }: Task,
): Promise<void> {
  await tx
    .insert(activity)
    .values({ kind, actorId, taskId, title, status, visibility, at: Date.now() })
}

/** The index decides what a duplicate is: a check before the write could be overtaken. */
async function withUniqueTitle<E>(
  title: string,
  write: Outcome<Task, E>,
): Outcome<Task, E | DuplicateTitle> {
  const result = await write
  const clash = isUnexpected(result.error) && violates(result.error.cause, 'UNIQUE')
  return clash ? BoardError.DuplicateTitle(title) : result
}
