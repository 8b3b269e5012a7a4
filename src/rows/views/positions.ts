import type { Id, Row } from '../Row.js'
import { reaches } from './lists.js'
import { idIn, rowIn, type Shape, type Side } from './Shape.js'
import { insert, itemsIn, spotsOf, type List, type Sheet, type Spot } from './Sheet.js'

/** Where a row goes in a list: in front of another, at an end, or where `order` says. */
export type Position = Spot | Side | 'sorted'

export function spotIn(sheet: Sheet, list: List, id: Id | undefined): Spot | undefined {
  return id === undefined ? id : spotsOf(sheet, id).find(({ slot }) => slot.list === list)
}

/** What `before` means in this list, if anything. */
export function anchorOf(
  sheet: Sheet,
  list: List,
  id: Id,
  before: Id | null | undefined,
): Position | undefined {
  if (sheet.shape.manual && before !== id)
    return before === null ? 'end' : spotIn(sheet, list, before)
}

/** Whether the position is among the rows that are loaded. */
export function isLoaded(shape: Shape, list: List, row: Row, position: Position): boolean {
  if (position !== 'sorted') return typeof position === 'object' || reaches(shape, position)
  const [hasStart, hasEnd] = [reaches(shape, 'start'), reaches(shape, 'end')]
  if (hasStart && hasEnd) return true
  const filled = list.slots.map(itemsIn).filter((items) => items.length)
  if (!filled[0]) return !!shape.numbered && (hasStart || hasEnd)
  const [first, last] = [filled[0][0], filled[filled.length - 1]!.slice(-1)[0]]
  const against = (item: unknown): number => shape.order!(row, rowIn(shape, item))
  return (hasStart || against(first) >= 0) && (hasEnd || against(last) <= 0)
}

export function insertAt(sheet: Sheet, list: List, item: unknown, position: Position): void {
  const { shape } = sheet
  if (typeof position === 'object') {
    return insert(sheet, position.slot, itemsIn(position.slot).indexOf(position.item), item)
  }
  if (position === 'start') return insert(sheet, list.slots[0]!, 0, item)
  if (position === 'sorted') {
    const row = rowIn(shape, item)
    const goesBefore = (other: unknown): boolean => {
      const order = idIn(shape, other) === undefined ? 1 : shape.order!(row, rowIn(shape, other))
      return shape.add === 'start' ? order <= 0 : order < 0
    }
    for (const slot of list.slots) {
      const index = itemsIn(slot).findIndex(goesBefore)
      if (index >= 0) return insert(sheet, slot, index, item)
    }
  }
  const last = list.slots[list.slots.length - 1]!
  insert(sheet, last, itemsIn(last).length, item)
}
