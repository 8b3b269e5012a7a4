import type { Row } from '../Row.js'
import { isWhole, type Change, type Entry, type Log, type Times } from './Log.js'
import { compareVersions } from './versions.js'

/** Rule 1: whatever was read after a change was saved has that change. */
export function has({ readAt }: Pick<Times, 'readAt'>, change: Change): boolean {
  return change.savedAt < readAt
}

/** Rule 2: the function edit that a copy from these times may or may not have, as a `+ 1`. */
export function doubtOf({ changes }: Entry, times: Times): Change | undefined {
  return changes.find(
    (change) => change.compute && change.calledAt < times.seenAt && !has(times, change),
  )
}

/** A query has this copy of the entry's row, or it was pushed. */
export function copySeen(log: Log, entry: Entry, row: Row, times: Times): void {
  const { base, changes } = entry
  const { readAt } = times
  // With nothing better, a doubtful copy is the base. A `put` is then applied to it again.
  if (!base) {
    entry.base = { row, readAt: changes.some(isWhole) && doubtOf(entry, times) ? 0 : readAt }
  } else if (!doubtOf(entry, times)) {
    // Rule 3: newer by version, else by `readAt`. The newer copy has every edit that the older one has.
    const isOlder = (compareVersions(log, row, base.row) || readAt - base.readAt) < 0
    entry.base = { row: isOlder ? base.row : row, readAt: Math.max(base.readAt, readAt) }
  }
}
