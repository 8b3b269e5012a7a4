import { sql } from 'drizzle-orm'
import type { Database } from './database'
import { MIGRATIONS, type Migration } from './migrations'
import { seed } from './seed'

/**
 * Brings a file up to date, and seeds it if it is new. It is all one transaction, so a failure
 * leaves the file as it was, and of two processes that start together only one seeds.
 */
export function migrate(
  db: Database,
  migrations: readonly Migration[] = MIGRATIONS,
): Promise<void> {
  return db.write(async (tx) => {
    const { user_version: version } = await tx.get<{ user_version: number }>(
      sql`PRAGMA user_version`,
    )
    if (version === migrations.length) return
    if (version > migrations.length) {
      throw new Error(
        `The database is at version ${version}, and this release reads up to ${migrations.length}. ` +
          'Update the project, or set BOARD_DB to another file.',
      )
    }
    if (version === 0 && (await tx.all(sql`SELECT 1 FROM sqlite_schema`)).length > 0) {
      throw new Error('The database belongs to another program. Set BOARD_DB to another file.')
    }
    for (const statement of migrations.slice(version).flat()) await tx.run(sql.raw(statement))
    await tx.run(sql.raw(`PRAGMA user_version = ${migrations.length}`))
    if (version === 0) await seed(tx)
  })
}
