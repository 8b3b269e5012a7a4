import { notifyManager, type Mutation } from '@tanstack/react-query'
import type { Outcome } from '../definition/layering.js'
import { isRetryable } from '../definition/retry.js'
import { peek } from '../errors/peek.js'
import type { Ending } from '../layers/lifecycle.js'
import type { QueryStack } from '../optimistic/stackOf.js'
import { idsOf } from '../optimistic/storedIds.js'
import { cachedRows } from './cachedRows.js'
import { tidy } from './confirmSaved.js'
import { decideFate, type Fate } from './ids/Fates.js'
import { joinQueries } from './joinQueries.js'
import { draftSaved, entryOf, refused, saved } from './log/events.js'
import { isWhole, type Change } from './log/Log.js'
import { newIds } from './log/newRows.js'
import { askForRefetch } from './project.js'
import { drawRow } from './redraw.js'
import { checkId, fieldOf, type Id, type Row } from './Row.js'
import type { RowPatch } from './RowPatch.js'
import { storeOf, tick, type LiveTable } from './state.js'
import { nameOf, type View } from './Table.js'

/** A row edit whose mutation is pending. */
export interface OpenEdit {
  readonly live: LiveTable
  readonly patch: RowPatch
  readonly id: Id
  readonly change: Change | undefined
  /** Set if it adds its row. */
  readonly fate: Fate | undefined
  readonly mutation: Mutation
  /** The table's views at the call. */
  readonly views: readonly View[]
}

/** A draft's saved row, or the fields that `saved` gives another edit. `null` if that has failed. */
function replyOf({ table, kind, saved: read }: RowPatch, data: unknown): Row | undefined | null {
  try {
    const reply = read ? read(data as never) : kind === 'draft' ? data : undefined
    if (kind === 'draft') checkId(table.idField, fieldOf(reply, table.idField))
    return (reply ?? undefined) as Row | undefined
  } catch (cause) {
    if (kind !== 'draft') console.error(cause)
    else
      console.error(
        'A draft needs the saved row: return it from mutationFn, or give `saved`.',
        cause,
      )
    return null
  }
}

/** Whether the server may have made a write that failed like this, as when its reply was lost. */
function mayBeSaved(thrown: unknown): boolean {
  return (
    isRetryable(thrown, ['Network', 'Timeout', 'OutcomeUnknown']) ||
    peek(thrown, 'type') === 'Cancelled'
  )
}

function markOutdated({ views }: LiveTable): void {
  for (const { projection } of views) {
    projection.layers.stack.outdated = true
    void projection.layers.schedule()
  }
}

/** The queries that waited for the edit wait no longer, and are refetched. */
function release({ views }: LiveTable, change: Change, mustRefetch: boolean): void {
  for (const { projection } of views) {
    const { awaited, layers } = projection
    const refetches = awaited.get(change)
    if (refetches === undefined) continue
    awaited.delete(change)
    layers.stack.awaitsEdit = awaited.size > 0
    projection.backlog++
    if (refetches || mustRefetch) askForRefetch(projection)
    else layers.stack.news = true
  }
}

/** Takes back an edit that threw at its call. */
export function dropEdit(live: LiveTable, change: Change): void {
  refused(live.log, change)
  release(live, change, false)
  markOutdated(live)
  for (const { projection } of live.views) projection.layers.redraw()
}

/** Tells the log how an edit has ended. */
function record({ live, change }: OpenEdit, ending: Ending, reply: Row | undefined | null): void {
  const { log, table, client } = live
  if (!change) return
  const now = tick(client)
  if (ending === 'refused') refused(log, change)
  else if (change.kind === 'draft' && reply) {
    const id = reply[table.idField] as Id
    // Unless a query has met the saved id since the call, none holds it.
    const entry = entryOf(log, id, () => (log.metAt.has(id) ? cachedRows([...live.views], id) : []))
    draftSaved(log, change, entry, reply, now)
  } else change.reply = reply ?? undefined
  if (ending !== 'refused') saved(log, change, now)
}

/** Ends a row edit. Gives the stacks that it has touched. */
export function endEdit(open: OpenEdit, ending: Ending, outcome: Outcome): QueryStack[] {
  const { live, patch, id, change, fate } = open
  const { log, fates, client, table } = live
  const reply = 'saved' in outcome ? replyOf(patch, outcome.saved) : null
  const isRefused = ending === 'refused'
  const isDraft = patch.kind === 'draft'
  const savedId = isDraft
    ? ((reply?.[table.idField] as Id | undefined) ?? null)
    : isRefused
      ? null
      : id
  const isLost = isRefused && !isDraft && mayBeSaved((outcome as { thrown: unknown }).thrown)
  // A view that was added since the call, as by a lazy route, has yet to show the edit.
  if (table.views !== open.views) joinQueries(live)

  const hidden = isDraft ? newIds(log).filter((other) => other !== savedId).length : 0
  const isNamed = isDraft && fate?.pending?.isNamed
  record(open, ending, reply)
  const waiters = fate ? decideFate(fates, id, fate, savedId) : []
  if (fate && isLost) fates.byId.delete(id)
  else if (fate && (isDraft || isRefused)) {
    const { ofMutation } = idsOf(client)
    ofMutation.set(open.mutation, [
      ...(ofMutation.get(open.mutation) ?? []),
      [nameOf(table), [id, savedId]],
    ])
  }

  // All that follows from a reply shows in one render: the saved row, and the rows that name it.
  const touched = isNamed
    ? storeOf(client).tables.filter((other) => other.log.changes[0] ?? other === live)
    : [live]
  notifyManager.batch(() => {
    if (isRefused || isNamed || (hidden && newIds(log).length < hidden))
      touched.forEach(markOutdated)
    if (change) release(live, change, !isRefused && reply === null)
    for (const view of live.views) {
      const { projection } = view
      const mayFill = isWhole(patch) || view.view.where
      projection.retries ||=
        !!mayFill && (!isRefused || isLost) && projection.layers.stack.confirmed === undefined
      if (change && reply)
        projection.layers.attempt(() => drawRow(view, change.entry, isDraft ? id : change.entry.id))
    }
    if (reply)
      for (const other of touched)
        for (const { projection } of other.views) projection.layers.redraw()
  })
  if (!log.drafts.size) log.metAt.clear()
  tidy(live)
  for (const goOn of waiters) goOn()
  return Array.from(live.views, ({ projection }) => projection.layers)
}
