import { replay } from '../layers/replay.js'
import { isPending as isPendingLayer, owe, type Layer } from '../layers/Stack.js'
import { canFetch } from '../tanstack/fetches.js'
import { fittingOf } from './fitting.js'
import { doubtOf } from './log/copies.js'
import { isPending, isPush, type Change, type Times } from './log/Log.js'
import { newIds } from './log/newRows.js'
import { startOf } from './log/values.js'
import { replayChanges, type Outcome, type Replay } from './replayChanges.js'
import type { Id } from './Row.js'
import { sheetOf } from './shapeOf.js'
import type { Projection, QueryView } from './state.js'
import { removeRow, updateRow } from './views/placeRow.js'
import { findRow } from './views/Sheet.js'

export function timesIn({ times, projection }: QueryView, id: Id): Times {
  return times.get(id) ?? projection.times
}

/** Makes a refetch due, for when nothing is pending. A query that is not watched only goes stale. */
export function askForRefetch({ layers }: Projection): void {
  owe(layers.stack, 'ifWatched')
  void layers.schedule()
}

/** The query's refetch waits for each edit that matters to it, and follows when that has ended. */
export function noteOutcome(view: QueryView, change: Change, { verdict, matters }: Outcome): void {
  const { projection } = view
  const { concerns, awaited, layers } = projection
  if (!matters) return
  if (isPush(change)) {
    // It is no news to the client, so it may be that of a new row which another query got first.
    const mayBeNew = verdict === 'notNew' && change.kind === 'put' && !Object.keys(change.fields)[0]
    if (!mayBeNew) return
  } else layers.stack.firstEdit = Math.min(layers.stack.firstEdit, change.order)

  const refetches = view.view.refetch !== false
  if (isPending(change)) {
    awaited.set(change, refetches || !!awaited.get(change))
    layers.stack.awaitsEdit = true
  } else if (refetches && !concerns.has(change)) askForRefetch(projection)
  concerns.add(change)
}

/** A member that was restored through JSON has a string for a `Date` input, until a hook uses it. */
export function lacksInput({ view, projection }: QueryView): boolean {
  return !('options' in view.target) && !canFetch(projection.query)
}

/** A change may not fit data that came later. There is no caller to throw at, so it is left out. */
export function dropChange(view: QueryView, change: Change, thrown: unknown): void {
  if (!lacksInput(view)) console.error(thrown)
  view.projection.broken.add(change)
  if (isPending(change)) noteOutcome(view, change, { verdict: 'unknown', matters: true })
  askForRefetch(view.projection)
}

/** The replay of these changes on a query's confirmed data, with the pushes from before `upTo`. */
export function onConfirmed(view: QueryView, changes: readonly Change[], upTo = Infinity): Replay {
  const timesOf = (id: Id): Times => timesIn(view, id)
  const fitting = fittingOf(view)
  return {
    changes,
    timesOf,
    placedAt: view.projection.placedAt,
    startOf: (entry, row) =>
      startOf(view.live.log, entry, row && { ...timesOf(entry.id), row }, fitting, upTo),
    report: upTo === Infinity ? (change, outcome) => noteOutcome(view, change, outcome) : undefined,
    failed: (change, thrown) => dropChange(view, change, thrown),
  }
}

/**
 * The data with the changes that were saved by `upTo`, or with all of them. Rule 7: they and the
 * plain patches apply in the order of the calls.
 */
export function project(
  { views, layers: { stack } }: Projection,
  data: unknown,
  layers: readonly Layer[],
  upTo = Infinity,
): unknown {
  if (data === undefined) return data
  const replays = views.map((view) => {
    const changes = view.live.log.changes.filter(({ savedAt }) => savedAt <= upTo)
    return replayChanges(view, onConfirmed(view, changes, upTo))
  })
  const withEdits = (given: unknown, until: number): unknown =>
    replays.reduce((next, apply) => apply(next, until), given)
  for (const layer of layers) data = replay(stack, withEdits(data, layer.id), [layer])
  return withEdits(data, Infinity)
}

/** Any time that is not infinite comes after all that has been saved. */
export const SAVED = Number.MAX_VALUE

export function savedLayers({ layers }: Projection): Layer[] {
  return layers.stack.layers.filter((layer) => !isPendingLayer(layer))
}

/** The rows that wait for a draft's reply before they show in this view. */
export function hiddenIn({ live, loaded }: QueryView): Id[] {
  return newIds(live.log).filter((id) => !loaded.has(id))
}

/**
 * A response may hold a pending function edit already, and an outbox would restore that on top of it.
 * Such a row is stored as it is shown underneath the edit. One with a saved change has been replayed.
 */
function withoutDoubts(data: unknown, view: QueryView): unknown {
  const doubted = Array.from(view.live.log.entries.values()).filter(
    ({ id, changes }) => changes.every(isPending) && doubtOf(changes, timesIn(view, id)),
  )
  if (data === undefined || !doubted[0]) return data
  const sheet = sheetOf(view, data)
  const replaying = onConfirmed(view, [], SAVED)
  for (const entry of doubted) {
    if (findRow(sheet, entry.id))
      updateRow(sheet, entry.id, (old) => replaying.startOf(entry, old).row!)
  }
  return sheet.data
}

/** What hooks are to show, or with `savedOnly` what is for storage and other tabs. */
export function dataOf(projection: Projection, savedOnly: boolean): unknown {
  const { stack } = projection.layers
  const { confirmed, beforeWrite } = stack
  if (!savedOnly) stack.firstEdit = Infinity
  const data = savedOnly
    ? project(
        projection,
        beforeWrite ? beforeWrite.data : confirmed,
        beforeWrite ? [] : savedLayers(projection),
        SAVED,
      )
    : project(projection, confirmed, stack.layers)

  return projection.views.reduce((shown, view) => {
    if (savedOnly) shown = withoutDoubts(shown, view)
    const hidden = hiddenIn(view)
    if (!hidden.length) return shown
    const sheet = sheetOf(view, shown)
    for (const id of hidden) removeRow(sheet, id)
    return sheet.data
  }, data)
}
