import { setTimeout as sleep } from 'node:timers/promises'
import { and, eq } from 'drizzle-orm'
import { andThen, ok, tryAsync, type Result, type UnexpectedError } from 'result-query/result'
import { endOf, makeRoom } from './db/arrange'
import { POLL_MS, type Connection, type Database } from './db/database'
import { columnFields, columns, taskFields, tasks, tasksVisibleTo } from './db/tables'
import { BoardError, type Forbidden, type NoSuchColumn, type NotEmpty } from './errors'
import { isBuiltIn, type Board, type Column, type ColumnInfo } from './model'

type Outcome<T, E = never> = Promise<Result<T, E | UnexpectedError>>

/** The whole team shares the columns, and anyone may change them. */
export type ColumnService = {
  /** Every column in its order, with the tasks in it that this user may see. */
  board: (userId: string) => Outcome<Board>
  add: (title: string) => Outcome<Column>
  move: (id: number, before?: number | null) => Outcome<ColumnInfo, NoSuchColumn>
  remove: (id: number) => Outcome<ColumnInfo, NoSuchColumn | NotEmpty | Forbidden>
  /** The columns' ids in order: now, then after each change, until `signal` aborts or a read fails. */
  follow: (signal: AbortSignal) => AsyncIterable<Result<number[], UnexpectedError>>
}

export function createColumnService(db: Database): ColumnService {
  const write = <T, E>(work: (tx: Connection) => Promise<Result<T, E>>): Outcome<T, E> =>
    tryAsync({ try: () => db.write(work) }).then((written) => (written.ok ? written.data : written))

  return {
    board: (userId) => tryAsync({ try: () => readBoard(db.read, userId) }),

    add: (title) =>
      write<Column, never>(async (tx) => {
        const row = { title, position: await endOf(tx, columns) }
        const column = await tx.insert(columns).values(row).returning(columnFields).get()
        return ok({ ...column, tasks: [], taskCount: 0 })
      }),

    move: (id, before) =>
      write((tx) =>
        andThen(findColumn(tx, id), async (column) => {
          const position = await makeRoom(tx, columns, before)
          if (position) await tx.update(columns).set({ position }).where(eq(columns.id, id))
          return ok(column)
        }),
      ),

    remove: (id) =>
      write(async (tx): Promise<Result<ColumnInfo, NoSuchColumn | NotEmpty | Forbidden>> => {
        const found = await findColumn(tx, id)
        if (!found.ok) return found
        const { title } = found.data
        if (isBuiltIn(id)) return BoardError.Forbidden(`Every board has a column “${title}”.`)
        if (await tx.$count(tasks, eq(tasks.columnId, id))) return BoardError.NotEmpty(title)
        await tx.delete(columns).where(eq(columns.id, id))
        return found
      }),

    async *follow(signal) {
      let told = ''
      while (!signal.aborted) {
        const rows = await tryAsync({
          try: () => db.read.select(columnFields).from(columns).orderBy(columns.position).all(),
        })
        if (!rows.ok) return yield rows
        const ids = rows.data.map(({ id }) => id)
        if (ids.join() !== told) yield ok(ids)
        told = ids.join()
        await sleep(POLL_MS)
      }
    },
  }
}

export async function findColumn(
  db: Connection,
  id: number,
): Promise<Result<ColumnInfo, NoSuchColumn>> {
  const column = await db.select(columnFields).from(columns).where(eq(columns.id, id)).get()
  return column ? ok(column) : BoardError.NoSuchColumn(id)
}

/** One statement, so that no write can come between the columns and their tasks. */
async function readBoard(db: Connection, userId: string): Promise<Board> {
  const rows = await db
    .select({ column: columnFields, task: taskFields })
    .from(columns)
    .leftJoin(tasks, and(eq(tasks.columnId, columns.id), tasksVisibleTo(userId)))
    .orderBy(columns.position, tasks.position)
  const byId = new Map<number, Column>()
  for (const { column, task } of rows) {
    const holder = byId.get(column.id) ?? { ...column, tasks: [], taskCount: 0 }
    if (task) holder.taskCount = holder.tasks.push(task)
    byId.set(column.id, holder)
  }
  return { columns: [...byId.values()] }
}
