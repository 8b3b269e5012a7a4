import type { Mutation } from '@tanstack/react-query'
import { openLayers } from '../optimistic/openLayers.js'
import type { PlainPatch } from '../optimistic/PlainPatch.js'
import { beginEdit } from './beginEdit.js'
import { editsRow, firstId } from './editsRow.js'
import { pushEdit } from './pushEdit.js'
import type { EditKind, RowEdit } from './RowEdit.js'
import type { FieldOf, IdOf, Rows } from './Rows.js'
import { checkId, idOf, type Id, type Row, type Table } from './Table.js'
import type { View } from './View.js'
import { whenSaved } from './whenSaved.js'

interface VersionOption<Row> {
  /** The field that grows with each change: a number, a date or ISO text. It tells late pushes. */
  version?: FieldOf<Row, number | bigint | Date | string | null | undefined>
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
  options?: VersionOption<Row> & { id?: 'id' },
): Rows<Row>
export function defineRows<Row extends object, Field extends FieldOf<Row, Id> = FieldOf<Row, Id>>(
  options: VersionOption<Row> & {
    /** The field that identifies a row. By default `'id'`. */
    id: Field
  },
): Rows<Row, IdOf<Row, Field>>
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
      table.views.push({ table, target, path: at ? at.split('.') : [], where, order, add })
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
