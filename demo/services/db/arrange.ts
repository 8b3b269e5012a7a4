import { and, eq, gte, max, sql, type SQL } from 'drizzle-orm'
import type { Connection } from './database'
import type { columns, tasks } from './tables'

type Arranged = typeof tasks | typeof columns

/** The position after the last row of the list that `list` selects. */
export async function endOf(tx: Connection, table: Arranged, list?: SQL): Promise<number> {
  const last = await tx
    .select({ position: max(table.position) })
    .from(table)
    .where(list)
    .get()
  return (last?.position ?? 0) + 1
}

/**
 * Frees the position in front of the row `before`, or gives the end for `null`. If the list lacks
 * that row, it gives `undefined`: a teammate has moved or deleted it.
 */
export async function makeRoom(
  tx: Connection,
  table: Arranged,
  before: number | null | undefined,
  list?: SQL,
): Promise<number | undefined> {
  if (before === undefined) return undefined
  if (before === null) return endOf(tx, table, list)
  const anchor = await tx
    .select({ position: table.position })
    .from(table)
    .where(and(list, eq(table.id, before)))
    .get()
  if (!anchor) return undefined
  await tx
    .update(table)
    .set({ position: sql`${table.position} + 1` })
    .where(and(list, gte(table.position, anchor.position)))
  return anchor.position
}
