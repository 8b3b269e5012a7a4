import type { Mutation } from '@tanstack/react-query'
import type { IfSure, Yes } from '../errors/IfSure.js'
import { openLayers } from '../optimistic/openLayers.js'
import type { PlainPatch } from '../optimistic/PlainPatch.js'
import { addView, type PlainViewOptions } from './addView.js'
import { beginEdit } from './beginEdit.js'
import { checkTable, checkView } from './checks.js'
import { editsRow } from './ids/editsRow.js'
import { firstId } from './ids/Fates.js'
import { whenSaved } from './ids/whenSaved.js'
import { currentTable } from './liveTable.js'
import type { Place } from './log/Log.js'
import { pushEdit } from './pushEdit.js'
import { checkId, fieldOf, type Id, type Row } from './Row.js'
import type { RowPatch } from './RowPatch.js'
import type { Rows } from './Rows.js'
import type { Table, View } from './Table.js'
import { noteOptions } from './warnUnshown.js'

declare const process: { env: { NODE_ENV?: string } }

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
   *
   * It helps only where both sides have the row: a lagging response that lacks a pushed row takes
   * it out, and a late push brings back a row that only a response removed. A row that is deleted
   * and restored comes back only with a response.
   */
  version?: VersionField<Row>
}

type EditOptions = Place & Pick<RowPatch, 'saved'>

/** The table behind each result of `defineRows`. */
const tables = new WeakMap<object, Table>()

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
  const { id: idField = 'id', version: versionField } = options
  const table: Table = {
    idField,
    versionField,
    views: [],
    refers: new Map(),
    lives: new WeakMap(),
    lastClients: new WeakMap(),
  }
  const idOf = (row: Row): Id => fieldOf(row, idField) as Id

  function patchOf(
    kind: RowPatch['kind'],
    id: Id,
    details?: Partial<RowPatch>,
    given?: EditOptions,
  ): PlainPatch {
    const { to, before, saved } = given ?? {}
    for (const one of [id, to ?? id, before ?? id]) checkId(idField, one)
    const patch: RowPatch = { ...details, table, kind, id, to, before, saved }
    return {
      ...patch,
      open: openLayers,
      begin: (...args) => beginEdit(patch, ...args),
      push: (client) => pushEdit(patch, client),
    }
  }

  const rows = {
    in(target: View['target'], given: PlainViewOptions = {}): unknown {
      const parent = tables.get(given.parent!)
      if (process.env.NODE_ENV !== 'production') checkView(target, given, parent)
      const view = addView(table, target, given, parent)
      if (process.env.NODE_ENV !== 'production') noteOptions(view, given)
      return rows
    },
    refers(field: string, other: object): unknown {
      if (process.env.NODE_ENV !== 'production') checkTable(tables.get(other), 'refers')
      table.refers.set(field, tables.get(other)!)
      return rows
    },
    put: (row: Row, given?: EditOptions) => patchOf('put', idOf(row), { row }, given),
    draft: (row: Row, given?: EditOptions) => patchOf('draft', idOf(row), { row }, given),
    update: (id: Id, fields: Row | ((row: Row) => Row), { saved }: EditOptions = {}) =>
      typeof fields === 'function'
        ? patchOf('compute', id, { compute: fields }, { saved })
        : patchOf('set', id, { row: { ...fields } }, { saved }),
    move: (id: Id, { to, before }: Place = {}) => patchOf('move', id, {}, { to, before }),
    remove: (id: Id) => patchOf('remove', id),
    whenSaved: (id: Id, fn: (id: Id) => unknown) => whenSaved(table, id, fn),
    keyOf: (row: Row) => firstId(currentTable(table), checkId(idField, idOf(row))),
    pending: (id: Id) => ({
      status: 'pending',
      predicate: (mutation: Mutation) => editsRow(table, mutation, id),
    }),
  }
  tables.set(rows, table)
  return rows
}
