import { fieldOf, type Id, type Row } from '../Row.js'
import { idIn, rowIn, type Shape } from './Shape.js'

type Path = readonly (string | number)[]

/** What a view's path leads to: an array, or a single row, which is then the only one of `items`. */
export interface Slot {
  readonly path: Path
  items: unknown[]
  readonly list: List | undefined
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

/** One view's rows in one piece of data, open for changes. The data that was given never changes. */
export interface Sheet {
  readonly shape: Shape
  /** The data with the changes so far. */
  data: unknown
  /** The path from the sheet to the data, or to each of its pages. */
  readonly pages: Path[]
  readonly slots: Slot[]
  readonly lists: List[]
  /** The data is `null` where a row or a list could be. */
  hasGap?: boolean
  /** The objects and arrays of `data` that are the sheet's own, and may be changed in place. */
  readonly copies: Set<unknown>
  readonly spots: Map<Id, Spot[]>
  /** `spots` has every row. */
  isIndexed?: boolean
  /** The item of each row that was taken out, which keeps its own fields if it comes back. */
  readonly taken: Map<Id, unknown>
}

/** An edit looks for one or two rows. Searching for a few is cheaper than indexing all. */
const MAX_SEARCHES = 8

export function isPaged(data: unknown): data is { pages: unknown[]; pageParams: unknown[] } {
  return ['pages', 'pageParams'].every((field) => Array.isArray(fieldOf(data, field)))
}

export function openSheet(shape: Shape, data: unknown): Sheet {
  const { parentIdField } = shape
  const pages = isPaged(data) ? data.pages.map((_, page) => ['data', 'pages', page]) : [['data']]
  const sheet: Sheet = {
    shape,
    data,
    pages,
    slots: [],
    lists: [],
    copies: new Set(),
    spots: new Map(),
    taken: new Map(),
  }
  const lists = new Map<string, List>()

  function walk(
    value: unknown,
    path: Path,
    depth: number,
    key: string,
    holder: unknown,
    parentId: unknown,
  ): void {
    const field = shape.path[depth++]
    const isArray = Array.isArray(value)
    if (!value || typeof value !== 'object') sheet.hasGap ||= !key
    else if (field === undefined) {
      const list = isArray ? (lists.get(key) ?? { key, holder, parentId, slots: [] }) : undefined
      const slot = { path, items: isArray ? value : [value], list }
      sheet.slots.push(slot)
      if (list?.slots.push(slot) === 1) lists.set(key, list)
    } else if (field === '*') {
      for (const name of isArray ? value.keys() : Object.keys(value)) {
        const inner = fieldOf(value, name)
        const innerPath = [...path, name]
        const id = (isArray ? (fieldOf(inner, parentIdField ?? 'id') ?? innerPath) : name) as Id
        walk(
          inner,
          innerPath,
          depth,
          `${key}/${id}`,
          isArray ? inner : name,
          isArray ? parentId : name,
        )
      }
    } else {
      const ownId = parentIdField && fieldOf(value, parentIdField)
      walk(fieldOf(value, field), [...path, field], depth, key, holder, ownId ?? parentId)
    }
  }

  for (const page of pages) {
    walk(page.reduce(fieldOf, sheet), page, 0, '', undefined, shape.parentId)
  }
  for (const list of lists.values()) sheet.lists.push(list)
  return sheet
}

/** The ids of all its rows. From now on no row has to be searched for. */
export function idsIn(sheet: Sheet): Id[] {
  const { shape, spots } = sheet
  if (!sheet.isIndexed) {
    const searched = new Set(spots.keys()).add(undefined as never)
    sheet.isIndexed = true
    for (const slot of sheet.slots) {
      for (const item of slot.items) {
        const id = idIn(shape, item)!
        if (!searched.has(id)) spotsOf(sheet, id).push({ slot, item })
      }
    }
  }
  return Array.from(spots.keys()).filter((id) => spots.get(id)![0])
}

export function search({ shape }: Sheet, slots: readonly Slot[], id: Id): Spot[] {
  const { idField, itemPath } = shape
  const isWrapped = itemPath.length > 0
  const found: Spot[] = []
  for (const slot of slots) {
    const items = slot.items as (Row | undefined)[]
    // An edit spends most of its time here, and `filter` takes twice as long as this loop.
    for (let index = 0; index < items.length; index++) {
      const item = items[index]
      if ((isWrapped ? idIn(shape, item) : item?.[idField]) === id) found.push({ slot, item })
    }
  }
  return found
}

/** Where the row is. The array that this gives follows later changes. */
export function spotsOf(sheet: Sheet, id: Id): Spot[] {
  const { spots } = sheet
  if (!sheet.isIndexed && spots.size > MAX_SEARCHES) idsIn(sheet)
  const found = spots.get(id) ?? (sheet.isIndexed ? [] : search(sheet, sheet.slots, id))
  spots.set(id, found)
  return found
}

export function findRow(sheet: Sheet, id: Id): Row | undefined {
  const [spot] = spotsOf(sheet, id)
  return spot && rowIn(sheet.shape, spot.item)
}

/** What is at this path, as a copy that may be changed in place. All around it is copied too, once. */
function writable(sheet: Sheet, path: Path): Row {
  return path.reduce(
    (outer, key) => {
      const inner = outer[key] as Row
      if (!sheet.copies.has(inner)) {
        sheet.copies.add((outer[key] = Array.isArray(inner) ? inner.slice() : { ...inner }))
      }
      return outer[key] as Row
    },
    sheet as unknown as Row,
  )
}

function write(sheet: Sheet, path: Path, value: unknown): void {
  writable(sheet, path.slice(0, -1))[path[path.length - 1]!] = value
}

/** Takes the item at `old` out of a slot, or puts `item` in at `index`, or both. */
export function splice(
  sheet: Sheet,
  slot: Slot,
  index: number,
  old: Spot | undefined,
  ...items: unknown[]
): void {
  const { shape } = sheet
  if (old) {
    const id = idIn(shape, old.item)!
    const spots = spotsOf(sheet, id)
    spots.splice(spots.indexOf(old), 1)
    sheet.taken.set(id, old.item)
  }
  for (const item of items) spotsOf(sheet, idIn(shape, item)!).push({ slot, item })
  if (slot.list)
    (slot.items = writable(sheet, slot.path) as unknown as unknown[]).splice(
      index,
      old ? 1 : 0,
      ...items,
    )
  else write(sheet, slot.path, (slot.items = items)[0])
}

export const indexOf = ({ slot, item }: Spot): number => slot.items.indexOf(item)

/** Puts another item in a spot's place, or none. */
export function replace(sheet: Sheet, spot: Spot, ...items: unknown[]): void {
  if (items[0] !== spot.item) splice(sheet, spot.slot, indexOf(spot), spot, ...items)
}

/** Changes the list's count, in every page that has it. */
export function addToCount(sheet: Sheet, list: List, change: number): void {
  const { shape, pages } = sheet
  const { count } = shape
  if (!count) return
  const { length } = pages[0]!
  for (const start of count.includes('*') ? list.slots.map(({ path }) => path) : pages) {
    const stars = start.slice(length).filter((_, index) => shape.path[index] === '*')
    const path = [
      ...start.slice(0, length),
      ...count.map((key) => (key === '*' ? stars.shift()! : key)),
    ]
    const value = path.reduce(fieldOf, sheet)
    if (typeof value === 'number') write(sheet, path, value + change)
  }
}
