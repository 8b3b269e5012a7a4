import { owe } from '../layers/Stack.js'
import type { Arrival } from '../optimistic/Overlay.js'
import { keepPushed, pageArrived } from './keepPushed.js'
import { copySeen, doubtOf } from './log/copies.js'
import { isPendingDraft, type Times } from './log/Log.js'
import { meet } from './log/newRows.js'
import { askForRefetch, refetchAfter } from './project.js'
import { isTrusted } from './replayChanges.js'
import { confirmedSheet, sheetOf } from './sheetOf.js'
import { tick, type Projection, type QueryView } from './state.js'
import { takeOutEdits } from './takeOutEdits.js'
import { undoMoves } from './undoMoves.js'
import { findRow, idsIn, type Sheet } from './views/Sheet.js'

/** Under a steady run of pushes no fetch would be free of them. */
const MAX_CROSSINGS = 2

/** Rule 6: notes the rows that are new while a draft is pending. */
function meetRows(view: QueryView, earlier: Sheet, arrival: Arrival, now: number): void {
  const { live, loaded } = view
  if (!live.changes.some(isPendingDraft)) return loaded.clear()
  const others = Array.from(live.views).filter(({ stack }) => stack !== view.stack)
  const known = [earlier, ...others.map(confirmedSheet)].map(idsIn)
  for (const ids of [...known, live.pushed.keys(), live.entries.keys()]) meet(live, ids, 0)
  const ids = idsIn(confirmedSheet(view)).filter((id) => !findRow(earlier, id))
  meet(live, ids, arrival === 'written' ? 0 : now)
  const isLoad = arrival === 'page' || earlier.data === undefined
  for (const id of ids) if (isLoad && !live.pushed.has(id)) loaded.add(id)
}

/** Tells the log of each edited row that has come. With a further page, the others are not new. */
function offerCopies(view: QueryView, earlier: Sheet, times: Times, isPage: boolean): void {
  const sheet = confirmedSheet(view)
  for (const [id, entry] of view.live.entries) {
    const row = findRow(sheet, id)
    const doubt = doubtOf(entry, times)
    if (row === findRow(earlier, id) && (!row || isPage)) continue
    if (row && (!entry.base || doubt || isTrusted(view, entry))) {
      copySeen(view.live, entry, row, times)
    }
    // That goes for a row that is gone too, which the function edit may have taken away.
    if (doubt) refetchAfter(view, doubt)
  }
}

/**
 * Where the response is in doubt a row comes from its base, which no plain patch is merged into. So
 * the repeatable layers stay until the refetch. Any other keeps the whole response from showing.
 */
export function keepPatches({ views, stack, fetchedAt }: Projection): void {
  const holdsRow = ({ live, held }: QueryView): boolean =>
    live.changes.some(
      ({ compute, savedAt, entry }) => compute && savedAt > fetchedAt && held.has(entry),
    )
  for (const layer of stack.layers) {
    if (layer.repeatable && layer.status === 'fetched' && views.some(holdsRow)) {
      layer.status = 'saved'
      owe(stack, 'ifWatched')
    }
  }
}

/** The stack has new confirmed data. This makes it data of which it is known which changes it has. */
export function arrived(projection: Projection, arrival: Arrival, previous: unknown): void {
  const { views, query, layers, stack } = projection
  const now = tick(views[0]!.live.client)
  const times = { readAt: projection.fetchedAt, seenAt: now }
  stack.outdated = true
  for (const view of views) {
    const earlier = sheetOf(view, previous)
    if (arrival !== 'written') keepPushed(view)
    if (arrival === 'page') pageArrived(view, earlier)
    meetRows(view, earlier, arrival, now)
  }

  if (arrival === 'response') {
    undoMoves(projection, previous, times)
    projection.readAt = times.readAt
    // Later pushes are written to this data, and must not make new objects of all its rows.
    stack.confirmed = layers.display.share!(query.state.data, stack.confirmed)
  } else if (previous === undefined) projection.readAt = projection.placedAt = 0
  else if (arrival === 'written' && !stack.awaited.size) {
    // With nothing pending, what `setQueryData` writes is the last word on the saved changes.
    projection.readAt = projection.placedAt = now
  }
  projection.seenAt = now

  if (arrival === 'written' || arrival === 'received') return takeOutEdits(views, previous, arrival)
  for (const view of views) offerCopies(view, sheetOf(view, previous), times, arrival === 'page')
  if (!projection.isCrossed) projection.crossings = 0
  else if (++projection.crossings > MAX_CROSSINGS) queueMicrotask(() => query.invalidate())
  else askForRefetch(projection)
  projection.isCrossed = false
}
