import { isTarget } from '../definition/target.js'
import { isWhole, type Entry } from './log/Log.js'
import type { Fitting } from './log/values.js'
import { fieldOf, pick, type Row } from './Row.js'
import { confirmedSheet } from './shapeOf.js'
import { storeOf, type QueryView } from './state.js'
import { tablesOn } from './Table.js'
import { findRow, idsIn } from './views/Sheet.js'

// A view's rows may have fields of their own, and other tables' rows inside them. Neither may be taken
// from another query.

/** The paths from one of this view's rows to the rows and counts of the views that are nested in it. */
export function nestedPaths({ live, view, projection }: QueryView): (readonly string[])[] {
  const { client, table } = live
  const tables = new Set([
    ...[view.target, table].flatMap((key) => Array.from(tablesOn.get(key) ?? [])),
    ...storeOf(client).tables.map((other) => other.table),
  ])
  const { length } = view.path
  return Array.from(tables)
    .flatMap(({ views }) => views)
    .filter(({ path }) => path.length > length)
    .filter(({ target }) => isTarget(client, target, projection.query))
    .flatMap(({ path, count }) => (count ? [path, count] : [path]))
    .filter((path) => view.path.every((field, index) => path[index] === field))
    .map((path) => path.slice(path[length] === '*' ? length + 1 : length))
}

/** Whether the path leads to lists or a count, and not to a single row such as a post's author. */
function holdsLists(row: Row, path: readonly string[]): boolean {
  const end = path.reduce(fieldOf, row)
  return path.includes('*') || Array.isArray(end) || typeof end === 'number'
}

function listsOf(view: QueryView, row: Row): Row {
  const paths = nestedPaths(view).filter((path) => holdsLists(row, path))
  return paths[0] ? pick(row, (field) => paths.some(([first]) => first === field)) : {}
}

export function fittingOf(view: QueryView): Fitting {
  return {
    put: (own, given) => ({
      ...(view.view.fill !== undefined && own),
      ...given,
      ...listsOf(view, own),
    }),
    base(own, base) {
      const nested = nestedPaths(view).map(([first]) => first)
      return { ...own, ...pick(base, (field) => field in own && !nested.includes(field)) }
    },
  }
}

/**
 * The row as it enters a list. It has the lists of its `put`, `draft` or reply. Without those, it
 * loses each field that all rows of another view have, and no row of this one.
 */
export function fitted(view: QueryView, { changes }: Entry, row: Row): Row {
  const given = changes.filter(isWhole).pop()?.row
  if (given && Object.keys(row).every((field) => field in given))
    return { ...row, ...listsOf(view, given) }
  const rowsByView = new Map<unknown, Row[]>()
  for (const other of view.live.views) {
    const sheet = confirmedSheet(other)
    const rows = idsIn(sheet).map((id) => findRow(sheet, id)!)
    if (rows[0]) rowsByView.set(other.view, (rowsByView.get(other.view) ?? []).concat(rows))
  }
  const all = Array.from(rowsByView.values())
  const own = rowsByView.get(view.view)
  const isForeign = (field: string): boolean =>
    (own ? [own] : all).some((rows) => !rows.some((other) => field in other)) &&
    all.some((rows) => rows.every((other) => field in other)) &&
    !changes.some((change) => field in (change.row ?? change.fields))
  return { ...pick(row, (field) => !isForeign(field)), ...(given && listsOf(view, given)) }
}
