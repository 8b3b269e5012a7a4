import { sql } from 'drizzle-orm'
import {
  andThen,
  isUnexpected,
  ok,
  tryAsync,
  type Result,
  type UnexpectedError,
} from 'result-query/result'
import { findColumn } from './columns'
import type { Database } from './db/database'
import { taskFields, tasks, tasksVisibleTo } from './db/tables'
import { violates } from './db/violates'
import {
  BoardError,
  type DuplicateTitle,
  type Forbidden,
  type NoSuchColumn,
  type NotFound,
  type UnknownUser,
} from './errors'
import {
  COLUMN_OF,
  partTitle,
  userName,
  type NewTask,
  type Parts,
  type Place,
  type Status,
  type Task,
} from './model'
import { erase, find, insert, relocate, update, type Writer } from './task-rows'

type Outcome<T, E = never> = Promise<Result<T, E | UnexpectedError>>
type Unreachable = NotFound | Forbidden
type ChangeError = Unreachable | UnknownUser
type AddError = DuplicateTitle | UnknownUser

/**
 * Anyone may see and edit a team task, only its owner a private one, and only its owner may delete
 * either. Input has already been through the schemas in model.ts.
 */
export type TaskService = {
  list: (userId: string) => Outcome<Task[]>
  get: (userId: string, id: number) => Outcome<Task, Unreachable>
  /** Adds a task at the end of To do. */
  add: (userId: string, input: NewTask) => Outcome<Task, AddError>
  addTo: (
    userId: string,
    columnId: number,
    input: NewTask,
  ) => Outcome<Task, AddError | NoSuchColumn>
  rename: (userId: string, id: number, title: string) => Outcome<Task, ChangeError | DuplicateTitle>
  /** Moves a task to the end of that status's own column, unless it has the status already. */
  move: (userId: string, id: number, status: Status) => Outcome<Task, ChangeError>
  /** If the column lacks `before`, a task that is there stays put, and another goes to the end. */
  place: (userId: string, id: number, place: Place) => Outcome<Task, ChangeError | NoSuchColumn>
  vote: (userId: string, id: number) => Outcome<Task, ChangeError>
  remove: (userId: string, id: number) => Outcome<Task, ChangeError>
  /** Puts two new tasks in this one's place and deletes it, or does nothing. */
  split: (userId: string, id: number) => Outcome<Parts, ChangeError | DuplicateTitle>
}

const TO_DO = { columnId: COLUMN_OF.todo, status: 'todo' } as const

export function createTaskService(db: Database): TaskService {
  /** Makes a change and its history together, or neither. */
  async function change<T, E = never>(
    userId: string,
    work: (writer: Writer) => Promise<Result<T, E>>,
  ): Outcome<T, E | UnknownUser> {
    const written = await tryAsync({ try: () => db.write((tx) => work({ tx, userId })) })
    if (written.ok) return written.data
    return violates(written.error.cause, 'FOREIGNKEY') ? BoardError.UnknownUser() : written
  }

  /** The same, for a task that this user may see. */
  function changeTask<T, E = never>(
    userId: string,
    id: number,
    work: (writer: Writer, task: Task) => Promise<Result<T, E>>,
  ): Outcome<T, E | ChangeError> {
    return change<T, E | Unreachable>(userId, async (writer) => {
      const found = await find(writer.tx, userId, id)
      return found.ok ? work(writer, found.data) : found
    })
  }

  return {
    list: (userId) =>
      tryAsync({
        try: () =>
          db.read
            .select(taskFields)
            .from(tasks)
            .where(tasksVisibleTo(userId))
            .orderBy(tasks.id)
            .all(),
      }),

    get: (userId, id) =>
      andThen(tryAsync({ try: () => find(db.read, userId, id) }), (found) => found),

    add: (userId, input) =>
      withUniqueTitle(
        () => input.title,
        change<Task>(userId, async (writer) => ok(await insert(writer, input, TO_DO))),
      ),

    addTo: (userId, columnId, input) =>
      withUniqueTitle(
        () => input.title,
        change(userId, (writer) =>
          andThen(findColumn(writer.tx, columnId), async ({ status }) =>
            ok(await insert(writer, input, { columnId, status })),
          ),
        ),
      ),

    rename: (userId, id, title) =>
      withUniqueTitle(
        () => title,
        changeTask<Task>(userId, id, async (writer) =>
          ok(await update(writer, id, 'renamed', { title })),
        ),
      ),

    move: (userId, id, status) =>
      changeTask<Task>(userId, id, async (writer, task) => {
        const columnId = task.status === status ? task.columnId : COLUMN_OF[status]
        return ok(await relocate(writer, task, { columnId, status }))
      }),

    place: (userId, id, { to, before }) =>
      changeTask(userId, id, (writer, task) =>
        andThen(findColumn(writer.tx, to), async ({ status }) =>
          ok(await relocate(writer, task, { columnId: to, status, before })),
        ),
      ),

    vote: (userId, id) =>
      changeTask<Task>(userId, id, async (writer) =>
        ok(await update(writer, id, 'voted', { votes: sql`${tasks.votes} + 1` })),
      ),

    remove: (userId, id) =>
      changeTask<Task, Forbidden>(userId, id, async (writer, task) =>
        task.ownerId === userId ? ok(await erase(writer, task)) : notYours(task),
      ),

    split(userId, id) {
      let title = ''
      const written = changeTask<Parts, Forbidden>(userId, id, async (writer, task) => {
        if (task.ownerId !== userId) return notYours(task)
        function addPart(part: 1 | 2): Promise<Task> {
          title = partTitle(task.title, part)
          return insert(writer, { ...task, title }, { ...task, before: id })
        }
        const parts = { first: await addPart(1), second: await addPart(2) }
        await erase(writer, task)
        return ok(parts)
      })
      return withUniqueTitle(() => title, written)
    },
  }
}

const notYours = ({ ownerId }: Task) =>
  BoardError.Forbidden(`Only ${userName(ownerId)} can delete this task.`)

/** The index decides what a duplicate is: a check before the write could be overtaken. */
async function withUniqueTitle<T, E>(
  lastTitle: () => string,
  write: Outcome<T, E>,
): Outcome<T, E | DuplicateTitle> {
  const result = await write
  const clash = isUnexpected(result.error) && violates(result.error.cause, 'UNIQUE')
  return clash ? BoardError.DuplicateTitle(lastTitle()) : result
}
