import type { Id } from '../Row.js'
import { removeRow } from './placeRow.js'
import { insertAt, isLoaded, spotIn } from './positions.js'
import { idIn, rowIn } from './Shape.js'
import { addToCount, indexOf, splice, spotsOf, type List, type Sheet } from './Sheet.js'

/** The key of the list that holds the row, if any does. */
export function listKeyOf(sheet: Sheet, id: Id): string | undefined {
  return spotsOf(sheet, id)[0]?.slot.list?.key
}

/**
 * Puts rows back where they are in `earlier`: into that list, behind the nearest row that was in
 * front of them there. They keep the fields that they have now.
 */
export function putBack(sheet: Sheet, earlier: Sheet, ids: Iterable<Id>): void {
  const { shape } = sheet
  const homes = new Map<List, List>()
  const moving = new Set<Id | undefined>()
  for (const id of ids) {
    const old = spotsOf(earlier, id)[0]?.slot.list
    const list = old && sheet.lists.find(({ key }) => key === old.key)
    if (!list) continue
    homes.set(old, list)
    moving.add(id)
    removeRow(sheet, id)
  }

  for (const [old, list] of homes) {
    const items = old.slots.flatMap((slot) => slot.items)
    for (const [index, oldItem] of items.entries()) {
      const id = idIn(shape, oldItem)
      if (!moving.has(id)) continue
      const item = sheet.taken.get(id!) ?? oldItem
      if (shape.order) {
        if (!isLoaded(shape, list, rowIn(shape, item), 'sorted')) continue
        insertAt(sheet, list, item, 'sorted')
      } else {
        let front
        for (let at = index; at-- && !front;) front = spotIn(sheet, list, idIn(shape, items[at]))
        if (front) splice(sheet, front.slot, indexOf(front) + 1, undefined, item)
        else insertAt(sheet, list, item, 'start')
      }
      addToCount(sheet, list, 1)
    }
  }
}
