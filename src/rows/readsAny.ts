import { hasOwn } from '../errors/hasOwn.js'
import type { Row } from './Table.js'

/** Whether `look`, given the row, reads one of these fields. */
export function readsAny(row: Row, fields: Row, look: (row: Row) => void): boolean {
  let reads = false
  const watched = new Proxy(row, {
    get(_row, field): unknown {
      reads ||= hasOwn(fields, field)
      return row[field as string]
    },
  })
  look(watched)
  return reads
}
