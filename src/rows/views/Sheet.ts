import { fieldOf, type Id, type Row } from '../Row.js'
import { cellAt, writable, write, type Cell } from './Cell.js'
import { idIn, rowIn, withRow, type Shape } from './Shape.js'

/** What a view's path leads to: an array, or a single row. */
export interface Slot {
  readonly cell: Cell
  readonly page: Cell
  /** What each `*` of the path stood for. */
  readonly stars: readonly (string | number)[]
  readonly list?: List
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
  item: unknown
}

/** One view's rows in one piece of data, open for changes. `root.value` is the data with them. */
export interface Sheet {
  readonly shape: Shape
  readonly root: Cell
  readonly pages: readonly Cell[]
  readonly slots: Slot[]
  readonly lists: List[]
  /** The data is `null` where a row or a list could be. */
  hasGap: boolean
  readonly spots: Map<Id, Spot[]>
  /** `spots` has every row. */
  isIndexed: boolean
  /** The item of each row that was taken out, which keeps its own fields if it comes back. */
  readonly taken: Map<Id, unknown>
}

/** An edit looks for one or two rows. Searching for a few is cheaper than indexing all. */
const MAX_SEARCHES = 8

export function isPaged(data: unknown): boolean {
  return ['pages', 'pageParams'].every((field) => Array.isArray(fieldOf(data, field)))
}

function cellsIn(cell: Cell): Cell[] {
  const value = cell.value as Row
  return Array.isArray(value)
    ? value.map((_, index) => cellAt(cell, index))
    : Object.keys(value).map((key) => cellAt(cell, key))
}

export function openSheet(shape: Shape, data: unknown): Sheet {
  const { path, parentIdField } = shape
  const root: Cell = { value: data }
  const pages = isPaged(data) ? cellsIn(cellAt(root, 'pages')) : [root]
  const sheet: Sheet = {
    shape,
    root,
    pages,
    slots: [],
    lists: [],
    hasGap: false,
    spots: new Map(),
    isIndexed: false,
    taken: new Map(),
  }
  const lists = new Map<string, List>()
  type Way = Omit<List, 'slots'> & Pick<Slot, 'page' | 'stars'>

  function reach(cell: Cell, { key, holder, parentId, page, stars }: Way): void {
    if (!Array.isArray(cell.value)) return void sheet.slots.push({ cell, page, stars })
    const list = lists.get(key) ?? { key, holder, parentId, slots: [] }
    if (!list.slots.length) sheet.lists.push(list)
    lists.set(key, list)
    const slot = { cell, page, stars, list }
    list.slots.push(slot)
    sheet.slots.push(slot)
  }

  function walk(cell: Cell, depth: number, way: Way): void {
    const { value } = cell
    const field = path[depth]
    if (!value || typeof value !== 'object') return void (sheet.hasGap ||= !way.stars.length)
    if (field === undefined) return reach(cell, way)
    const parentId = (parentIdField && fieldOf(value, parentIdField)) ?? way.parentId
    if (field !== '*') return walk(cellAt(cell, field), depth + 1, { ...way, parentId })

    const inArray = Array.isArray(value)
    for (const inner of cellsIn(cell)) {
      const id = inArray ? fieldOf(inner.value, parentIdField ?? 'id') : inner.key
      walk(inner, depth + 1, {
        page: way.page,
        stars: [...way.stars, inner.key!],
        key: `${way.key}/${(id as Id | undefined) ?? `${way.page.key}.${inner.key}`}`,
        holder: inArray ? inner.value : inner.key,
        parentId: inArray ? parentId : inner.key,
      })
    }
  }

  for (const page of pages) {
    walk(page, 0, { key: '', holder: undefined, parentId: shape.parentId, page, stars: [] })
  }
  return sheet
}

export function itemsIn({ cell, list }: Slot): unknown[] {
  return list ? (cell.value as unknown[]) : [cell.value]
}

/** Every row of the sheet. */
export function rowsIn({ shape, slots }: Sheet): Row[] {
  const rows: Row[] = []
  for (const slot of slots) {
    for (const item of itemsIn(slot))
      if (idIn(shape, item) !== undefined) rows.push(rowIn(shape, item))
  }
  return rows
}

function search({ shape, slots }: Sheet, id: Id): Spot[] {
  const { idField, itemPath } = shape
  const found: Spot[] = []
  for (const slot of slots) {
    const items = itemsIn(slot) as (Row | undefined)[]
    // An edit spends most of its time here, and `filter` takes twice as long as this loop.
    for (let index = 0; index < items.length; index++) {
      const item = items[index]
      if ((itemPath.length ? idIn(shape, item) : item?.[idField]) === id) found.push({ slot, item })
    }
  }
  return found
}

/** Where the row is. The list that this gives follows later changes. */
export function spotsOf(sheet: Sheet, id: Id): Spot[] {
  const { shape, spots } = sheet
  if (!sheet.isIndexed && !spots.has(id) && spots.size >= MAX_SEARCHES) {
    const searched = new Set(spots.keys())
    sheet.isIndexed = true
    for (const slot of sheet.slots) {
      for (const item of itemsIn(slot)) {
        const other = idIn(shape, item)!
        if (!searched.has(other)) spotsOf(sheet, other).push({ slot, item })
      }
    }
  }
  const found = spots.get(id) ?? (sheet.isIndexed ? [] : search(sheet, id))
  spots.set(id, found)
  return found
}

export function findRow(sheet: Sheet, id: Id): Row | undefined {
  const [spot] = spotsOf(sheet, id)
  return spot && rowIn(sheet.shape, spot.item)
}

function forget(sheet: Sheet, spot: Spot): void {
  const spots = spotsOf(sheet, idIn(sheet.shape, spot.item)!)
  spots.splice(spots.indexOf(spot), 1)
}

export function replace(sheet: Sheet, spot: Spot, row: Row): void {
  const { shape } = sheet
  if (row === rowIn(shape, spot.item)) return
  const item = withRow(shape, spot.item, row)
  // A draft gets another id when it is saved.
  if (idIn(shape, item) !== idIn(shape, spot.item)) {
    forget(sheet, spot)
    spotsOf(sheet, idIn(shape, item)!).push(spot)
  }
  const { cell, list } = spot.slot
  if (list) (writable(cell) as unknown[])[itemsIn(spot.slot).indexOf(spot.item)] = item
  else write(cell, item)
  spot.item = item
}

export function takeOut(sheet: Sheet, spot: Spot): void {
  forget(sheet, spot)
  const items = writable(spot.slot.cell) as unknown[]
  items.splice(items.indexOf(spot.item), 1)
  sheet.taken.set(idIn(sheet.shape, spot.item)!, spot.item)
}

export function insert(sheet: Sheet, slot: Slot, index: number, item: unknown): void {
  spotsOf(sheet, idIn(sheet.shape, item)!).push({ slot, item })
  ;(writable(slot.cell) as unknown[]).splice(index, 0, item)
}

/** Changes the list's count, in every page that has it. */
export function addToCount({ shape: { count }, pages }: Sheet, list: List, change: number): void {
  if (!count) return
  const starts = count.includes('*') ? list.slots : pages.map((page) => ({ page, stars: [] }))
  for (const { page, stars } of starts) {
    let star = 0
    const cell = count.reduce(
      (outer, key) => cellAt(outer, key === '*' ? stars[star++]! : key),
      page,
    )
    if (typeof cell.value === 'number') write(cell, cell.value + change)
  }
}
