import { isEqual } from '../../optimistic/isEqual.js'
import { pick, type Id, type Row } from '../Row.js'
import { has } from './copies.js'
import {
  isPending,
  isRemoval,
  isWhole,
  type Change,
  type Copy,
  type Edit,
  type Effect,
  type Entry,
  type Log,
} from './Log.js'

/** How a view takes a whole row in place of its own, which may have more fields. */
export type Put = (own: Row, given: Row) => Row

/** The row after an edit. Only a `put` or a `draft` makes something of a missing row. */
export function changed(row: Row | undefined, edit: Edit, put?: Put): Row | undefined {
  if (!isWhole(edit)) return row && { ...row, ...(edit.row ?? edit.compute?.(row)), ...edit.reply }
  const given = edit.reply ? { ...edit.row, ...edit.reply } : edit.row!
  return row && put ? put(row, given) : given
}

/** The row after one more of its changes. `start` is the copy underneath them. */
export function edited(
  row: Row | undefined,
  change: Change,
  start: Copy | undefined,
  put?: Put,
): Row | undefined {
  // A saved draft's reply is one more copy of its row.
  if (change.kind === 'draft' && !isPending(change)) return row ?? change.row
  if (!start || !has(start, change)) return changed(row, change, put)
  // An edit that the copy has must still beat earlier calls, unless a later write has replaced it.
  const fields = { ...change.row, ...change.reply }
  return { ...row, ...pick(fields, (field) => isEqual(fields[field], start.row[field])) }
}

/** The base with these changes, by default all: the row as the client knows it, apart from any query. */
export function valueOf({ base, changes: all }: Entry, changes = all): Row | undefined {
  return changes.reduce((row, change) => edited(row, change, base), base?.row)
}

/**
 * Whether a row is out of all lists after these changes. A pushed removal beats those before it, unless
 * one of `all` the changes takes the row out in its turn.
 */
export function isRemoved(log: Log, id: Id, changes: Change[], all = changes): boolean {
  const last = changes.filter((change) => isWhole(change) || isRemoval(change)).pop()
  if (all.some(isRemoval)) return !!last && isRemoval(last)
  return log.removedAt.get(id)! > (last ? (last.kind === 'put' ? last.savedAt : last.calledAt) : 0)
}

/** If the edit's function throws, so does this. */
export function effectOf(edit: Edit, known: Row | undefined): Effect {
  const given = edit.row ?? (known && edit.compute?.(known)) ?? {}
  const fields =
    known && isWhole(edit) ? pick(given, (field) => !isEqual(given[field], known[field])) : given
  return { isNew: isWhole(edit) && !known, fields }
}
