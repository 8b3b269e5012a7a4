import type { Mutation } from '@tanstack/react-query'
import type { IfSure, Yes } from '../errors/IfSure.js'
import { openLayers } from '../optimistic/openLayers.js'
import type { PlainPatch } from '../optimistic/PlainPatch.js'
import { beginEdit } from './beginEdit.js'
import { editsRow, firstId } from './editsRow.js'
import { pushEdit } from './pushEdit.js'
import type { EditKind, RowEdit } from './RowEdit.js'
import type { Rows } from './Rows.js'
import { checkId, idOf, type Id, type Row, type Table } from './Table.js'
import { isSameView, type View } from './View.js'
import { whenSaved } from './whenSaved.js'

/** The fields of `Row` that hold such values. */
type FieldOf<Row, Value> = { [K in keyof Row]-?: Row[K] extends Value ? K : never }[keyof Row]

type Version = number | bigint | Date | string | null | undefined

/** The fields that hold a version. Where `Row` is a type parameter, any field of its constraint. */
type VersionField<Row> = keyof {
  [K in keyof Row as IfSure<Row[K] extends Version ? never : Yes, K, never, K>]: unknown
}

interface RowsOptions<Row, IdField> {
  /** The field that identifies a row. By default `'id'`. */
  id: IdField
  /**
   * A field that grows with each change: a number, a date or ISO text. With it, a row from
   * `applyPatch` that is older than the cached one is ignored.
   */
  version?: VersionField<Row>
}

type PlainViewOptions = Partial<Pick<View, 'where' | 'order' | 'add'>> & { at?: string }

/**
 * Says where a kind of row lives, so that an edit names a row and not queries.
 *
 * @example
 * const tasks = defineRows<Task>({ version: 'updatedAt' }).in(taskList).in(task)
 * defineMutation({ mutationFn: api.remove, optimistic: (id) => [tasks.remove(id)] })
 */
export function defineRows<Row extends { id: Id }>(
  options?: Partial<RowsOptions<Row, 'id'>>,
): Rows<Row, Row['id']>
// TypeScript infers no type argument once `Row` is given, so overloads tell the type of another id.
export function defineRows<Row>(options: RowsOptions<Row, FieldOf<Row, string>>): Rows<Row, string>
export function defineRows<Row>(options: RowsOptions<Row, FieldOf<Row, number>>): Rows<Row, number>
export function defineRows<Row extends Record<IdField, Id>, IdField extends string>(
  options: RowsOptions<Row, IdField>,
): Rows<Row, Row[IdField]>
export function defineRows(options: { id?: string; version?: string } = {}): unknown {
  const table: Table = {
    idField: options.id ?? 'id',
    versionField: options.version,
    views: [],
    ledgers: new WeakMap(),
    draftIds: new Map(),
    fates: new Map(),
  }

  function patchOf(kind: EditKind, id: unknown, details?: Partial<RowEdit>): PlainPatch {
    const edit: RowEdit = { ...details, table, kind, id: checkId(table, id) }
    return {
      ...edit,
      open: openLayers,
      begin: (client, mutation, opening) => beginEdit(edit, client, mutation, opening),
      push: (client) => pushEdit(edit, client),
    }
  }

  const rows = {
    in(target: View['target'], { at, where, order, add }: PlainViewOptions = {}): unknown {
      if (!target?.queryKey) throw new TypeError('A view must be a query definition or a family')
      // Without `where`, nothing says which of a family's members a new row belongs in.
      add ??= typeof target === 'function' && !where ? false : 'end'
      const view = { table, target, path: at ? at.split('.') : [], where, order, add }
      // A hot reload adds a view again. With both, each edit would apply twice.
      const index = table.views.findIndex((other) => isSameView(other, view))
      table.views[index < 0 ? table.views.length : index] = view
      return rows
    },
    put: (row: Row) => patchOf('put', idOf(table, row), { row }),
    draft: (row: Row, { saved }: Pick<RowEdit, 'saved'> = {}) =>
      patchOf('draft', idOf(table, row), { row, saved }),
    update: (id: Id, fields: Row | ((row: Row) => Row)) =>
      typeof fields === 'function'
        ? patchOf('compute', id, { compute: fields })
        : patchOf('set', id, { row: fields }),
    remove: (id: Id) => patchOf('remove', id),
    whenSaved: (id: Id, fn: (id: Id) => unknown) => whenSaved(table, id, fn),
    keyOf: (row: Row) => firstId(table, checkId(table, idOf(table, row))),
    pending: (id: Id) => ({
      status: 'pending',
      predicate: (mutation: Mutation) => editsRow(table, mutation, id),
    }),
  }
  return rows
}
