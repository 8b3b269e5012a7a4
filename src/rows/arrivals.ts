import { isEqual } from '../optimistic/isEqual.js'
import type { Arrival } from '../optimistic/Overlay.js'
import { withCopy } from './fitting.js'
import { copySeen, doubtOf, has } from './log/copies.js'
import { hasPlace, isRemoval, type Change, type Times } from './log/Log.js'
import { meet } from './log/newRows.js'
import { compareVersions } from './log/versions.js'
import { askForRefetch, noteOutcome, project } from './project.js'
import { isTrusted } from './replayChanges.js'
import { confirmedSheet, sheetOf } from './sheetOf.js'
import { tick, type Projection, type QueryView } from './state.js'
import { takeOutEdits } from './takeOutEdits.js'
import { decidesList } from './views/lists.js'
import { updateRow } from './views/placeRow.js'
import { putBack } from './views/putBack.js'
import { findRow, idsIn, replace, spotsOf, type Sheet } from './views/Sheet.js'

/** Under a steady run of pushes no fetch would be free of them. */
const MAX_CROSSINGS = 2

/** A response from a cache or a replica that lags must not undo a push. That needs a `version`. */
export function keepPushed(view: QueryView): void {
  const { log } = view
  const sheet = confirmedSheet(view)
  for (const [id, pushed] of log.versionField ? log.pushed : []) {
    if (compareVersions(log, pushed, findRow(sheet, id)) > 0) {
      updateRow(sheet, id, (own) => withCopy(view, { ...pushed, ...own }, pushed))
    }
  }
  view.stack.confirmed = sheet.data
}

/** Rule 6: notes the rows that are new while a draft is pending. */
function meetRows(view: QueryView, earlier: Sheet, arrival: Arrival, now: number): void {
  const { log, loaded } = view
  if (!log.drafts.size) return loaded.clear()
  const others = Array.from(view.live.views).filter(({ stack }) => stack !== view.stack)
  for (const sheet of [earlier, ...others.map(confirmedSheet)]) meet(log, idsIn(sheet), 0)
  meet(log, [...log.pushed.keys(), ...log.entries.keys()], 0)
  const ids = idsIn(confirmedSheet(view)).filter((id) => !findRow(earlier, id))
  meet(log, ids, arrival === 'written' ? 0 : now)
  const isLoad = arrival === 'page' || earlier.data === undefined
  for (const id of ids) if (isLoad && !log.pushed.has(id)) loaded.add(id)
}

/** What a response holds is not shown because of these changes, so a refetch must follow them. */
function refetchAfter(view: QueryView, changes: Change[]): void {
  for (const change of changes) noteOutcome(view, change, ['shown', true])
  if (changes[0]) askForRefetch(view.projection)
}

/** Tells the log of each edited row that has come. */
function offerCopies(view: QueryView, earlier: Sheet, times: Times): void {
  const sheet = confirmedSheet(view)
  for (const [id, entry] of view.log.entries) {
    const row = findRow(sheet, id)
    const doubt = doubtOf(entry, times)
    // A row that is gone may be so because of the function edit.
    if (row === findRow(earlier, id) && (!row || times !== view.projection)) continue
    if (row && (!entry.base || doubt || isTrusted(view, entry)))
      copySeen(view.log, entry, row, times)
    if (doubt) refetchAfter(view, [doubt])
  }
}

/** A pushed row that nobody knew went where new ones go. A further page has now brought its true place. */
function dropGuesses(view: QueryView, earlier: Sheet): void {
  const sheet = confirmedSheet(view)
  for (const id of view.log.pushed.keys()) {
    const spots = spotsOf(sheet, id)
    const guess = spots.find(({ item }) => item === spotsOf(earlier, id)[0]?.item)
    if (
      guess?.slot.list &&
      spots.some((other) => other !== guess && other.slot.list === guess.slot.list)
    )
      replace(sheet, guess)
  }
  view.stack.confirmed = sheet.data
}

/** The changes that may have moved, added or removed a row, in a view whose rows users arrange. */
function movesIn(view: QueryView): Change[] {
  const sheet = confirmedSheet(view)
  const { manual, parentIdField } = sheet.shape
  const isMove = (change: Change): unknown =>
    hasPlace(change) ||
    change.isNew ||
    isRemoval(change) ||
    (change.entry.base && decidesList(sheet, change.entry.base.row, change.fields))
  return manual || parentIdField ? view.log.changes.filter(isMove) : []
}

/**
 * A response may hold any of the moves that it could have. So their rows go back to where they were,
 * and all of those moves are replayed.
 */
function undoMoves(projection: Projection, previous: unknown, times: Times): void {
  const { views, layers } = projection
  const moves = views.map(movesIn)
  // A move that it has is replayed as well, if it was called after one that it may lack.
  const inTurn = moves.every((list) =>
    list.every((move, at) => !has(times, move) || has(times, list[at - 1] ?? move)),
  )
  const placedAt = inTurn || previous === undefined ? times.readAt : projection.placedAt
  const isKept = ({ savedAt }: Change): boolean => savedAt < placedAt
  const earlier = !moves.flat().every(isKept) && project(projection, previous, [], isKept)
  projection.placedAt = placedAt
  for (const [index, view] of earlier ? views.entries() : []) {
    const sheet = confirmedSheet(view)
    const undone = moves[index]!.filter((move) => !isKept(move))
    putBack(
      sheet,
      sheetOf(view, earlier),
      undone.map(({ entry }) => entry.id),
    )
    if (!isEqual(sheet.data, layers.stack.confirmed)) refetchAfter(view, undone)
    layers.stack.confirmed = sheet.data
  }
}

/** The stack has new confirmed data. This makes it data of which it is known which changes it has. */
export function arrived(projection: Projection, arrival: Arrival, previous: unknown): void {
  const { views, layers, query } = projection
  const { stack } = layers
  const now = tick(views[0]!.live.client)
  const times = { readAt: projection.fetchedAt, seenAt: now }
  const earlier = views.map((view) => sheetOf(view, previous))
  stack.outdated = true
  for (const [index, view] of views.entries()) {
    if (arrival !== 'written') keepPushed(view)
    if (arrival === 'page') dropGuesses(view, earlier[index]!)
    meetRows(view, earlier[index]!, arrival, now)
  }

  if (arrival === 'response') {
    undoMoves(projection, previous, times)
    projection.readAt = times.readAt
    // Later pushes are written to this data, and must not make new objects of all its rows.
    stack.confirmed = layers.display.share!(query.state.data, stack.confirmed)
  } else if (previous === undefined) projection.readAt = projection.placedAt = 0
  // With nothing pending, what `setQueryData` writes is the last word on the saved changes.
  else if (arrival === 'written' && !stack.awaitsEdit) projection.readAt = projection.placedAt = now
  projection.seenAt = now

  if (arrival === 'written' || arrival === 'received') return takeOutEdits(views, previous, arrival)
  for (const [index, view] of views.entries()) {
    offerCopies(view, earlier[index]!, arrival === 'page' ? times : projection)
  }
  projection.crossings = projection.isCrossed ? projection.crossings + 1 : 0
  if (projection.crossings > MAX_CROSSINGS) queueMicrotask(() => query.invalidate())
  else if (projection.isCrossed) askForRefetch(projection)
  projection.isCrossed = false
}
