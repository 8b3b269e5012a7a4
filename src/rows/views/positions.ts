import type { Id } from '../Row.js'
import { idIn, rowIn, type Side } from './Shape.js'
import { spotIn, type List, type Sheet, type Spot } from './Sheet.js'
import { indexOf, insertItem } from './writes.js'

/** Where a row goes in a list that has no `order`: in front of another, or at an end. */
export type Position = Spot | Side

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

/** Where `order` puts the item, unless that may be on a page that is not loaded. */
function sortedPosition({ shape }: Sheet, { slots }: List, item: unknown): Position | undefined {
  const { order, reaches, numbered, add } = shape
  const find = (test: (comparison: number) => boolean): Spot | undefined => {
    for (const slot of slots) {
      const other = slot.items.find(
        (one) =>
          idIn(shape, one) !== undefined && test(order!(rowIn(shape, item), rowIn(shape, one))),
      )
      if (other) return { slot, item: other }
    }
  }
  const isLoaded =
    ((reaches('start') || find((comparison) => comparison >= 0)) &&
      (reaches('end') || find((comparison) => comparison <= 0))) ||
    (numbered && add && !find(() => true))
  if (isLoaded) {
    return find((comparison) => (add === 'start' ? comparison <= 0 : comparison < 0)) ?? 'end'
  }
}

/** Puts an item in a list, if its place is among the rows that are loaded. `order` overrides `given`. */
export function insertAt(sheet: Sheet, list: List, item: unknown, given: Position): boolean {
  const { order, reaches } = sheet.shape
  const position = order
    ? sortedPosition(sheet, list, item)
    : (typeof given === 'object' || reaches(given)) && given
  const last = list.slots[list.slots.length - 1]!
  if (position === 'start') insertItem(sheet, list.slots[0]!, 0, item)
  else if (position === 'end') insertItem(sheet, last, last.items.length, item)
  else if (position) insertItem(sheet, position.slot, indexOf(position), item)
  return !!position
}
