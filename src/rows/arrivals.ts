import { isEqual } from '../optimistic/isEqual.js'
import type { Arrival } from '../optimistic/Overlay.js'
import { fittingOf } from './fitting.js'
import { copySeen, doubtOf, has, isOwn, newerPush } from './log/copies.js'
import { hasPlace, isPending, isPush, type Change, type Times } from './log/Log.js'
import { meet } from './log/newRows.js'
import { askForRefetch, noteOutcome, project, SAVED } from './project.js'
import type { Id } from './Row.js'
import { confirmedSheet, sheetOf } from './shapeOf.js'
import { tick, type Projection, type QueryView } from './state.js'
import { takeOutEdits } from './takeOutEdits.js'
import { decidesList } from './views/lists.js'
import { updateRow } from './views/placeRow.js'
import { listKeyOf, putBack } from './views/putBack.js'
import { findRow, idsIn, replace, spotsOf, type Sheet } from './views/Sheet.js'

/** Under a steady run of pushes no fetch would be free of them. */
const MAX_CROSSINGS = 2

function rewrite(view: QueryView, change: (sheet: Sheet) => void): void {
  const sheet = confirmedSheet(view)
  change(sheet)
  view.projection.layers.stack.confirmed = sheet.data
}

/** A response from a cache or a replica that lags must not undo a push. That needs a `version`. */
export function keepPushed(view: QueryView): void {
  const { log } = view.live
  if (!log.versionField || !log.pushed.size) return
  const { base } = fittingOf(view)
  rewrite(view, (sheet) => {
    for (const id of log.pushed.keys()) {
      const pushed = newerPush(log, findRow(sheet, id))
      if (pushed)
        updateRow(sheet, id, (old) => base({ ...pushed, ...old }, pushed), { byLink: 'changed' })
    }
  })
}

/** Rule 6: notes the rows that are new while a draft is pending. */
function meetRows(view: QueryView, arrival: Arrival, previous: unknown, now: number): void {
  const { log, views } = view.live
  if (!log.drafts.size) return view.loaded.clear()
  const had = new Set(idsIn(sheetOf(view, previous)))
  meet(log, [...had, ...log.pushed.keys(), ...log.entries.keys()], 0)
  for (const other of views) {
    if (other.projection !== view.projection) meet(log, idsIn(confirmedSheet(other)), 0)
  }
  const ids = idsIn(confirmedSheet(view)).filter((id) => !had.has(id))
  meet(log, ids, arrival === 'written' ? 0 : now)
  if (arrival !== 'page' && previous !== undefined) return
  for (const id of ids) if (!log.pushed.has(id)) view.loaded.add(id)
}

/** Until these changes have ended, each response would be as doubtful, and ask for another. */
function refetchAfter(view: QueryView, changes: readonly Change[]): void {
  for (const change of changes.filter(isPending)) {
    noteOutcome(view, change, { verdict: 'unknown', matters: true })
  }
  askForRefetch(view.projection)
}

/** Tells the log of each changed row that has come. */
function offerCopies(view: QueryView, times: Times, isNew: (id: Id) => boolean): void {
  const { log } = view.live
  const sheet = confirmedSheet(view)
  for (const [id, entry] of log.entries) {
    const row = findRow(sheet, id)
    if (!row || !isNew(id)) continue
    copySeen(log, entry, { ...times, row })
    if (log.removedAt.get(id)! < times.readAt && sheet.lists[0]) log.removedAt.delete(id)
    // What is not shown now has to be fetched again, even for a view with `refetch: false`.
    if (doubtOf(entry.changes.filter(isOwn), times)) refetchAfter(view, entry.changes)
  }
}

function pageArrived(view: QueryView, previous: unknown, times: Times): void {
  const { log } = view.live
  const earlier = sheetOf(view, previous)
  // A pushed row that nobody knew went where new ones go. Now its true place is known.
  rewrite(view, (sheet) => {
    for (const id of log.pushed.keys()) {
      const [old] = spotsOf(earlier, id)
      const spots = spotsOf(sheet, id).filter(({ slot }) => slot.list?.key === old?.slot.list?.key)
      const guess = spots.find(({ item }) => item === old?.item)
      if (guess?.slot.list && spots.length > 1) replace(sheet, guess)
    }
  })
  const sheet = confirmedSheet(view)
  offerCopies(view, times, (id) => {
    const isNew = findRow(sheet, id) !== findRow(earlier, id)
    if (isNew) view.times.set(id, times)
    return isNew
  })
}

/** The changes that may have moved, added or removed a row, in a view whose rows users arrange. */
function movesIn(view: QueryView): Change[] {
  if (view.view.order !== 'manual' && !view.view.parent) return []
  const sheet = confirmedSheet(view)
  return view.live.log.changes.filter((change) => {
    const row = change.entry.base?.row
    if (change.isEcho) return false
    if (hasPlace(change) || change.isNew || change.kind === 'remove') return true
    return !!row && view.view.order === 'manual' && decidesList(sheet, row, change.fields)
  })
}

/**
 * A response may hold any of the moves that it could have. So their rows go back to where they were,
 * and all of those moves are replayed. A row that a function edit may have taken away returns too.
 */
function responseArrived(projection: Projection, previous: unknown, times: Times): void {
  const { views, layers } = projection
  const { stack } = layers
  const moves = views.map(movesIn)
  // A move that it has is replayed as well, if it was called after one that it may lack.
  const inTurn = moves.every((list) =>
    list.every((move, at) => !at || !has(times, move) || has(times, list[at - 1]!)),
  )
  const placedAt = inTurn || previous === undefined ? times.readAt : projection.placedAt
  const doubted = views.map((view) =>
    Array.from(view.live.log.entries.values()).filter(({ changes }) => doubtOf(changes, times)),
  )
  const undone = moves.map((list) => list.filter(({ savedAt }) => savedAt > placedAt))
  const earlier =
    [...undone, ...doubted].some((list) => list[0]) && project(projection, previous, [], placedAt)

  projection.times = times
  projection.placedAt = placedAt
  for (const view of views) {
    view.times.clear()
    offerCopies(view, times, () => true)
  }
  const response = stack.confirmed
  if (earlier) {
    for (const [index, view] of views.entries()) {
      const homes = sheetOf(view, earlier)
      rewrite(view, (sheet) => {
        const gone = doubted[index]!.filter(
          ({ id }) => listKeyOf(sheet, id) !== listKeyOf(homes, id),
        )
        putBack(
          sheet,
          homes,
          new Set([...undone[index]!.map(({ entry }) => entry), ...gone].map(({ id }) => id)),
        )
      })
    }
  }

  const lacked = views.flatMap(({ live }) =>
    live.log.changes.filter((change) => !has(times, change)),
  )
  if (lacked.some(isOwn) && !isEqual(response, stack.confirmed)) {
    for (const [index, view] of views.entries()) {
      refetchAfter(view, [...undone[index]!, ...doubted[index]!.flatMap(({ changes }) => changes)])
    }
  }
  projection.backlog = 0
  projection.hasNewPush = lacked.some(isPush)
  // A push came during the fetch and differs from the response. Either may be the newer.
  const isCrossed =
    lacked.some((change) => isPush(change) && change.kind !== 'remove') &&
    !isEqual(response, project(projection, stack.confirmed, [], SAVED))
  projection.crossings = isCrossed ? projection.crossings + 1 : 0
  if (projection.crossings > MAX_CROSSINGS) queueMicrotask(() => projection.query.invalidate())
  else if (isCrossed) askForRefetch(projection)
}

/** The stack has new confirmed data. This makes it data of which it is known which changes it has. */
export function arrived(projection: Projection, arrival: Arrival, previous: unknown): void {
  const { views, layers, query } = projection
  if (!views[0]) return
  const now = tick(views[0].live.client)
  const times = { readAt: projection.fetchedAt, seenAt: now }
  projection.broken = new WeakSet()
  layers.stack.outdated = true
  for (const view of views) {
    if (arrival !== 'written') keepPushed(view)
    meetRows(view, arrival, previous, now)
  }

  if (arrival === 'response') return responseArrived(projection, previous, times)
  if (arrival === 'page') return views.forEach((view) => pageArrived(view, previous, times))
  if (previous === undefined) {
    projection.times = { readAt: 0, seenAt: 0 }
    projection.placedAt = 0
    for (const view of views) view.times.clear()
  }
  takeOutEdits(views, previous, previous === undefined ? previous : query.state.data, arrival)
}
