import type { Id, Row } from './Row.js'
import { confirmedSheet } from './shapeOf.js'
import type { QueryView } from './state.js'
import { findRow } from './views/Sheet.js'

/** The row as each query's confirmed data has it, the one that was fetched last at the end. */
export function cachedRows(views: readonly QueryView[], id: Id): Row[] {
  const updatedAt = ({ projection }: QueryView): number => projection.query.state.dataUpdatedAt
  const sheets = [...views].sort((a, b) => updatedAt(a) - updatedAt(b)).map(confirmedSheet)
  const find = (wanted: Id): Row[] =>
    sheets.map((sheet) => findRow(sheet, wanted)).filter((row) => !!row)
  const rows = find(id)

  // An id from a URL or a form is text. Taken for another row, it would double this one or miss it.
  const twin = typeof id === 'string' ? Number(id) : String(id)
  if (!rows[0] && String(twin) === String(id) && find(twin)[0]) {
    throw new TypeError(
      `The id ${id} is a ${typeof id} here, but a ${typeof twin} in the cached row`,
    )
  }
  return rows
}
