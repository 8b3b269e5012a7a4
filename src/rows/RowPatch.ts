import { entryFor } from './entryFor.js'
import { currentPlace } from './ids/references.js'
import type { Edit } from './log/Log.js'
import type { Id } from './Row.js'
import type { LiveTable, QueryView } from './state.js'
import { linkOf, parentOf, type Table } from './Table.js'

/** What `put`, `draft`, `update`, `move` and `remove` describe. */
export interface RowPatch extends Edit {
  readonly table: Table
  readonly id: Id
  /** Makes a draft's saved row, or more fields, of the mutation's data. */
  readonly saved?: ((data: never) => unknown) | undefined
}

/** The edit for the log. Where one field holds the parent's id, `to` and that field say the same. */
export function editOf(live: LiveTable, views: QueryView[], patch: RowPatch): Edit {
  const { table, kind, id, compute } = patch
  let { row } = patch
  let { to, before } = currentPlace(live, patch) ?? patch
  const link = linkOf(table, parentOf(table))
  if (link && to !== undefined) row = { ...row, [link]: to }
  else if (link && kind === 'set') to = row![link] as Id | null | undefined
  // This throws for an anchor whose id has the wrong type.
  if (typeof (before ?? id) !== typeof id) entryFor(live, views, before!)
  return { kind, row, compute, to, before }
}
