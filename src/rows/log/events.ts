import { remember } from '../remember.js'
import type { Id, Row } from '../Row.js'
import { copySeen } from './copies.js'
import {
  hasPlace,
  isRemoval,
  isWhole,
  type Change,
  type Edit,
  type Entry,
  type Log,
} from './Log.js'
import { changed, effectOf, isRemoved, valueOf } from './values.js'
import { compareVersions } from './versions.js'

/** A row's entry. A new one joins the log with its first change. */
export function entryOf(log: Log, id: Id): Entry {
  return log.entries.get(id) ?? { id, changes: [] }
}

/** A mutation has made an edit. If its function throws, nothing has happened. */
export function called(log: Log, entry: Entry, edit: Edit, order: number, now: number): Change {
  const { id } = entry
  const effect = effectOf(edit, isRemoved(log, id, entry.changes) ? undefined : valueOf(entry))
  const change: Change = Object.assign(effect, edit, {
    entry,
    order,
    calledAt: now,
    savedAt: Infinity,
  })
  log.entries.set(id, entry)
  for (const changes of [log.changes, entry.changes]) {
    // Only an async cache-wide `onMutate` makes edits arrive out of the order of the calls.
    let place = changes.length
    while (place && changes[place - 1]!.order > order) place--
    changes.splice(place, 0, change)
  }
  if (edit.kind === 'draft') log.drafts.add(change)
  if (log.drafts.size) log.metAt.set(id, 0)
  if (hasPlace(edit)) remember(log.moves, id, [...(log.moves.get(id) ?? []).slice(-9), change])
  return change
}

/** Its mutation has succeeded. */
export function saved(log: Log, change: Change, now: number): void {
  change.savedAt = now
  log.drafts.delete(change)
}

/** Takes changes out of the log, as when their mutation has failed. An entry goes with its last. */
export function drop(log: Log, test: (change: Change) => unknown): void {
  const stays = (change: Change): boolean => !test(change)
  for (const change of log.changes.filter(test)) {
    const { entry } = change
    log.drafts.delete(change)
    entry.changes = entry.changes.filter(stays)
    if (!entry.changes[0]) log.entries.delete(entry.id)
  }
  log.changes = log.changes.filter(stays)
}

/** A draft's reply has come. `entry` is that of the saved id, and takes over the draft's changes. */
export function draftSaved(log: Log, draft: Change, entry: Entry, row: Row, now: number): void {
  const { id, changes } = draft.entry
  log.entries.delete(id)
  log.entries.set(entry.id, entry)
  const moves = log.moves.get(id)
  if (moves) remember(log.moves, entry.id, moves)
  log.metAt.set(entry.id, 0)
  if (id !== entry.id) entry.draftId = id
  draft.row = row
  for (const change of changes) {
    change.entry = entry
    // It has waited for the id, so no copy from before now has it.
    if (change !== draft) change.calledAt = now
  }
  entry.changes = log.changes.filter((change) => change.entry === entry)
  // The reply has all that its own mutation did to the row.
  drop(
    log,
    (one) =>
      one.entry === entry && one.compute && Math.floor(one.order) === Math.floor(draft.order),
  )
  // Without a version, a copy that came before the reply is taken for the newer.
  copySeen(log, entry, row, { readAt: -1, seenAt: 0 })
}

function removed(log: Log, id: Id, now: number): void {
  remember(log.removedAt, id, now)
  log.pushed.delete(id)
}

/** The server has made this edit already. Gives the row with it, if that is known. */
export function pushed(log: Log, entry: Entry, edit: Edit, now: number): Row | undefined {
  const { id, base } = entry
  const row = changed(base?.row, edit)
  if (log.drafts.size && !log.metAt.has(id)) log.metAt.set(id, (base ?? entry.changes[0]) ? 0 : now)
  if (isRemoval(edit)) removed(log, id, now)
  // Rule 3: a push keeps the `readAt` of the copy before it.
  else if (row) copySeen(log, entry, row, { readAt: base?.readAt ?? 0, seenAt: now })
  if (edit.row && !log.removedAt.has(id)) {
    // Of an `update`, only the fields that were pushed are known to be as new as its version.
    const earlier = log.pushed.get(id)
    const builds = !isWhole(edit) && !(compareVersions(log, base?.row, earlier) > 0)
    remember(log.pushed, id, { ...(builds && earlier), ...edit.row })
  }
  return row
}

/** The changes from before this place among the calls are confirmed data now, in every query. */
export function passed(log: Log, until: number, now: number): void {
  const isPassed = ({ order }: Change): boolean => order < until
  for (const entry of log.entries.values()) {
    const changes = entry.changes.filter(isPassed)
    if (!changes[0]) continue
    if (isRemoved(log, entry.id, changes)) removed(log, entry.id, now)
    else log.removedAt.delete(entry.id)
    try {
      const row = valueOf(entry, changes)
      entry.base = row && { row, readAt: entry.base?.readAt ?? 0 }
    } catch {
      // The queries have reported that function, and asked for a refetch.
    }
  }
  drop(log, isPassed)
}
