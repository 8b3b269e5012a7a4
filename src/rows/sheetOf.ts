import type { InfiniteData, Query } from '@tanstack/react-query'
import { inputFor } from '../definition/family.js'
import { resolve } from '../definition/setting.js'
import { owe } from '../layers/Stack.js'
import { fetchOptionsOf } from '../tanstack/fetches.js'
import { fieldOf, type Id } from './Row.js'
import type { QueryView } from './state.js'
import { linkOf, type View } from './Table.js'
import type { Shape, Side } from './views/Shape.js'
import { findRow, isPaged, openSheet, type Sheet } from './views/Sheet.js'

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

/**
 * The view's rows in this data. Edits change a page's length, from which some apps tell that it is
 * the last, so by default it is the confirmed data that says which pages are `loaded`.
 */
export function sheetOf(
  queryView: QueryView,
  data: unknown,
  loaded = queryView.stack.confirmed,
): Sheet {
  const { live, view, projection } = queryView
  const { table } = live
  const { query } = projection
  const { target, path, where, order, parent, wrap } = view
  const input = inputFor(target, query)

  /** Until a hook uses it, a member that was restored through JSON has a string for a `Date` input. */
  function ask<Answer>(question: () => Answer, guess: () => Answer): Answer {
    try {
      return question()
    } catch (thrown) {
      if (input === undefined || fetchOptionsOf(query)) throw thrown
      owe(queryView.stack, 'ifWatched')
      return guess()
    }
  }

  const numbered = typeof view.add === 'function'
  const add = ask<Side | false>(
    () => resolve(view.add, input) as Side | false,
    () => false,
  )
  const listEnd = wrap ? path.lastIndexOf('*') : path.length
  const shape: Shape = {
    idField: table.idField,
    path: path.slice(0, listEnd),
    itemPath: view.itemPath,
    count: view.count,
    parentIdField: parent?.idField,
    // A family of plain lists has its parent's id as its input, unless `where` says otherwise.
    parentId: parent && !where && !listEnd && typeof input !== 'object' ? input : undefined,
    link: linkOf(table, parent),
    where:
      where &&
      ((row, holder) =>
        ask(
          () => where(row, input, holder),
          () => !!findRow(openSheet(shape, loaded), row[table.idField] as Id),
        )),
    order: order === 'manual' ? undefined : order,
    manual: order === 'manual',
    add,
    numbered,
    wrap,
    fill: view.fill,
    reaches: (side) =>
      numbered ? side === add : !isPaged(loaded) || hasPage(view, query, loaded, side),
  }
  return openSheet(shape, data)
}

export const confirmedSheet = (view: QueryView): Sheet => sheetOf(view, view.stack.confirmed)
export const shownSheet = (view: QueryView): Sheet =>
  sheetOf(view, view.projection.query.state.data)
