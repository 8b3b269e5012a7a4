import { isEqual } from '../optimistic/isEqual.js'
import type { Id, Row, Table } from './Table.js'

/** `set` is an `update` with fields, and `compute` one with a function. */
export type EditKind = 'put' | 'draft' | 'set' | 'compute' | 'remove'

/** What `put`, `draft`, `update` and `remove` describe. */
export interface RowEdit {
  readonly table: Table
  readonly kind: EditKind
  readonly id: Id
  /** The whole row of a `put` or a `draft`, or the fields of a `set`. */
  readonly row?: Row
  /** The fields of a `compute`, from the row. */
  readonly compute?: (row: Row) => Row
  /** A draft's saved row, from the mutation's data. */
  readonly saved?: ((data: never) => unknown) | undefined
}

export const addsRow = ({ kind }: RowEdit): boolean => kind === 'put' || kind === 'draft'

/** The row after an edit. It has the given id, whichever of its ids the edit named it by. */
export function editRow(edit: RowEdit, old: Row | undefined, id: Id): Row | undefined {
  const { kind, table } = edit
  const adds = addsRow(edit)
  if (kind === 'remove' || !(adds || old)) return undefined
  // A row that is there already is the saved draft, as the server has it now.
  if (kind === 'draft' && old?.[table.idField] === id) return old
  const row = adds ? edit.row! : { ...old, ...(edit.row ?? edit.compute?.(old!)) }
  return row[table.idField] === id ? row : { ...row, [table.idField]: id }
}

/** Whether the row has what a `set` or a `put` would give it, so that doing it again is harmless. */
export function agrees({ kind, row: fields }: RowEdit, row: Row | undefined): boolean {
  if (!row || (kind !== 'set' && kind !== 'put')) return false
  return isEqual(row, { ...row, ...fields })
}
