import { setTimeout as sleep } from 'node:timers/promises'
import { and, desc, eq, getTableColumns, gt, lt, or, type SQL } from 'drizzle-orm'
import { ok, tryAsync, type Result, type UnexpectedError } from 'result-query/result'
import type { Database } from './db/database'
import { activity, tasks } from './db/tables'
import type { ActivityPage, LiveChange } from './model'

const PAGE_SIZE = 8
const FEED_BATCH = 200
const FEED_POLL_MS = 200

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

    // Polling the table also finds what another process wrote, which an event emitter would miss.
    async *follow(userId, start, signal) {
      let { after, skip } = start
      while (!signal.aborted) {
        const batch = await tryAsync({
          try: () =>
            db.read
              .select({ ...columns, task: tasks })
              .from(activity)
              .leftJoin(tasks, eq(tasks.id, activity.taskId))
              .where(visibleTo(userId, gt(activity.id, after)))
              .orderBy(activity.id)
              .limit(FEED_BATCH)
              .offset(skip)
              .all(),
        })
        if (!batch.ok) return yield batch
        for (const change of batch.data) {
          yield ok(change)
          after = change.id
          skip = 0
        }
        if (batch.data.length < FEED_BATCH) await sleep(FEED_POLL_MS)
      }
    },
  }
}
