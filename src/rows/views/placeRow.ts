import type { Id, Row } from '../Row.js'
import { accepts, decidesList, listsFor, listsToEnter, parentOf, reads } from './lists.js'
import { anchorOf, insertAt } from './positions.js'
import { rowIn, withRow } from './Shape.js'
import { share } from './share.js'
import { spotIn, spotsOf, type Sheet } from './Sheet.js'
import { addToCount, insertItem, takeItem } from './writes.js'

export interface Move {
  readonly to?: unknown
  readonly before?: Id | null | undefined
  /** The edit has the whole row, as a `put` does, so the parent that the row names counts. */
  readonly isWhole?: boolean
  /** The edit adds the row. In a manual order, it goes where a new one would. */
  readonly isNew?: boolean
}

/** What an edit says for a row that the view lacks. */
export interface Arrival extends Move {
  readonly fields: Row
  /** The row without the fields that this view does not have. */
  readonly fit?: () => Row
}

/** Puts an item in the lists that its row belongs in, and adds `count` to the count of each. */
function enter(sheet: Sheet, row: Row, item: unknown, { to, before }: Move, count: number): void {
  const { idField, add } = sheet.shape
  const id = row[idField] as Id
  for (const list of listsToEnter(sheet, row, to)) {
    const position = anchorOf(sheet, list, id, before) ?? (add || 'end')
    if (!spotIn(sheet, list, id) && insertAt(sheet, list, item, position)) {
      addToCount(sheet, list, count)
    }
  }
}

/** Changes a row in each place where it is, and moves it to where it then belongs. */
export function updateRow(sheet: Sheet, id: Id, update: (old: Row) => Row, move: Move = {}): void {
  const { shape } = sheet
  const { link, where, order, manual, add, itemPath } = shape
  let enterOtherLists: (() => void) | undefined

  for (const spot of spotsOf(sheet, id).slice()) {
    const { slot } = spot
    const { list } = slot
    const old = rowIn(shape, spot.item)
    const row = share(old, update(old)) as Row
    const item = row === old ? spot.item : withRow(itemPath, spot.item, row)
    const follows = move.to !== undefined || move.isWhole || row[link!] !== old[link!]
    const to = follows ? parentOf(shape, row, move.to) : undefined
    // A single row stays until its refetch, whether it still belongs there or not.
    const leaves = list && !accepts(shape, list, row, to)
    const position =
      list && manual && (anchorOf(sheet, list, id, move.before) ?? (move.isNew && add))
    if (!leaves && !position && row === old) continue
    if (leaves || (where && listsFor(sheet, row).length > listsFor(sheet, old).length)) {
      enterOtherLists = () => enter(sheet, row, item, move, 1)
    }

    // It is sorted in while its old place still shows how far the loaded rows reach.
    const isSorted = list && !leaves && order?.(old, row)
    if (isSorted) insertAt(sheet, list, item, 'end')
    const index = takeItem(sheet, spot)
    sheet.taken.set(id, item)
    if (leaves) addToCount(sheet, list, -1)
    else if (position) insertAt(sheet, list, item, position)
    else if (!isSorted) insertItem(sheet, slot, index, item)
  }
  enterOtherLists?.()
}

/**
 * Rule 5: a missing row enters only if it fits, and the edit adds it or decides its place. Gives `true`
 * if it fits and stays out only for want of such an edit.
 */
export function addRow(sheet: Sheet, row: Row, arrival: Arrival): boolean | undefined {
  const { shape, taken } = sheet
  const { order, fill, wrap, add, numbered, reaches } = shape
  const { isNew, isWhole, fields, to, before } = arrival
  const id = row[shape.idField] as Id
  const [list] = listsFor(sheet, row, to)
  if (!list) return

  const isComplete = reaches('start') && reaches('end')
  const isNamed = shape.parentIdField && to !== undefined
  const joins = isNew || isNamed || (isWhole && isComplete) || decidesList(sheet, row, fields)
  // It was in the list all along, on a page that is not loaded.
  const anchor = typeof anchorOf(sheet, list, id, before) === 'object'
  const sorts = order && (isWhole || reads(row, fields, (watched) => order(watched, row)))
  if (!joins && (isComplete || !(anchor || sorts))) return true

  let item = taken.get(id)
  if (!item) {
    if (fill === false || !(add || (numbered && (order ?? anchor)))) return
    const fitted = arrival.fit?.() ?? row
    const filled = fill ? fill(fitted) : fitted
    item = wrap ? wrap(filled) : filled
  }
  enter(sheet, row, item, arrival, joins ? 1 : 0)
}

/** Takes a row out of every list. A view of that one row keeps it. */
export function removeRow(sheet: Sheet, id: Id): void {
  for (const spot of spotsOf(sheet, id).slice()) {
    if (!spot.slot.list) continue
    takeItem(sheet, spot)
    addToCount(sheet, spot.slot.list, -1)
  }
}
