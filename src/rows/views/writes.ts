import { fieldOf, type Row } from '../Row.js'
import { idIn } from './Shape.js'
import {
  addSpot,
  spotsOf,
  type List,
  type Path,
  type Sheet,
  type Slot,
  type Spot,
} from './Sheet.js'

// The changes to a sheet's data. Each copies what is around it, the first time only.

/** What is at this path, as a copy that may be changed in place. */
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

function itemsOf(sheet: Sheet, slot: Slot): unknown[] {
  return slot.list ? (slot.items = writable(sheet, slot.path) as unknown as unknown[]) : slot.items
}

export function insertItem(sheet: Sheet, slot: Slot, index: number, item: unknown): void {
  addSpot(sheet, slot, item)
  itemsOf(sheet, slot).splice(index, 0, item)
  if (!slot.list) write(sheet, slot.path, item)
}

export const indexOf = ({ slot, item }: Spot): number => slot.items.indexOf(item)

/** Takes an item out of its slot, and gives the index that it had. */
export function takeItem(sheet: Sheet, spot: Spot): number {
  const { slot, item } = spot
  const id = idIn(sheet.shape, item)!
  const index = indexOf(spot)
  const spots = spotsOf(sheet, id)
  spots.splice(
    spots.findIndex((other) => other.slot === slot && other.item === item),
    1,
  )
  sheet.taken.set(id, item)
  itemsOf(sheet, slot).splice(index, 1)
  return index
}

/** Changes the list's count, in every page that has it. */
export function addToCount(sheet: Sheet, list: List, change: number): void {
  const { shape, pages } = sheet
  const { count, listPath } = shape
  if (!count) return
  const { length } = pages[0]!
  for (const start of count.includes('*') ? list.slots.map(({ path }) => path) : pages) {
    const stars = start.slice(length).filter((_, index) => listPath[index] === '*')
    const path = [
      ...start.slice(0, length),
      ...count.map((key) => (key === '*' ? stars.shift()! : key)),
    ]
    const value = path.reduce(fieldOf, sheet)
    if (typeof value === 'number') write(sheet, path, value + change)
  }
}
