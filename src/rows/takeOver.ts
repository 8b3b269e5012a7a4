import { hashKey, type QueryClient } from '@tanstack/react-query'
import { fieldOf } from './Row.js'
import { storeOf } from './state.js'
import type { Table, View } from './Table.js'

// For development only, so a production bundle lacks it.

function nameOf({ target, path }: View): string {
  return hashKey([typeof target, target.queryKey, path, fieldOf(target, 'exact')])
}

/** Whether `view` is what a hot reload has made of `old`. Two predicates may differ, though they read alike. */
export function isReloaded(old: View, view: View): boolean {
  const [a, b] = [old, view].map(({ target }) => fieldOf(target, 'predicate'))
  return nameOf(old) === nameOf(view) && a === b
}

/** Whether `table` is what a hot reload has made of `old`. It may have gained views. */
function succeeds(table: Table, old: Table): boolean {
  const names = table.views.map(nameOf)
  return (
    table.idField === old.idField &&
    !!old.views[0] &&
    old.views.every((view) => names.includes(nameOf(view)))
  )
}

/** After a hot reload, a table goes on with the drafts and edits of the old one. */
export function takeOver(table: Table, client: QueryClient): void {
  if (table.lives.has(client)) return
  const live = storeOf(client).tables.find(
    (old) => succeeds(table, old.table) && (old.changes[0] ?? old.fates.size),
  )
  if (!live) return
  table.lives = live.table.lives
  live.table = table
}
