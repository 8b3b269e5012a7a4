import { fieldOf, type Id, type Row } from '../Row.js'

export type Side = 'start' | 'end'

/** A view's options, as they apply to one query. */
export interface Shape {
  readonly idField: string
  /** Leads from the data, or from each page, to a list or to a single row. */
  readonly path: readonly string[]
  /** Leads from an item of the list to the row that it wraps. Empty without `wrap`. */
  readonly itemPath: readonly string[]
  readonly count?: readonly string[] | undefined
  /** The id field of the rows that hold the lists, in a view with `parent`. */
  readonly parentIdField?: string | undefined
  /** The parent of a list, where the data names none. */
  readonly parentId?: unknown
  /** The field of a row that holds its parent's id. */
  readonly link?: string | undefined
  readonly where?: ((row: Row, holder: unknown) => boolean) | undefined
  readonly order?: ((a: Row, b: Row) => number) | undefined
  readonly manual?: boolean
  readonly add: Side | false
  /** The list is one of several numbered pages. */
  readonly numbered?: boolean
  readonly wrap?: ((row: Row) => unknown) | undefined
  readonly fill?: ((row: Row) => Row) | false | undefined
  /** Whether this end of the list is loaded. */
  readonly reaches: (side: Side) => boolean
}

export function rowIn({ itemPath }: Shape, item: unknown): Row {
  return (itemPath.length ? itemPath.reduce(fieldOf, item) : item) as Row
}

/** Whatever a list holds in place of a row has no id, so no edit is about it. */
export function idIn(shape: Shape, item: unknown): Id | undefined {
  return fieldOf(rowIn(shape, item), shape.idField) as Id | undefined
}

/** The item with this row in place of its own. */
export function withRow({ itemPath }: Shape, item: unknown, row: Row): unknown {
  const write = (outer: unknown, depth: number): unknown => {
    const field = itemPath[depth]
    if (field === undefined) return row
    return { ...(outer as Row), [field]: write(fieldOf(outer, field), depth + 1) }
  }
  return write(item, 0)
}

/** Whether the path gives a list for each of several holders. */
export const isNested = ({ path }: Shape): boolean => path.includes('*')
