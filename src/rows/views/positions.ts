import type { Id, Row } from '../Row.js'
import { reaches } from './lists.js'
import { idIn, rowIn, type Shape, type Side } from './Shape.js'
import { indexOf, search, splice, type List, type Sheet, type Spot } from './Sheet.js'

/** Where a row goes in a list: in front of another, at an end, or where `order` says. */
export type Position = Spot | Side | 'sorted'

export function spotIn(sheet: Sheet, list: List, id: Id | undefined): Spot | undefined {
  return id === undefined ? id : search(sheet, list.slots, id)[0]
}

/** What `before` means in this list, if anything. */
export function anchorOf(
  sheet: Sheet,
  list: List,
  id: Id,
  before: Id | null | undefined,
): Position | undefined {
  if (sheet.shape.manual && before !== id) {
    return before === null ? 'end' : spotIn(sheet, list, before)
  }
}

/** Whether the position is among the rows that are loaded. */
export function isLoaded(shape: Shape, list: List, row: Row, position: Position): boolean {
  if (position !== 'sorted') return typeof position === 'object' || reaches(shape, position)
  const [hasStart, hasEnd] = [reaches(shape, 'start'), reaches(shape, 'end')]
  if (hasStart && hasEnd) return true
  const filled = list.slots.map(({ items }) => items).filter((items) => items.length)
  if (!filled[0]) return !!shape.numbered && (hasStart || hasEnd)
  const [first, last] = [filled[0][0], filled[filled.length - 1]!.slice(-1)[0]]
  const against = (item: unknown): number => shape.order!(row, rowIn(shape, item))
  return (hasStart || against(first) >= 0) && (hasEnd || against(last) <= 0)
}

export function insertAt(sheet: Sheet, list: List, item: unknown, position: Position): void {
  const { shape } = sheet
  if (typeof position === 'object') {
    return splice(sheet, position.slot, indexOf(position), undefined, item)
  }
  if (position === 'start') return splice(sheet, list.slots[0]!, 0, undefined, item)
  if (position === 'sorted') {
    const row = rowIn(shape, item)
    const goesBefore = (other: unknown): boolean => {
      const order = idIn(shape, other) === undefined ? 1 : shape.order!(row, rowIn(shape, other))
      return shape.add === 'start' ? order <= 0 : order < 0
    }
    for (const slot of list.slots) {
      const index = slot.items.findIndex(goesBefore)
      if (index >= 0) return splice(sheet, slot, index, undefined, item)
    }
  }
  const last = list.slots[list.slots.length - 1]!
  splice(sheet, last, last.items.length, undefined, item)
}
