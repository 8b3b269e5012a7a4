import { guardResponses } from '../optimistic/guardResponses.js'
import { isEqual } from '../optimistic/isEqual.js'
import type { Ledger, Shelf } from './Ledger.js'
import { placeRow } from './placeRow.js'
import { idOf, isOlder, type Row } from './Table.js'
import { rowsOf } from './View.js'

/** For a row that a pushed `update` made from a cached copy, the fields that were really pushed. */
const parts = new WeakMap<Row, Row>()

/** Notes that `row` is `base` with these `fields`. The rest of it may be older than a response. */
export function notePart(row: Row, fields: Row, base: unknown, lastPushed: Row | undefined): void {
  const earlier = lastPushed && isEqual(base, lastPushed) && (parts.get(lastPushed) ?? lastPushed)
  parts.set(row, { ...earlier, ...fields })
}

/**
 * From now on, pushed rows take the place of older ones in this query's responses, which may come
 * from a cache or a replica that lags. That needs a `version`.
 */
export function keepPushed({ table, pushed }: Ledger, shelf: Shelf): void {
  if (!table.versionField) return
  guardResponses(shelf.query, shelf.view, (data) =>
    rowsOf(shelf.view, data).reduce((result: unknown, old) => {
      const row = pushed.get(idOf(table, old)!)
      if (!row || !isOlder(table, old, row)) return result
      const part = parts.get(row)
      return placeRow(shelf, result, old, part ? { ...old, ...part } : row)
    }, data),
  )
}
