import { isEqual } from '../optimistic/isEqual.js'
import { fitted, fittingOf } from './fitting.js'
import { follow, REFUSED, withCurrentIds } from './ids/references.js'
import { has, isOwn } from './log/copies.js'
import { hasPlace, isPush, isWhole, type Change, type Entry, type Times } from './log/Log.js'
import { edited, type Start } from './log/values.js'
import { compareVersions } from './log/versions.js'
import type { Id, Row } from './Row.js'
import { sheetOf } from './shapeOf.js'
import type { QueryView } from './state.js'
import { listsFor } from './views/lists.js'
import { addRow, removeRow, updateRow, type Move, type Verdict } from './views/placeRow.js'
import { findRow, type Sheet } from './views/Sheet.js'

/** What a change did in a view. `void` is a move of a refused draft, or into one. */
export interface Outcome {
  readonly verdict: Verdict | 'void'
  /** It may change what the server gives for the query. */
  readonly matters: boolean
}

export interface Replay {
  readonly changes: readonly Change[]
  /** When the data's copy of a row, or its lack of one, was read and seen. */
  readonly timesOf: (id: Id) => Times
  readonly placedAt: number
  /** The row underneath these changes, from the data's own copy. */
  readonly startOf: (entry: Entry, own: Row | undefined) => Start
  /** Hears of each change that the data lacks. */
  readonly report?: ((change: Change, outcome: Outcome) => void) | undefined
  /** Takes what a change has thrown. */
  readonly failed: (change: Change, thrown: unknown) => void
}

/** One row on its way through its changes. */
interface Progress {
  readonly start: Start
  /** The data's own copy. */
  readonly own: Row | undefined
  row: Row | undefined
  isRemoved: boolean
}

/** Whether a push's move or removal is to be ignored: the list has it already, or an edit follows. */
export function isOvertaken(
  view: QueryView,
  push: Change,
  own: Row | undefined,
  times: Times,
): boolean {
  const { changes } = push.entry
  const isMovedLater = changes
    .slice(changes.indexOf(push))
    .some((one) => isOwn(one) && (push.kind === 'remove' ? one.kind === 'remove' : hasPlace(one)))
  const isInCopy = times.seenAt < push.savedAt && compareVersions(view.live.log, push.row, own) <= 0
  return !!push.isEcho || isMovedLater || (isInCopy && push.before !== undefined)
}

/** Where the change puts its row, by the ids that drafts have now. */
export function moveOf({ live, view }: QueryView, change: Change): Move | undefined {
  const { table } = live
  const parent = view.parent ?? table.views.find((other) => other.parent)?.parent
  const to = follow(live, parent, change.to)
  const before = follow(live, table, change.before)
  if (to === REFUSED) return
  return {
    to,
    before: before === REFUSED ? undefined : (before as Id | null | undefined),
    byLink: isWhole(change) ? 'always' : 'changed',
    anew: change.isNew && isOwn(change),
  }
}

/**
 * Makes the function that applies a view's changes to data, each time up to a place among the calls.
 * Plain patches go in between.
 */
export function replayChanges(
  view: QueryView,
  replay: Replay,
): (data: unknown, until: number) => unknown {
  const { live } = view
  const { changes, timesOf, placedAt } = replay
  const fitting = fittingOf(view)
  const rows = new Map<Entry, Progress>()
  let next = 0

  /** Puts the row that is underneath the changes in the place of the data's own copy. */
  function begin(sheet: Sheet, entry: Entry): void {
    const { id, draftId } = entry
    // A draft may be in the data under its old id, as after a plain persister has stored it.
    if (draftId !== undefined && findRow(sheet, draftId)) {
      if (findRow(sheet, id)) removeRow(sheet, draftId)
      else updateRow(sheet, draftId, (old) => fitting.put(old, entry.base!.row))
    }
    const own = findRow(sheet, id)
    const start = replay.startOf(entry, own)
    // A removal that is still among the changes takes the row out in its turn.
    const isRemoved =
      live.log.removedAt.has(id) &&
      !entry.changes.some((one) => isOwn(one) && one.kind === 'remove')
    rows.set(entry, { start, own, row: start.row, isRemoved })
    if (start.row !== own)
      updateRow(sheet, id, (old) => (old === own ? start : replay.startOf(entry, old)).row!)
  }

  function apply(sheet: Sheet, change: Change, progress: Progress): Outcome | undefined {
    const { entry, kind } = change
    const { id } = entry
    const { start, own } = progress
    const times = timesOf(id)
    const lacks = !has(times, change)
    const places =
      change.savedAt > placedAt && !(isPush(change) && isOvertaken(view, change, own, times))
    const move = places ? moveOf(view, change) : { byLink: isOwn(change) && ('changed' as const) }
    if (!move && kind === 'move') return { verdict: 'void', matters: false }

    const update = (old: Row | undefined): Row | undefined => {
      const row = edited(old, change, start, fitting)
      return row && withCurrentIds(live, id, row, old)
    }
    const here = findRow(sheet, id)
    const before = here ?? progress.row
    const row = (progress.row = update(before))
    const removes = kind === 'remove' && (places || (!own && isOwn(change)))
    if (removes || (kind === 'put' && isOwn(change))) progress.isRemoved = removes

    if (here) {
      if (removes) removeRow(sheet, id)
      if (!findRow(sheet, id)) return { verdict: 'removed', matters: true }
      if (!lacks && !places && isEqual(row, here)) return
      const verdict = updateRow(sheet, id, (old) => (old === here ? row : update(old))!, move)
      return { verdict, matters: true }
    }
    if (!lacks && !own && !places) return
    if (!sheet.lists[0]) {
      return { verdict: 'noList', matters: sheet.hasGap || (!sheet.slots[0] && change.isNew) }
    }
    if (!row) return { verdict: 'unknown', matters: true }

    const mayHold = (one: Row | undefined, to?: unknown): boolean =>
      !!one && !!listsFor(sheet, one, to)[0]
    const matters = mayHold(row, move?.to) || mayHold(before)
    if (progress.isRemoved) return { verdict: 'removed', matters }
    if (start.held.includes(change)) return { verdict: 'notNew', matters }
    const verdict = addRow(sheet, row, {
      ...move,
      isNew: change.isNew,
      isWhole: isWhole(change),
      fields:
        change.compute && before ? { ...change.fields, ...change.compute(before) } : change.fields,
      fitted: () => fitted(view, entry, row),
    })
    return { verdict, matters }
  }

  return (data, until) => {
    if (!changes[next] || (next && changes[next]!.order >= until)) return data
    const sheet = sheetOf(view, data)
    const attempt = (change: Change, action: () => void): void => {
      try {
        if (!view.projection.broken.has(change)) action()
      } catch (thrown) {
        replay.failed(change, thrown)
      }
    }
    if (!rows.size) {
      for (const change of changes)
        if (!rows.has(change.entry)) attempt(change, () => begin(sheet, change.entry))
    }
    for (let change; (change = changes[next]) && change.order < until; next++) {
      const current = change
      const progress = rows.get(current.entry)
      if (!progress) continue
      attempt(current, () => {
        const outcome = apply(sheet, current, progress)
        if (outcome && !has(timesOf(current.entry.id), current)) replay.report?.(current, outcome)
      })
    }
    return sheet.data
  }
}
