import type { InfiniteData } from '@tanstack/react-query'
import { inputFor } from '../definition/family.js'
import { resolve } from '../definition/setting.js'
import { owe } from '../layers/Stack.js'
import { fetchOptionsOf } from '../tanstack/fetches.js'
import { fieldOf, type Id } from './Row.js'
import type { QueryView } from './state.js'
import { linkOf } from './Table.js'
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
function hasPage(
  options: PageOptions | undefined,
  { pages, pageParams }: InfiniteData<unknown>,
  side: Side,
): boolean {
  if (!options) return side === 'start'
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
  { live, view, query, stack }: QueryView,
  data: unknown,
  loaded = stack.confirmed,
): Sheet {
  const { target, listPath, where, parent, numbered, idField } = view
  const isNested = listPath.includes('*')
  const input = inputFor(target, query)

  /** Until a hook uses it, a member that was restored through JSON has a string for a `Date` input. */
  function ask(question: unknown, args: unknown[], guess?: () => unknown): unknown {
    try {
      return resolve(question, ...args)
    } catch (thrown) {
      if (input === undefined || fetchOptionsOf(query)) throw thrown
      owe(stack, 'ifWatched')
      return !!guess?.()
    }
  }

  // A query that was hydrated has no options of its own yet, but its definition does.
  const pageOptions = (): unknown =>
    fieldOf(resolve(target, input), 'options') ?? fetchOptionsOf(query)

  const shape: Shape = {
    ...view,
    // A family with one list in each query has its parent's id as its input, unless `where` says otherwise.
    parentId: parent && !where && !isNested && typeof input !== 'object' ? input : undefined,
    link: linkOf(live.table, parent),
    add: ask(view.add, [input]) as Side | false,
    where:
      where &&
      ((row, holder) =>
        !!ask(where, [row, input, holder], () =>
          findRow(openSheet(shape, loaded), row[idField] as Id),
        )),
    // Pages divide the outermost list only.
    reaches: (side) =>
      isNested ||
      (numbered
        ? side === shape.add
        : !isPaged(loaded) || hasPage(pageOptions() as PageOptions | undefined, loaded, side)),
  }
  return openSheet(shape, data)
}

export const confirmedSheet = (view: QueryView): Sheet => sheetOf(view, view.stack.confirmed)
export const shownSheet = (view: QueryView): Sheet => sheetOf(view, view.query.state.data)
