import { fieldOf, type Row } from '../Row.js'

/**
 * A place in a piece of data. Writing to it copies what is around it, once, so the data that was
 * given never changes, and all else keeps its identity.
 */
export interface Cell {
  value: unknown
  readonly outer?: Cell
  readonly key?: string | number
  inner?: Map<string, Cell>
  isCopy?: boolean
}

export function cellAt(outer: Cell, key: string | number): Cell {
  const inner = (outer.inner ??= new Map())
  const cell = inner.get(String(key)) ?? { value: fieldOf(outer.value, key), outer, key }
  inner.set(String(key), cell)
  return cell
}

export function write(cell: Cell, value: unknown): void {
  cell.value = value
  if (cell.outer) (writable(cell.outer) as Row)[cell.key!] = value
}

/** The cell's list or object, as a copy that may be changed in place. */
export function writable(cell: Cell): unknown {
  const { value } = cell
  if (!cell.isCopy) write(cell, Array.isArray(value) ? value.slice() : { ...(value as Row) })
  cell.isCopy = true
  return cell.value
}
