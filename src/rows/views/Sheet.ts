import { fieldOf, type Id, type Row } from '../Row.js'
import { idIn, rowIn, type Shape } from './Shape.js'

export type Path = readonly (string | number)[]

/** What a view's path leads to: an array, or a single row, which is then the only one of `items`. */
export interface Slot {
  readonly path: Path
  items: unknown[]
  list?: List
}

/** One list as users see it. In an infinite query it has a slot in each page. */
export interface List {
  /** The same for this list in any data of the query. */
  readonly key: string
  readonly holder: unknown
  readonly parentId: unknown
  readonly slots: Slot[]
}

/** One place where a row is. */
export interface Spot {
  readonly slot: Slot
  readonly item: unknown
}

/** One view's rows in one piece of data, open for changes. The data that was given never changes. */
export interface Sheet {
  readonly shape: Shape
  /** The data with the changes so far. */
  data: unknown
  /** The path from the sheet to the data, or to each of its pages. */
  readonly pages: Path[]
  readonly slots: Slot[]
  lists: List[]
  /** The objects and arrays of `data` that are the sheet's own, and may be changed in place. */
  readonly copies: Set<unknown>
  /** Where the rows are that have been looked for. */
  readonly spots: Map<Id, Spot[]>
  /** `spots` has every row. */
  isIndexed?: boolean
  /** The item of each row that was taken out, which keeps its own fields if it comes back. */
  readonly taken: Map<Id, unknown>
}

/** An edit looks for one or two rows. Searching for a few is cheaper than indexing all. */
const MAX_SEARCHES = 8

export function isPaged(data: unknown): data is { pages: unknown[]; pageParams: unknown[] } {
  return Array.isArray(fieldOf(data, 'pages')) && Array.isArray(fieldOf(data, 'pageParams'))
}

/**
 * What an item that holds lists is known by in any data: its id, or that of the row which it wraps in
 * the field `next`. Without one, it is its position and its first text, such as a day's date.
 */
function nameOf(item: unknown, path: Path, next: string | undefined, idField = 'id'): unknown {
  return (
    fieldOf(item, idField) ??
    fieldOf(fieldOf(item, next!), idField) ?? [
      path,
      Object.values(Object(item) as Row).find((value) => typeof value === 'string'),
    ]
  )
}

export function openSheet(shape: Shape, data: unknown): Sheet {
  const { parentIdField } = shape
  const lists = new Map<string, List>()
  const sheet: Sheet = {
    shape,
    data,
    pages: isPaged(data) ? data.pages.map((_, page) => ['data', 'pages', page]) : [['data']],
    slots: [],
    lists: [],
    copies: new Set(),
    spots: new Map(),
    taken: new Map(),
  }

  function walk(
    value: unknown,
    path: Path,
    [field, ...rest]: readonly string[],
    key: string,
    parentId: unknown,
    holder?: unknown,
  ): void {
    const isArray = Array.isArray(value)
    if (!value || typeof value !== 'object') return
    if (field === '*') {
      for (const name of Object.keys(value)) {
        const inner = fieldOf(value, name)
        const innerPath = [...path, name]
        const innerKey = `${key}/${(isArray ? nameOf(inner, innerPath, rest[0], parentIdField) : name) as Id}`
        walk(inner, innerPath, rest, innerKey, isArray ? parentId : name, isArray ? inner : name)
      }
    } else if (field) {
      const ownId = fieldOf(value, parentIdField!)
      walk(fieldOf(value, field), [...path, field], rest, key, ownId ?? parentId, holder)
    } else {
      const slot: Slot = { path, items: isArray ? value : [value] }
      sheet.slots.push(slot)
      if (!isArray) return
      slot.list = lists.get(key) ?? { key, holder, parentId, slots: [] }
      slot.list.slots.push(slot)
      lists.set(key, slot.list)
    }
  }

  for (const page of sheet.pages) {
    walk(page.reduce(fieldOf, sheet), page, shape.listPath, '', shape.parentId)
  }
  sheet.lists = Array.from(lists.values())
  return sheet
}

export function addSpot(sheet: Sheet, slot: Slot, item: unknown): void {
  const id = idIn(sheet.shape, item)
  if (id !== undefined) spotsOf(sheet, id).push({ slot, item })
}

/** The ids of all its rows. From now on no row has to be searched for. */
export function idsIn(sheet: Sheet): Id[] {
  sheet.isIndexed = true
  sheet.spots.clear()
  for (const slot of sheet.slots) for (const item of slot.items) addSpot(sheet, slot, item)
  return Array.from(sheet.spots.keys())
}

/** Where the row is. The array that this gives follows later changes. */
export function spotsOf(sheet: Sheet, id: Id): Spot[] {
  const { shape, spots } = sheet
  if (!sheet.isIndexed && spots.size > MAX_SEARCHES) idsIn(sheet)
  const { idField, itemPath } = shape
  const found = spots.get(id) ?? []
  for (const slot of sheet.isIndexed || spots.has(id) ? [] : sheet.slots) {
    // An edit spends most of its time here, and most items are rows themselves.
    for (const item of slot.items as (Row | undefined)[]) {
      if ((itemPath.length ? idIn(shape, item) : item?.[idField]) === id) found.push({ slot, item })
    }
  }
  spots.set(id, found)
  return found
}

export function findRow(sheet: Sheet, id: Id): Row | undefined {
  return rowIn(sheet.shape, spotsOf(sheet, id)[0]?.item)
}

/** The key of the list that holds the row, if any does. */
export function listKeyOf(sheet: Sheet, id: Id): string | undefined {
  return spotsOf(sheet, id)[0]?.slot.list?.key
}

export function spotIn(sheet: Sheet, list: List, id: Id | undefined): Spot | undefined {
  if (id !== undefined) return spotsOf(sheet, id).find(({ slot }) => slot.list === list)
}
