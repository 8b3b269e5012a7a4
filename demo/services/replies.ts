import { and, eq, lt } from 'drizzle-orm'
import { ok, tryAsync, type Result, type UnexpectedError } from 'result-query/result'
import type { Database } from './db/database'
import { replies } from './db/tables'
import { BoardError, type KeyReused } from './errors'
import type { Reply } from './model'

/** A call whose reply was lost must be sent again within this time, or it may count twice. */
export const KEY_LIFETIME_MS = 30 * 24 * 60 * 60_000

/** `request` is what was asked for, to tell a repeat from another call that has the same key. */
export type KeyedCall = { userId: string; key: string; request: string }

/**
 * Runs `work` once for each key of each user, and answers a repeat with the first reply. The
 * change and its reply are one transaction: a crash keeps both or neither, and a repeat that
 * overtakes the first request waits for it. If `work` throws, the key stays unused.
 */
export async function replyOnce(
  db: Database,
  { userId, key, request }: KeyedCall,
  work: (db: Database) => Promise<Reply>,
): Promise<Result<Reply, KeyReused | UnexpectedError>> {
  const written = await tryAsync({
    try: () =>
      db.write(async (tx): Promise<Result<Reply, KeyReused>> => {
        await tx.delete(replies).where(lt(replies.at, Date.now() - KEY_LIFETIME_MS))
        const first = await tx
          .select()
          .from(replies)
          .where(and(eq(replies.userId, userId), eq(replies.key, key)))
          .get()
        if (first) return first.request === request ? ok(first.reply) : BoardError.KeyReused()

        // A transaction inside this one is a savepoint, so a service can still undo its own part.
        const reply = await work({ ...db, read: tx, write: (part) => tx.transaction(part) })
        await tx.insert(replies).values({ userId, key, request, reply, at: Date.now() })
        return ok(reply)
      }),
  })
  return written.ok ? written.data : written
}
