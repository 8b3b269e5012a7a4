import type { Id } from '../Row.js'
import { removeRow } from './placeRow.js'
import { insertAt } from './positions.js'
import { idIn } from './Shape.js'
import { listKeyOf, spotIn, type Sheet } from './Sheet.js'
import { addToCount, indexOf, insertItem } from './writes.js'

/**
 * Puts rows back where they are in `earlier`: into that list, behind the nearest row that was in
 * front of them there. They keep the fields that they have now.
 */
export function putBack(sheet: Sheet, earlier: Sheet, ids: Id[]): void {
  const { shape, lists } = sheet
  const moving = new Set<Id | undefined>(
    ids.filter((id) => lists.some(({ key }) => key === listKeyOf(earlier, id))),
  )
  for (const id of moving) removeRow(sheet, id!)

  for (const { key, slots } of moving.size ? earlier.lists : []) {
    const list = lists.find((other) => other.key === key)
    const rows = slots.flatMap(({ items }, page) => items.map((item) => ({ item, page })))
    for (const [index, { item: old, page }] of rows.entries()) {
      const id = idIn(shape, old)
      if (!list || !moving.has(id)) continue
      const item = sheet.taken.get(id!) ?? old
      addToCount(sheet, list, 1)
      if (shape.order && insertAt(sheet, list, item, 'end')) continue
      let front
      for (let at = index; at-- && !front;) front = spotIn(sheet, list, idIn(shape, rows[at]!.item))
      // Between two pages, it goes to the one that it was on.
      if (front && front.item !== list.slots[page - 1]?.items.slice(-1)[0]) {
        insertItem(sheet, front.slot, indexOf(front) + 1, item)
      } else insertItem(sheet, list.slots[page] ?? list.slots[0]!, 0, item)
    }
  }
}
