import type { InfiniteData, Query } from '@tanstack/react-query'
import { inputFor } from '../definition/family.js'
import { fetchOptionsOf } from '../tanstack/fetches.js'
import { fieldOf } from './Row.js'
import type { QueryView } from './state.js'
import { linkOf, type View } from './Table.js'
import type { Shape, Side } from './views/Shape.js'
import { isPaged, openSheet, type Sheet } from './views/Sheet.js'

interface PageOptions {
  initialPageParam?: unknown
  maxPages?: number
  getNextPageParam?: PageParamFn
  getPreviousPageParam?: PageParamFn
}
type PageParamFn = (page: unknown, pages: unknown[], param: unknown, params: unknown[]) => unknown

/** Whether the first or the last page of an infinite query is loaded. */
function hasPage({ target }: View, query: Query, data: InfiniteData<unknown>, side: Side): boolean {
  // A query that was hydrated has no options of its own yet, but its definition does.
  const definition =
    typeof target === 'function' ? target(...([inputFor(target, query)] as never)) : target
  const options = (fieldOf(definition, 'options') ?? fetchOptionsOf(query)) as
    | PageOptions
    | undefined
  if (!options) return side === 'start'
  const { pages, pageParams } = data
  const edge = side === 'end' ? pages.length - 1 : 0
  const beyond = side === 'end' ? options.getNextPageParam : options.getPreviousPageParam
  if (beyond) return (beyond(pages[edge], pages, pageParams[edge], pageParams) ?? null) === null
  // Only `maxPages` drops the first page. JSON turns an `undefined` parameter into `null`.
  if (!options.maxPages) return true
  return JSON.stringify([pageParams[0]]) === JSON.stringify([options.initialPageParam])
}

/** `loaded` is the data that says which pages there are. */
export function shapeOf({ live: { table }, view, projection }: QueryView, loaded: unknown): Shape {
  const { query } = projection
  const { target, path, where, order, parent, wrap } = view
  const input = inputFor(target, query)
  const numbered = typeof view.add === 'function'
  const add = typeof view.add === 'function' ? view.add(input) : view.add
  const listEnd = wrap ? path.lastIndexOf('*') : path.length
  return {
    count: view.count,
    wrap,
    fill: view.fill,
    idField: table.idField,
    path: path.slice(0, listEnd),
    itemPath: path.slice(listEnd + 1),
    parentIdField: parent?.idField,
    // A family of plain lists has its parent's id as its input, unless `where` says otherwise.
    parentId: parent && !where && !listEnd && typeof input !== 'object' ? input : undefined,
    link: parent && linkOf(table, view),
    where: where && ((row, holder) => where(row, input, holder)),
    order: order === 'manual' ? undefined : order,
    manual: order === 'manual',
    add,
    numbered,
    reaches: (side) =>
      numbered
        ? side === add
        : !isPaged(loaded) || hasPage(view, query, loaded as InfiniteData<unknown>, side),
  }
}

export const confirmedOf = ({ projection }: QueryView): unknown => projection.layers.stack.confirmed

/**
 * The view's rows in this data. Edits change a page's length, from which some apps tell that it is
 * the last, so it is always the confirmed data that says what is loaded.
 */
export function sheetOf(view: QueryView, data: unknown): Sheet {
  return openSheet(shapeOf(view, confirmedOf(view)), data)
}

export const confirmedSheet = (view: QueryView): Sheet => sheetOf(view, confirmedOf(view))
