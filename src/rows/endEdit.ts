import { notifyManager, type Mutation } from '@tanstack/react-query'
import type { Outcome } from '../definition/layering.js'
import { isRetryable } from '../definition/retry.js'
import type { Ending } from '../layers/lifecycle.js'
import type { QueryStack } from '../optimistic/stackOf.js'
import { idsOf } from '../optimistic/storedIds.js'
import { scheduleConfirm } from './confirmSaved.js'
import { entryFor } from './entryFor.js'
import { decideFate, type Fate } from './ids/Fates.js'
import { draftSaved, drop, saved } from './log/events.js'
import { isWhole, type Change } from './log/Log.js'
import { newIds } from './log/newRows.js'
import { askForRefetch } from './project.js'
import { drawSaved } from './redraw.js'
import { checkId, fieldOf, type Id, type Row } from './Row.js'
import type { RowPatch } from './RowPatch.js'
import { storeOf, tick, type LiveTable, type QueryView } from './state.js'
import { nameOf } from './Table.js'

/** A row edit whose mutation is pending. */
export interface OpenEdit {
  readonly live: LiveTable
  readonly patch: RowPatch
  readonly id: Id
  readonly mutation: Mutation
  change?: Change
  /** Set if it adds its row. */
  fate?: Fate
}

/** Beside those that may be retried, the failures after which the server may have made the write. */
const UNKNOWN_OUTCOMES = ['Network', 'OutcomeUnknown']

/** A draft's saved row, or the fields that `saved` gives another edit. `null` if that has failed. */
function replyOf({ table, kind, saved: read }: RowPatch, data: unknown): Row | undefined | null {
  const isDraft = kind === 'draft'
  try {
    const reply = read ? read(data as never) : isDraft ? data : undefined
    if (isDraft) checkId(table.idField, fieldOf(reply, table.idField))
    return (reply ?? undefined) as Row | undefined
  } catch (cause) {
    if (isDraft)
      console.error(
        'A draft needs the saved row: return it from mutationFn, or give `saved`.',
        cause,
      )
    else console.error(cause)
    return null
  }
}

/** A query that waited for the change waits no longer, and is refetched. */
function release(view: QueryView, change: Change, mustRefetch: boolean): void {
  const { projection, stack } = view
  if (!view.concerns.has(change)) return
  projection.awaited.delete(change)
  stack.awaitsEdit = projection.awaited.size > 0
  if (mustRefetch || view.view.refetch !== false) askForRefetch(projection)
  else stack.news = true
}

/** Says what became of a new row. Gives the calls of `whenSaved` that waited for that. */
function decide(
  { live, id, mutation }: OpenEdit,
  fate: Fate,
  savedId: Id | null,
  isLost: boolean,
): (() => void)[] {
  const { ofMutation } = idsOf(live.client)
  // Later calls ask the server about a `put` whose reply was lost.
  if (isLost) live.fates.byId.delete(id)
  else if (fate.isDraft || savedId === null) {
    ofMutation.set(mutation, [
      ...(ofMutation.get(mutation) ?? []),
      [nameOf(live.table), [id, savedId]],
    ])
  }
  return decideFate(live.fates, id, fate, savedId)
}

/** Ends a row edit. Gives the stacks that it has touched. */
export function endEdit(open: OpenEdit, ending: Ending, outcome: Outcome): QueryStack[] {
  const { live, patch, id, change, fate } = open
  const { log, client, table } = live
  const views = Array.from(live.views)
  const isRefused = ending === 'refused'
  const isDraft = patch.kind === 'draft'
  const reply = 'saved' in outcome ? replyOf(patch, outcome.saved) : null
  const savedId = isRefused
    ? null
    : isDraft
      ? ((reply?.[table.idField] as Id | undefined) ?? null)
      : id
  const isLost = isRefused && !isDraft && isRetryable(fieldOf(outcome, 'thrown'), UNKNOWN_OUTCOMES)
  const hidden = newIds(log).filter((other) => other !== savedId)
  const isNamed = fate?.pending?.isNamed

  if (change && isRefused) drop(log, (other) => other === change)
  else if (change) {
    const now = tick(client)
    // Unless a query has met the saved id since the call, none holds it.
    if (isDraft && reply)
      draftSaved(
        log,
        change,
        entryFor(live, log.metAt.has(savedId!) ? views : [], savedId!),
        reply,
        now,
      )
    else change.reply = reply ?? undefined
    saved(log, change, now)
  }
  const waiters = fate ? decide(open, fate, savedId, isLost) : []

  // All that follows from a reply shows in one render: the saved row, and the rows that name it.
  const touched = isNamed
    ? storeOf(client).tables.flatMap((other) => Array.from(other.views))
    : views
  const redrawsAll =
    isRefused || !!isNamed || (isDraft ? newIds(log).length < hidden.length : !!reply)
  notifyManager.batch(() => {
    for (const { stack } of touched) stack.outdated ||= redrawsAll
    for (const view of change ? views : []) {
      const { projection, stack } = view
      release(view, change!, isRefused ? !!change!.isEchoed : reply === null)
      if (stack.confirmed === undefined) {
        projection.retries ||= (isLost || !isRefused) && (isWhole(patch) || !!view.view.where)
      } else if (isDraft && reply) projection.layers.attempt(() => drawSaved(view, change!.entry))
    }
    if (reply) for (const { projection } of touched) projection.layers.redraw()
  })
  if (!log.drafts.size) log.metAt.clear()
  scheduleConfirm(client)
  for (const goOn of waiters) goOn()
  return touched.map(({ projection }) => projection.layers)
}
