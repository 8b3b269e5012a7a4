import type { Row } from '../Row.js'
import { isPush, type Change, type Copy, type Entry, type Log, type Times } from './Log.js'
import { compareVersions } from './versions.js'

/** Rule 1: whatever was read after a change was saved has that change. */
export function has({ readAt }: Pick<Times, 'readAt'>, change: Change): boolean {
  return change.savedAt < readAt
}

/** Rule 2: the function edit that a copy from these times may or may not have, as a `+ 1`. */
export function doubtOf(changes: readonly Change[], times: Times): Change | undefined {
  return changes.find(
    (change) => change.compute && change.calledAt < times.seenAt && !has(times, change),
  )
}

/** Rule 3: by version, else by `readAt`. The newer copy has every edit that the older one has. */
function newerOf(log: Log, known: Copy | undefined, copy: Copy): Copy {
  if (!known) return copy
  const isOlder = (compareVersions(log, copy.row, known.row) || copy.readAt - known.readAt) < 0
  const newer = isOlder ? known : copy
  return { ...newer, readAt: Math.max(known.readAt, copy.readAt) }
}

/** A query has got this copy of the entry's row. */
export function copySeen(log: Log, entry: Entry, copy: Copy): void {
  entry.newest = newerOf(log, entry.newest, copy)
  if (!entry.base || !doubtOf(entry.changes, copy)) entry.base = newerOf(log, entry.base, copy)
}

/** Versions can tell this where times cannot. */
export function hasPush(log: Log, copy: Copy | undefined, push: Change): boolean {
  if (!copy) return false
  const newer = compareVersions(log, push.row, copy.row)
  return has(copy, push) || newer < 0 || (newer === 0 && push.savedAt < copy.seenAt)
}

/** The pushed fields that are newer than this row, as when it comes from a replica that lags. */
export function newerPush(log: Log, row: Row | undefined): Row | undefined {
  const pushed = log.pushed.get(row?.[log.idField] as never)
  return compareVersions(log, pushed, row) > 0 ? pushed : undefined
}

export const isOwn = (change: Change): boolean => !isPush(change)
