import { isEqual } from '../../optimistic/isEqual.js'
import { pick, type Row } from '../Row.js'
import { doubtOf, has, hasPush, isOwn } from './copies.js'
import { isPending, isPush, isWhole, type Change, type Copy, type Entry, type Log } from './Log.js'

/** How a view takes a row that came from elsewhere in place of its own, which may have other fields. */
export interface Fitting {
  readonly put: (own: Row, given: Row) => Row
  readonly base: (own: Row, base: Row) => Row
}

export const AS_GIVEN: Fitting = { put: (_, given) => given, base: (_, base) => base }

/** A row underneath this client's edits. */
export interface Start {
  readonly row: Row | undefined
  readonly readAt: number
  /** The pushes that wait for a function edit, which they may have in them. */
  readonly held: readonly Change[]
}

/** Runs on a missing row too, which only a `put` or a `draft` makes something of. */
export function changed(row: Row | undefined, change: Change, fitting: Fitting): Row | undefined {
  if (isWhole(change)) {
    const given = change.reply ? { ...change.row, ...change.reply } : change.row!
    return row ? fitting.put(row, given) : given
  }
  return row && { ...row, ...(change.row ?? change.compute?.(row)), ...change.reply }
}

/**
 * Rule 4: a query's own copy, with the pushes from before `upTo` that it lacks. The base takes its
 * place only if it is missing or in doubt.
 */
export function startOf(
  log: Log,
  entry: Entry,
  own: Copy | undefined,
  fitting: Fitting,
  upTo = Infinity,
): Start {
  const copy = own && !doubtOf(entry.changes, own) ? own : (entry.base ?? own)
  let row = own && copy !== own ? fitting.base(own.row, copy!.row) : copy?.row
  let readAt = copy?.readAt ?? 0
  const held: Change[] = []
  const edits = entry.changes.filter(isOwn)

  for (const push of entry.changes) {
    if (isOwn(push) || push.savedAt > upTo || hasPush(log, copy, push)) continue
    if (push.kind === 'remove') continue
    if (push.kind !== 'move') {
      // Some fields over a copy have only the edits that both have.
      const pushedAt = isWhole(push) ? push.readAt! : Math.min(readAt, push.readAt!)
      if (doubtOf(edits, { readAt: pushedAt, seenAt: push.savedAt })) {
        held.push(push)
        continue
      }
      readAt = pushedAt
    }
    row = changed(row, push, fitting)
  }
  return { row, readAt, held }
}

/** The row after one more of its changes. Pushes are in `start` already. */
export function edited(
  row: Row | undefined,
  change: Change,
  start: Start,
  fitting: Fitting,
): Row | undefined {
  if (isPush(change) || change.kind === 'remove') return row
  // A saved draft's reply is one more copy of its row.
  if (change.kind === 'draft' && !isPending(change)) return row ?? change.row
  if (!has(start, change)) return changed(row, change, fitting)
  // An edit that the copy has must still beat earlier calls, unless a later write has replaced it.
  const fields = { ...change.row, ...change.reply }
  return row && { ...row, ...pick(fields, (field) => isEqual(fields[field], start.row?.[field])) }
}

/** The row with these changes, apart from any query. */
export function valueOf(start: Start, changes: readonly Change[]): Row | undefined {
  return changes.reduce((row, change) => edited(row, change, start, AS_GIVEN), start.row)
}

/** The row as the client knows it now. */
export function latestOf(log: Log, entry: Entry): Row | undefined {
  return valueOf(startOf(log, entry, undefined, AS_GIVEN), entry.changes)
}

/** Whether the row is out of all lists, by a pending edit or for good. */
export function isRemoved(log: Log, { id, changes }: Entry): boolean {
  const last = changes
    .filter((one) => isPending(one) && (isWhole(one) || one.kind === 'remove'))
    .pop()
  return last ? last.kind === 'remove' : log.removedAt.has(id)
}
