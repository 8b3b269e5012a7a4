import { hasOwn } from '../../errors/hasOwn.js'
import type { Id, Row } from '../Row.js'
import type { Shape } from './Shape.js'
import type { List, Sheet } from './Sheet.js'

// Which lists a row belongs in.

/** A record's keys are text, whatever the type of the ids. `undefined` names no parent, so any will do. */
export function isListOf({ parentId }: List, to: unknown): boolean {
  return to === undefined || parentId === undefined || String(parentId as Id) === String(to as Id)
}

export function accepts({ where }: Shape, list: List, row: Row, to: unknown): boolean {
  return isListOf(list, to) && (!where || where(row, list.holder))
}

/** The parent that an edit names, or else the row does. */
export function parentOf(
  { parentIdField, link, ignoresTo }: Shape,
  row: Row,
  to: unknown,
): unknown {
  if (parentIdField) return to === undefined || ignoresTo ? row[link!] : to
}

export function listsFor({ shape, lists }: Sheet, row: Row, to?: unknown): List[] {
  return lists.filter((list) => accepts(shape, list, row, parentOf(shape, row, to)))
}

/** The lists that a row enters. Of several, it goes only where its parent or `where` says. */
export function listsToEnter(sheet: Sheet, row: Row, to: unknown): List[] {
  const { shape, lists } = sheet
  const chosen = listsFor(sheet, row, to)
  const isNamed = parentOf(shape, row, to) !== undefined && chosen[0]?.parentId !== undefined
  const isChosen = shape.where && (!lists[1] || chosen.length < lists.length)
  const isOneOfMany = shape.listPath.includes('*') || shape.parentIdField
  return isNamed || isChosen || !isOneOfMany ? chosen : []
}

/** Whether `look`, given the row, reads one of these fields. */
export function reads(row: Row, fields: Row, look: (row: Row) => unknown): boolean {
  let found = false
  const watched = new Proxy(row, {
    get(_row, field): unknown {
      found ||= hasOwn(fields, field)
      return row[field as string]
    },
  })
  look(watched)
  return found
}

/** Whether one of these fields decides which list the row is in. */
export function decidesList(sheet: Sheet, row: Row, fields: Row): boolean {
  return reads(row, fields, (watched) => listsFor(sheet, watched))
}
