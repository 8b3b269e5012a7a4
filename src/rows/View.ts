import type { InfiniteData, Query, QueryKey } from '@tanstack/react-query'
import { inputOf } from '../definition/family.js'
import type { Target } from '../definition/target.js'
import { isEqual } from '../optimistic/isEqual.js'
import type { Id, Row, Table } from './Table.js'

interface PageOptions {
  initialPageParam?: unknown
  maxPages?: number
  getNextPageParam?: PageParamFn
  getPreviousPageParam?: PageParamFn
}
type PageParamFn = (page: unknown, pages: unknown[], param: unknown, params: unknown[]) => unknown

/** A *view* is a definition or a family whose data holds a table's rows. */
export interface View {
  readonly table: Table
  readonly target: Target & { queryKey: QueryKey }
  /** The fields that lead from the data, or from each page, to the rows. */
  readonly path: string[]
  readonly where: ((row: Row, input: unknown) => boolean) | undefined
  readonly order: ((a: Row, b: Row) => number) | undefined
  readonly add: 'start' | 'end' | false
}

export function isSameView(a: View, b: View): boolean {
  const named = ({ target, path }: View): unknown[] => [typeof target, target.queryKey, path]
  return isEqual(named(a), named(b))
}

export function isPaged(data: unknown): data is InfiniteData<unknown> {
  const { pages, pageParams } = Object(data) as Partial<InfiniteData<unknown>>
  return Array.isArray(pages) && Array.isArray(pageParams)
}

/** A *slot* is what the view's path leads to: a list, a row, or nothing. Each page has one. */
export function slotsOf({ path }: View, data: unknown): unknown[] {
  return (isPaged(data) ? data.pages : [data]).map((page) =>
    path.reduce((inner, field) => (inner as Row | null | undefined)?.[field], page),
  )
}

function withSlot(data: unknown, [field, ...rest]: string[], slot: unknown): unknown {
  if (field === undefined) return slot
  return { ...(data as Row), [field]: withSlot((data as Row | undefined)?.[field], rest, slot) }
}

/** The data with these slots. Whatever has not changed is the same object. */
export function withSlots(view: View, data: unknown, slots: unknown[]): unknown {
  const old = slotsOf(view, data)
  if (slots.every((slot, index) => slot === old[index])) return data
  const write = (page: unknown, index: number): unknown =>
    slots[index] === old[index] ? page : withSlot(page, view.path, slots[index])
  return isPaged(data) ? { ...data, pages: data.pages.map(write) } : write(data, 0)
}

export function holdsLists(view: View, data: unknown): boolean {
  return slotsOf(view, data).some(Array.isArray)
}

export function rowsOf(view: View, data: unknown): Row[] {
  // `flat` is many times slower on long lists.
  return ([] as Row[]).concat(...(slotsOf(view, data).filter(Boolean) as Row[][]))
}

export function findRow(view: View, data: unknown, id: Id): Row | undefined {
  const { idField } = view.table
  for (const slot of slotsOf(view, data)) {
    const rows = (Array.isArray(slot) ? slot : [slot]) as (Row | undefined)[]
    // An edit searches each view several times, and `find` takes twice as long as this loop.
    for (let index = 0; index < rows.length; index++) {
      if (rows[index]?.[idField] === id) return rows[index]
    }
  }
}

export function belongs({ where, target }: View, query: Query, row: Row | undefined): boolean {
  if (!row || !where) return !!row
  return where(row, typeof target === 'function' ? inputOf(query) : undefined)
}

/** Whether the first page is among those loaded, or with `end` the last. */
export function reaches({ target }: View, query: Query, data: unknown, end: boolean): boolean {
  if (!isPaged(data)) return true
  // A query that was hydrated has no options of its own yet.
  const definition: unknown =
    typeof target === 'function' ? target(...([inputOf(query)] as never)) : target
  const { options } = definition as { options: PageOptions }
  const { pages, pageParams } = data
  const edge = end ? pages.length - 1 : 0
  const beyond = end ? options.getNextPageParam : options.getPreviousPageParam
  if (beyond) return (beyond(pages[edge], pages, pageParams[edge], pageParams) ?? null) === null
  // Only `maxPages` drops the first page. JSON turns an `undefined` parameter into `null`.
  if (!options.maxPages) return true
  return JSON.stringify([pageParams[0]]) === JSON.stringify([options.initialPageParam])
}
