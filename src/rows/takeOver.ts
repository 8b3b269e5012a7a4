import type { QueryClient } from '@tanstack/react-query'
import { storeOf } from './state.js'
import type { Table } from './Table.js'

/** Whether `table` is what a hot reload has made of `old`. It may have gained views. */
function succeeds(table: Table, old: Table): boolean {
  const names = table.views.map(({ name }) => name)
  return (
    table.idField === old.idField &&
    !!old.views[0] &&
    old.views.every(({ name }) => names.includes(name))
  )
}

/** For development only: after a hot reload, a table goes on with the drafts and edits of the old one. */
export function takeOver(table: Table, client: QueryClient): void {
  if (table.lives.has(client)) return
  const live = storeOf(client).tables.find(
    (old) => succeeds(table, old.table) && (old.changes[0] ?? old.fates.size),
  )
  if (!live) return
  table.lives = live.table.lives
  live.table = table
}
