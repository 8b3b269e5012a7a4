import { MEMORY, remember } from '../remember.js'
import type { Id, Row } from '../Row.js'
import { copySeen } from './copies.js'
import {
  hasPlace,
  isPendingDraft,
  isRemoval,
  isWhole,
  type Change,
  type Edit,
  type Entry,
  type Log,
} from './Log.js'
import { meet } from './newRows.js'
import { changed, effectOf, isRemoved, valueOf } from './values.js'
import { compareVersions } from './versions.js'

/** A row's entry. A new one joins the log with its first change. */
export function entryOf(log: Log, id: Id): Entry {
  return log.entries.get(id) ?? { id, changes: [] }
}

/** A mutation has made an edit. If its function throws, nothing has happened. */
export function called(log: Log, entry: Entry, edit: Edit, order: number, now: number): Change {
  const { id, changes } = entry
  const effect = effectOf(edit, isRemoved(log, id, changes) ? undefined : valueOf(entry))
  const change: Change = Object.assign(effect, edit, {
    entry,
    order,
    calledAt: now,
    savedAt: Infinity,
  })
  for (const list of [log.changes, changes]) {
    // Only an async cache-wide `onMutate` makes edits arrive out of the order of the calls.
    let place = list.length
    while (place && list[place - 1]!.order > order) place--
    list.splice(place, 0, change)
  }
  log.entries.set(id, entry)
  log.metAt.set(id, 0)
  if (hasPlace(edit)) log.moves = [...log.moves, change].slice(-MEMORY)
  return change
}

/** Takes changes out of the log, as when their mutation has failed. An entry goes with its last. */
export function drop(log: Log, test: (change: Change) => unknown): void {
  const stays = (change: Change): boolean => !test(change)
  for (const { entry } of log.changes.filter(test)) {
    entry.changes = entry.changes.filter(stays)
    if (!entry.changes[0]) log.entries.delete(entry.id)
  }
  log.changes = log.changes.filter(stays)
}

/** A draft's reply has come. `entry` is that of the saved id, and takes over the draft's changes. */
export function draftSaved(log: Log, draft: Change, entry: Entry, row: Row): void {
  const { id, changes } = draft.entry
  log.entries.delete(id)
  log.entries.set(entry.id, entry)
  log.metAt.set(entry.id, 0)
  if (id !== entry.id) entry.draftId = id
  draft.row = row
  for (const change of changes) {
    change.entry = entry
    // It has waited for the id, so no copy from before now has it.
    if (change !== draft) change.calledAt = draft.savedAt
  }
  // The reply has all that its own mutation did to the row.
  log.changes = log.changes.filter(
    (one) =>
      one.entry !== entry || !one.compute || Math.floor(one.order) !== Math.floor(draft.order),
  )
  entry.changes = log.changes.filter((change) => change.entry === entry)
  // Without a version, a copy that came before the reply is taken for the newer.
  copySeen(log, entry, row, { readAt: -1, seenAt: 0 })
}

function removed(log: Log, id: Id, now: number): void {
  remember(log.removedAt, id, now)
  log.pushed.delete(id)
}

/** The server has made this edit already. Gives the row with it, if that is known. */
export function pushed(log: Log, entry: Entry, edit: Edit, now: number): Row | undefined {
  const { id, base, changes } = entry
  const row = changed(base?.row, edit)
  if (log.changes.some(isPendingDraft)) meet(log, [id], (base ?? changes[0]) ? 0 : now)
  if (isRemoval(edit)) removed(log, id, now)
  // Rule 3: a push keeps the `readAt` of the copy before it.
  else if (row) copySeen(log, entry, row, { readAt: base?.readAt ?? 0, seenAt: now })
  if (edit.row && !log.removedAt.has(id)) {
    // Of an `update`, only the fields that were pushed are known to be as new as its version.
    const earlier = log.pushed.get(id)
    const startsAnew = isWhole(edit) || compareVersions(log, base?.row, earlier) > 0
    remember(log.pushed, id, { ...(!startsAnew && earlier), ...edit.row })
  }
  return row
}

/** The changes that pass the test are confirmed data now, in every query. */
export function passed(log: Log, test: (change: Change) => boolean, now: number): void {
  for (const [id, entry] of log.entries) {
    const changes = entry.changes.filter(test)
    if (!changes[0]) continue
    if (isRemoved(log, id, changes)) removed(log, id, now)
    else log.removedAt.delete(id)
    try {
      const row = valueOf(entry, changes)
      entry.base = row && { row, readAt: entry.base?.readAt ?? 0 }
    } catch {
      // The queries have reported that function, and asked for a refetch.
    }
  }
  drop(log, test)
}
