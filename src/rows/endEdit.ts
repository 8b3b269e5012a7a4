import { notifyManager } from '@tanstack/react-query'
import type { Outcome } from '../definition/layering.js'
import { isRetryable } from '../definition/retry.js'
import type { Ending } from '../layers/lifecycle.js'
import type { QueryStack } from '../optimistic/stackOf.js'
import { scheduleConfirm } from './confirmSaved.js'
import { entryFor } from './entryFor.js'
import { setFate, type Fate } from './ids/Fates.js'
import { withCurrentIds } from './ids/references.js'
import { draftSaved, drop } from './log/events.js'
import { isPendingDraft, isWhole, type Change } from './log/Log.js'
import { newIds } from './log/newRows.js'
import { askForRefetch } from './project.js'
import { drawSaved } from './redraw.js'
import { checkId, fieldOf, type Id, type Row } from './Row.js'
import type { RowPatch } from './RowPatch.js'
import { storeOf, tick, type LiveTable } from './state.js'

declare const process: { env: { NODE_ENV?: string } }

/** A row edit whose mutation is pending. */
export interface OpenEdit {
  readonly live: LiveTable
  readonly patch: RowPatch
  readonly id: Id
  readonly change: Change | undefined
  /** Set if it adds its row. */
  fate?: Fate
}

/** Beside those that may be retried, the failures after which the server may have made the write. */
const UNKNOWN_OUTCOMES = ['Network', 'OutcomeUnknown']

/** A draft's saved row, or the fields that `saved` gives another edit. `null` if that has failed. */
function replyOf({ table, kind, saved }: RowPatch, data: unknown): Row | undefined | null {
  const isDraft = kind === 'draft'
  try {
    const reply = saved ? saved(data as never) : isDraft ? data : undefined
    if (isDraft) checkId(table.idField, fieldOf(reply, table.idField))
    return (reply ?? undefined) as Row | undefined
  } catch (cause) {
    if (process.env.NODE_ENV !== 'production' && isDraft) {
      console.error(
        'A draft needs the saved row: return it from mutationFn, or give `saved`.',
        cause,
      )
    } else console.error(cause)
    return null
  }
}

/** Ends a row edit. Gives the stacks that it has touched. */
export function endEdit(open: OpenEdit, ending: Ending, outcome: Outcome): QueryStack[] {
  const { live, patch, id, change, fate } = open
  const { client, table, metAt } = live
  const views = Array.from(live.views)
  const isRefused = ending === 'refused'
  const isDraft = patch.kind === 'draft'
  const reply = 'saved' in outcome ? replyOf(patch, outcome.saved) : null
  const savedId = isDraft ? ((reply?.[table.idField] ?? null) as Id | null) : isRefused ? null : id
  const isLost = isRefused && !isDraft && isRetryable(fieldOf(outcome, 'thrown'), UNKNOWN_OUTCOMES)
  const hidden = newIds(live).filter((other) => other !== savedId)

  if (isRefused) {
    drop(live, (other) => other === change)
    live.moves = live.moves.filter((other) => other !== change)
  } else if (change) {
    change.savedAt = tick(client)
    if (isDraft && reply) {
      // Unless a query has met the saved id since the call, none holds it.
      const entry = entryFor(live, metAt.has(savedId!) ? views : [], savedId!)
      draftSaved(live, change, entry, reply)
      // The edits that were made of the draft have its old id among their fields.
      for (const other of entry.changes) other.row &&= withCurrentIds(live, entry.id, other.row)
    } else change.reply = reply ?? undefined
  }
  // Later calls ask the server about a `put` whose reply was lost.
  if (fate && isLost) live.fates.delete(id)
  else if (fate) setFate(live, id, { isDraft, order: fate.order, savedId })

  // All that follows from a reply shows in one render: the saved row, and the rows that name it.
  const touched = fate?.isNamed
    ? storeOf(client).tables.flatMap((other) => Array.from(other.views))
    : views
  const redrawsAll =
    isRefused || fate?.isNamed || (isDraft ? newIds(live).length < hidden.length : reply)
  const mustRefetch = isRefused ? change?.isEchoed : reply === null
  notifyManager.batch(() => {
    if (redrawsAll) for (const { stack } of touched) stack.outdated = true
    for (const view of change ? views : []) {
      const { query, layers, stack } = view
      stack.awaited.delete(change)
      if (view.concerns.has(change!)) {
        if (mustRefetch || view.view.refetch !== false) askForRefetch(view)
        else stack.news = true
      }
      if (stack.confirmed === undefined) {
        // A first load that has failed, or is about to, may succeed with this row.
        const mayHelp = (isLost || !isRefused) && (isWhole(patch) || view.view.where)
        if (mayHelp && (stack.fetch ?? query.state.error)) askForRefetch(view)
      } else if (isDraft && reply) layers.attempt(() => drawSaved(view, change!.entry))
    }
    if (reply) for (const { layers } of touched) layers.redraw()
  })
  if (!live.changes.some(isPendingDraft)) metAt.clear()
  scheduleConfirm(client)
  for (const goOn of fate?.waiters ?? []) goOn(savedId)
  return touched.map(({ layers }) => layers)
}
