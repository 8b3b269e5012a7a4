import { setTimeout as sleep } from 'node:timers/promises'
import { and, desc, eq, getTableColumns, gt, lt, or, sql, type SQL } from 'drizzle-orm'
import { ok, tryAsync, type Result, type UnexpectedError } from 'result-query/result'
import { POLL_MS, type Database } from './db/database'
import { activity, taskFields, tasks } from './db/tables'
import type { Activity, ActivityPage, LiveChange } from './model'

const PAGE_SIZE = 8
const FEED_BATCH = 200

/** The changes after the one with id `after`, less the first `skip` that the reader already has. */
export type FeedStart = { after: number; skip: number }

export type ActivityService = {
  /** Newest first. A cursor, not an offset, so new changes do not shift the pages. */
  page: (userId: string, before?: number) => Promise<Result<ActivityPage, UnexpectedError>>
  /** Oldest first, then each new change as it is made, until `signal` aborts or a read fails. */
  follow: (
    userId: string,
    start: FeedStart,
    signal: AbortSignal,
  ) => AsyncIterable<Result<LiveChange, UnexpectedError>>
}

const { visibility, ...columns } = getTableColumns(activity)

// Only its owner can change a private task, so the actor stands for the owner. A task's visibility
// never changes and its id is never used again, so whoever may see a change may see its task.
function visibleTo(userId: string, range: SQL | undefined): SQL | undefined {
  return and(range, or(eq(visibility, 'team'), eq(activity.actorId, userId)))
}

const PLACING: Activity['kind'][] = ['added', 'moved']

/**
 * The task that a change's task is in front of now. It leaves out those that this user may not see,
 * and those that a later change places: the reader does not have them in their places yet.
 */
function nextPlaced(userId: string): SQL<number | null> {
  return sql`(
    SELECT next.id FROM tasks AS next
    WHERE next.column_id = tasks.column_id AND next.position > tasks.position
      AND (next.visibility = 'team' OR next.owner_id = ${userId})
      AND NOT EXISTS (
        SELECT 1 FROM activity AS later
        WHERE later.task_id = next.id AND later.id > activity.id AND later.kind IN ${PLACING})
    ORDER BY next.position LIMIT 1)`
}

export function createActivityService(db: Database): ActivityService {
  return {
    page: (userId, before) =>
      tryAsync({
        try: async () => {
          const rows = await db.read
            .select(columns)
            .from(activity)
            .where(visibleTo(userId, before === undefined ? undefined : lt(activity.id, before)))
            .orderBy(desc(activity.id))
            .limit(PAGE_SIZE + 1)
          const items = rows.slice(0, PAGE_SIZE)
          return { items, next: rows.length > PAGE_SIZE ? (items.at(-1)?.id ?? null) : null }
        },
      }),

    async *follow(userId, start, signal) {
      let { after, skip } = start
      while (!signal.aborted) {
        const batch = await tryAsync({
          try: () =>
            db.read
              .select({ ...columns, task: taskFields, before: nextPlaced(userId) })
              .from(activity)
              .leftJoin(tasks, eq(tasks.id, activity.taskId))
              .where(visibleTo(userId, gt(activity.id, after)))
              .orderBy(activity.id)
              .limit(FEED_BATCH)
              .offset(skip)
              .all(),
        })
        if (!batch.ok) return yield batch
        for (const { before, ...change } of batch.data) {
          yield ok(PLACING.includes(change.kind) ? { ...change, before } : change)
          after = change.id
          skip = 0
        }
        if (batch.data.length < FEED_BATCH) await sleep(POLL_MS)
      }
    },
  }
}
