import type { Id, Row } from '../Row.js'
import { isListOf, listsFor, listsToEnter, parentOf } from './lists.js'
import { addRow, type Arrival } from './placeRow.js'
import { findRow, type Sheet } from './Sheet.js'

// For the warnings and the devtools, so a production bundle lacks it.

/** What keeps a row out of a view. */
export type Obstacle =
  /** The view holds single rows, and this is none of them. */
  | 'noList'
  | 'filtered'
  | 'otherParent'
  /** The edit gives the row no reason to enter. */
  | 'notNew'
  | 'noAdd'
  | 'noFill'
  /** There are several lists, and nothing says which. */
  | 'whichList'
  | 'notLoaded'

/** Why a missing row stays out of the sheet. If nothing keeps it out, it is added. */
export function whyNot(sheet: Sheet, row: Row, arrival: Arrival): Obstacle | undefined {
  const { shape, lists, taken } = sheet
  const { to } = arrival
  const id = row[shape.idField] as Id
  if (!lists[0]) return 'noList'
  if (!listsFor(sheet, row, to)[0]) {
    return lists.some((list) => isListOf(list, parentOf(shape, row, to)))
      ? 'filtered'
      : 'otherParent'
  }
  if (addRow(sheet, row, arrival)) return 'notNew'
  if (findRow(sheet, id)) return
  if (!taken.has(id) && !shape.add && !(shape.numbered && shape.order)) return 'noAdd'
  if (!taken.has(id) && shape.fill === false) return 'noFill'
  return listsToEnter(sheet, row, to)[0] ? 'notLoaded' : 'whichList'
}
