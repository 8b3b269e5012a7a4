import type { Id, Row } from '../Row.js'
import { accepts, decidesList, isComplete, isListOf, listsFor, parentOf, reads } from './lists.js'
import { anchorOf, insertAt, isLoaded, type Position } from './positions.js'
import { isNested, rowIn, withRow } from './Shape.js'
import { share } from './share.js'
import { addToCount, replace, spotsOf, type List, type Sheet } from './Sheet.js'

/** What became of a row in a view. All but the first two say why it is not in a list. */
export type Verdict =
  | 'shown'
  | 'removed'
  /** The view holds single rows, and this is none of them. */
  | 'noList'
  /** No query holds the row. */
  | 'unknown'
  /** The row was missing, and the edit gives it no reason to enter. */
  | 'notNew'
  | 'filtered'
  | 'otherParent'
  /** There are several lists, and nothing says which. */
  | 'whichList'
  | 'noAdd'
  | 'noFill'
  | 'notLoaded'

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

function whyNot(sheet: Sheet, to: unknown): Verdict {
  return sheet.lists.some((list) => isListOf(list, to)) ? 'filtered' : 'otherParent'
}

/** Puts an item in the lists that its row belongs in. It never goes into every list of several. */
function enter(
  sheet: Sheet,
  row: Row,
  move: Move,
  itemOf: () => unknown,
  counts: boolean,
): Verdict {
  const { shape, lists } = sheet
  const id = row[shape.idField] as Id
  const to = parentOf(shape, row, move.to)
  const chosen = listsFor(sheet, row, to)
  if (!chosen[0]) return whyNot(sheet, to)
  const isNamed = to !== undefined && chosen[0].parentId !== undefined
  const isChosen = shape.where && (lists.length === 1 || chosen.length < lists.length)
  if (!isNamed && !isChosen && (isNested(shape) || shape.parentIdField)) return 'whichList'

  let verdict: Verdict = 'notLoaded'
  for (const list of chosen) {
    const position = shape.order
      ? 'sorted'
      : (anchorOf(sheet, list, id, move.before) ?? (shape.add || 'end'))
    if (!spotsOf(sheet, id).some(({ slot }) => slot.list === list)) {
      if (!isLoaded(shape, list, row, position)) continue
      insertAt(sheet, list, itemOf(), position)
      if (counts) addToCount(sheet, list, 1)
    }
    verdict = 'shown'
  }
  return verdict
}

/** The new position of a row that stays in its list, if it has one. */
function movedTo(sheet: Sheet, list: List, old: Row, row: Row, move: Move): Position | undefined {
  const { order, manual, add, idField } = sheet.shape
  if (order) return order(old, row) ? 'sorted' : undefined
  const anchor = anchorOf(sheet, list, row[idField] as Id, move.before)
  return anchor ?? ((manual && move.isNew && add) || undefined)
}

/** Changes a row in each place where it is, and moves it to where it then belongs. */
export function updateRow(
  sheet: Sheet,
  id: Id,
  update: (old: Row) => Row,
  move: Move = {},
): Verdict {
  const { shape } = sheet
  const { link } = shape
  let verdict: Verdict = 'shown'
  let leaving: { row: Row; to: unknown; item: unknown } | undefined

  for (const spot of spotsOf(sheet, id).slice()) {
    const old = rowIn(shape, spot.item)
    const row = share(old, update(old)) as Row
    const { list } = spot.slot
    const follows = move.isWhole || row[link!] !== old[link!]
    const to = move.to !== undefined || follows ? parentOf(shape, row, move.to) : undefined
    // A single row stays until its refetch, whether it still belongs there or not.
    const stays = !list || accepts(shape, list, row, to)
    const position = list && stays && movedTo(sheet, list, old, row, move)
    const fits = position && isLoaded(shape, list, row, position)
    const item = row === old ? spot.item : withRow(shape, spot.item, row)
    if (!list || (stays && !position)) {
      replace(sheet, spot, item)
      continue
    }
    replace(sheet, spot)
    sheet.taken.set(id, item)
    if (fits) insertAt(sheet, list, item, position)
    else if (stays) verdict = 'notLoaded'
    else {
      addToCount(sheet, list, -1)
      leaving = { row, to, item }
    }
  }
  if (!leaving) return verdict
  const { row, to, item } = leaving
  return enter(sheet, row, { ...move, to }, () => item, true)
}

/** Rule 5: a missing row enters only if it fits, and the edit adds it or decides its place. */
export function addRow(sheet: Sheet, row: Row, arrival: Arrival): Verdict {
  const { shape, taken } = sheet
  const { order, fill, wrap, add, numbered } = shape
  const { isNew, isWhole, fields, before, fit = (): Row => row } = arrival
  const id = row[shape.idField] as Id
  const to = parentOf(shape, row, arrival.to)
  const [list] = listsFor(sheet, row, to)
  if (!list) return whyNot(sheet, to)

  const complete = isComplete(shape)
  const isNamed = !!shape.parentIdField && arrival.to !== undefined
  const joins = isNew || isNamed || (isWhole && complete) || decidesList(sheet, row, fields)
  // It was in the list all along, on a page that is not loaded.
  const anchor = typeof anchorOf(sheet, list, id, before) === 'object'
  const sorts = order && (isWhole || reads(row, fields, (watched) => order(watched, row)))
  if (!joins && (complete || !(anchor || sorts))) return 'notNew'

  const item = taken.get(id)
  if (item) return enter(sheet, row, arrival, () => item, joins)
  if (!add && !(numbered && (order ?? anchor))) return 'noAdd'
  if (fill === false) return 'noFill'
  const itemOf = (): unknown => {
    const filled = fill ? fill(fit()) : fit()
    return wrap ? wrap(filled) : filled
  }
  return enter(sheet, row, arrival, itemOf, joins)
}

/** Takes a row out of every list. A view of that one row keeps it. */
export function removeRow(sheet: Sheet, id: Id): void {
  for (const spot of spotsOf(sheet, id).slice()) {
    if (!spot.slot.list) continue
    replace(sheet, spot)
    addToCount(sheet, spot.slot.list, -1)
  }
}
