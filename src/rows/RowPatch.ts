import { cachedRows } from './cachedRows.js'
import { follow } from './ids/references.js'
import { liveTable } from './liveTable.js'
import { entryOf } from './log/events.js'
import type { Edit, Entry } from './log/Log.js'
import type { Id } from './Row.js'
import type { LiveTable, QueryView } from './state.js'
import { linkOf, type Table } from './Table.js'
import { listKeyOf } from './views/putBack.js'
import { sheetOf } from './shapeOf.js'

/** What `put`, `draft`, `update`, `move` and `remove` describe. */
export interface RowPatch extends Edit {
  readonly table: Table
  /** Makes a draft's saved row, or more fields, of the mutation's data. */
  readonly saved?: ((data: never) => unknown) | undefined
}

/** The edit for the log. Where one field holds the parent's id, `to` and that field say the same. */
export function editOf(live: LiveTable, views: QueryView[], patch: RowPatch): Edit {
  const { table, kind, id, compute, before } = patch
  let { row, to } = patch
  // After a hot reload, this is how the tables that it refers to take over.
  for (const other of [...table.refers.values(), ...table.views.map(({ parent }) => parent)]) {
    if (other) liveTable(other, live.client)
  }
  const link = table.views.map((view) => view.parent && linkOf(table, view)).find(Boolean)
  if (link && to !== undefined) row = { ...row, [link]: to }
  else if (link && kind === 'set') to = row![link] as Id | null | undefined
  if (typeof (before ?? id) !== typeof id && follow(live, table, before) === before)
    cachedRows(views, before!)
  return { kind, id, row, compute, to, before }
}

/** The log's entry for a row, with all that the queries know of it. */
export function entryFor(live: LiveTable, views: QueryView[], id: Id): Entry {
  const { log } = live
  // A response has brought a removed row back.
  const shows = (view: QueryView): boolean =>
    listKeyOf(sheetOf(view, view.projection.query.state.data), id) !== undefined
  if (log.removedAt.has(id) && views.some(shows)) log.removedAt.delete(id)
  return entryOf(log, id, () => cachedRows(views, id))
}
