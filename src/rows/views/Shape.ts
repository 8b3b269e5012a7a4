import { fieldOf, type Id, type Row } from '../Row.js'

export type Side = 'start' | 'end'

/** Where a view's rows are, and how they are arranged. It is the same for each of the view's queries. */
export interface Layout {
  readonly idField: string
  /** Leads from the data, or from each page, to a list or to a single row. */
  readonly listPath: readonly string[]
  /** Leads from an item of the list to the row that it wraps. Empty without `wrap`. */
  readonly itemPath: readonly string[]
  readonly count?: readonly string[] | undefined
  /** The id field of the rows that hold the lists, in a view with `parent`. */
  readonly parentIdField?: string | undefined
  /** An edit's `to` names a row of the table's first parent, and this view has another. */
  readonly ignoresTo?: boolean
  readonly order?: ((a: Row, b: Row) => number) | undefined
  readonly manual?: boolean
  /** The list is one of several numbered pages. */
  readonly numbered?: boolean
  readonly wrap?: ((row: Row) => unknown) | undefined
  readonly fill?: ((row: Row) => Row) | false | undefined
}

/** A view's options, as they apply to one query. */
export interface Shape extends Layout {
  /** The parent of a list, where the data names none. */
  readonly parentId?: unknown
  /** The field of a row that holds its parent's id. */
  readonly link?: string | undefined
  readonly where?: ((row: Row, holder: unknown) => boolean) | undefined
  readonly add: Side | false
  /** Whether this end of the list is loaded. */
  readonly reaches: (side: Side) => boolean
}

export const rowIn = ({ itemPath }: Layout, item: unknown): Row =>
  itemPath.reduce(fieldOf, item) as Row

/** Whatever a list holds in place of a row has no id, so no edit is about it. */
export const idIn = (layout: Layout, item: unknown): Id | undefined =>
  fieldOf(rowIn(layout, item), layout.idField) as Id | undefined

/** The item with this row at the end of `itemPath`, in place of its own. */
export function withRow([field, ...rest]: readonly string[], item: unknown, row: Row): unknown {
  return field ? { ...(item as Row), [field]: withRow(rest, fieldOf(item, field), row) } : row
}
