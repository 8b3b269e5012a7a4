import { mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createClient, type ResultSet } from '@libsql/client'
import { drizzle } from 'drizzle-orm/libsql'
import type { BaseSQLiteDatabase } from 'drizzle-orm/sqlite-core'

/** The database itself, or a transaction on it. */
export type Connection = BaseSQLiteDatabase<'async', ResultSet>

export type Database = {
  read: Connection
  /** Runs `work` in a transaction that holds the write lock. A throw rolls it back. */
  write: <T>(work: (tx: Connection) => Promise<T>) => Promise<T>
  close: () => void
}

/** How often a live feed looks for changes. Polling also finds what another process wrote. */
export const POLL_MS = 200

const WAIT_FOR_OTHER_PROCESS_MS = 10_000

export function connect(path: string): Database {
  mkdirSync(dirname(path), { recursive: true })
  const client = createClient({ url: pathToFileURL(path).href, timeout: WAIT_FOR_OTHER_PROCESS_MS })
  const db = drizzle(client)

  // SQLite waits for a lock by blocking the thread, so a second transaction in this process would
  // keep the first from ever finishing. They take turns instead.
  let lastWrite: Promise<unknown> = Promise.resolve()

  return {
    read: db,
    write(work) {
      const done = lastWrite.then(() => db.transaction(work))
      lastWrite = done.catch(() => undefined)
      return done
    },
    close: () => client.close(),
  }
}
