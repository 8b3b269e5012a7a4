import { isEqual } from '../../optimistic/isEqual.js'
import { remember } from '../remember.js'
import { pick, type Id, type Row } from '../Row.js'
import { copySeen, isOwn } from './copies.js'
import {
  hasPlace,
  isPending,
  isWhole,
  PUSHED,
  type Change,
  type Edit,
  type Entry,
  type Log,
} from './Log.js'
import { AS_GIVEN, isRemoved, latestOf, startOf, valueOf } from './values.js'
import { compareVersions } from './versions.js'

/** A row's entry. A new one starts from the `cached` copies, and joins the log with its first change. */
export function entryOf(log: Log, id: Id, cached: () => Row[]): Entry {
  const entry = log.entries.get(id) ?? { id, changes: [] }
  if (!entry.changes.length) {
    for (const row of cached()) copySeen(log, entry, { row, readAt: 0, seenAt: 0 })
  }
  return entry
}

/** If the edit's function throws, nothing has happened. */
function changeOf(log: Log, entry: Entry, edit: Edit, order: number, now: number): Change {
  const known = latestOf(log, entry)
  const given = edit.row ?? (known && edit.compute?.(known)) ?? {}
  const isNew = isWhole(edit) && (!known || (order !== PUSHED && isRemoved(log, entry)))
  const fields =
    isWhole(edit) && !isNew ? pick(given, (field) => !isEqual(given[field], known![field])) : given
  const { kind, id, row, compute, to, before } = edit
  return {
    kind,
    id,
    row,
    compute,
    to,
    before,
    entry,
    order,
    calledAt: now,
    savedAt: Infinity,
    isNew,
    fields,
  }
}

function insert(log: Log, change: Change, placeIn: (changes: Change[]) => number): void {
  log.entries.set(change.entry.id, change.entry)
  for (const changes of [log.changes, change.entry.changes]) {
    changes.splice(placeIn(changes), 0, change)
  }
}

/** A mutation has made an edit. */
export function called(log: Log, entry: Entry, edit: Edit, order: number, now: number): Change {
  const change = changeOf(log, entry, edit, order, now)
  insert(log, change, (changes) => {
    // Only an async cache-wide `onMutate` makes edits arrive out of the order of the calls.
    let place = changes.length
    while (place && changes[place - 1]!.order > order) place--
    return place
  })
  if (edit.kind === 'draft') {
    log.drafts.add(change)
    log.removedAt.delete(entry.id)
  }
  if (log.drafts.size) log.metAt.set(entry.id, 0)
  if (hasPlace(edit))
    remember(log.moves, entry.id, [...(log.moves.get(entry.id) ?? []).slice(-9), change])
  return change
}

/** Its mutation has succeeded. */
export function saved(log: Log, change: Change, now: number): void {
  const { entry, kind } = change
  change.savedAt = now
  log.drafts.delete(change)
  if (kind === 'remove') removed(log, entry.id, now)
  if (kind === 'put') {
    log.removedAt.delete(entry.id)
    entry.base ??= { row: change.row!, readAt: 0, seenAt: 0 }
  }
}

function removed(log: Log, id: Id, now: number): void {
  remember(log.removedAt, id, now)
  log.pushed.delete(id)
}

/** Its mutation has failed, so it leaves the log. */
export function refused(log: Log, change: Change): void {
  const { entry } = change
  log.drafts.delete(change)
  log.changes = log.changes.filter((other) => other !== change)
  entry.changes = entry.changes.filter((other) => other !== change)
  if (!entry.changes.length) log.entries.delete(entry.id)
  else if (entry.newest) copySeen(log, entry, entry.newest)
}

/** A draft's reply has come. `entry` is that of the saved id, and takes over the draft's changes. */
export function draftSaved(log: Log, draft: Change, entry: Entry, row: Row, now: number): void {
  const { entry: old } = draft
  // The reply has all that its own mutation did to the row. Other edits have waited for the id.
  for (const change of old.changes) {
    if (change.compute && Math.floor(change.order) === Math.floor(draft.order)) refused(log, change)
    else if (change !== draft) change.calledAt = now
  }
  draft.row = row
  if (old !== entry) {
    log.entries.delete(old.id)
    for (const change of old.changes) change.entry = entry
    const merged = [...old.changes, ...entry.changes]
    entry.changes = entry.changes.length
      ? log.changes.filter((one) => merged.includes(one))
      : merged
    entry.draftId = old.id
    log.entries.set(entry.id, entry)
    log.moves.set(entry.id, log.moves.get(old.id) ?? [])
    log.moves.delete(old.id)
  }
  // Without a version, a copy that came before the reply is taken for the newer.
  const { base } = entry
  if (!base || old === entry || compareVersions(log, row, base.row) > 0) {
    copySeen(log, entry, { row, readAt: 0, seenAt: 0 })
  }
  log.metAt.set(entry.id, 0)
  // A removal from before the draft's call was of another row, whose id the server has used again.
  if (log.removedAt.get(entry.id)! < draft.calledAt) log.removedAt.delete(entry.id)
}

/** The server has made this edit already. */
export function pushed(log: Log, entry: Entry, edit: Edit, now: number): Change {
  const { id, newest } = entry
  const change = changeOf(log, entry, edit, PUSHED, now)
  change.savedAt = now
  change.readAt = newest?.readAt ?? 0
  if (isWhole(edit)) entry.base ??= { row: edit.row!, readAt: 0, seenAt: 0 }
  insert(log, change, (changes) => {
    const place = changes.findIndex(isPending)
    return place < 0 ? changes.length : place
  })
  if (log.drafts.size && !log.metAt.has(id)) log.metAt.set(id, change.isNew ? now : 0)

  if (edit.kind === 'remove') removed(log, id, now)
  else if (edit.row && !log.removedAt.has(id)) {
    const earlier = log.pushed.get(id)
    const builds = !isWhole(edit) && !(compareVersions(log, newest?.row, earlier) > 0)
    remember(log.pushed, id, { ...(builds && earlier), ...edit.row })
  }
  return change
}

/** Takes out the changes that every query has, which are those saved before `passedAt`. */
export function passed(log: Log, passedAt: number): void {
  const gone = new Set<Change>()
  for (const entry of log.entries.values()) {
    // An edit stays for as long as an earlier call that it must beat.
    let waits = false
    const done = entry.changes.filter((change) =>
      isOwn(change) ? !(waits ||= change.savedAt > passedAt) : change.savedAt <= passedAt,
    )
    for (const change of done) gone.add(change)
    if (done.length === entry.changes.length) log.entries.delete(entry.id)
    else if (done.length) {
      entry.base = advanced(log, entry, done, passedAt)
      entry.changes = entry.changes.filter((change) => !gone.has(change))
      if (!entry.newest || entry.newest.readAt < passedAt) entry.newest = entry.base
    }
  }
  if (gone.size) log.changes = log.changes.filter((change) => !gone.has(change))
}

function advanced(log: Log, entry: Entry, done: Change[], passedAt: number): Entry['base'] {
  try {
    const start = startOf(log, entry, undefined, AS_GIVEN, passedAt)
    const row = valueOf(start, done)
    return row && { row, readAt: start.readAt, seenAt: 0 }
  } catch {
    // The queries have reported that function, and asked for a refetch.
    return entry.base
  }
}
