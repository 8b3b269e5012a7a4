import { currentPlace } from './ids/references.js'
import type { Edit } from './log/Log.js'
import type { Id } from './Row.js'
import type { LiveTable } from './state.js'
import { linkOf, parentOf, type Table } from './Table.js'

/** What `put`, `draft`, `update`, `move` and `remove` describe. */
export interface RowPatch extends Edit {
  readonly table: Table
  readonly id: Id
  /** Makes a draft's saved row, or more fields, of the mutation's data. */
  readonly saved?: ((data: never) => unknown) | undefined
}

/** The edit for the log. Where one field holds the parent's id, `to` and that field say the same. */
export function editOf(live: LiveTable, patch: RowPatch): Edit {
  const { table } = patch
  let { row } = patch
  let { to, before } = currentPlace(live, patch) ?? patch
  const link = linkOf(table, parentOf(table))
  if (link && to !== undefined) row = { ...row, [link]: to }
  else if (link && patch.kind === 'set') to = row![link] as Id | null | undefined
  return { ...patch, row, to, before }
}
