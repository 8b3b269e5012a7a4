import type { Mutation, QueryClient } from '@tanstack/react-query'
import type { Opening } from '../definition/layering.js'
import type { BegunPatch } from '../optimistic/PlainPatch.js'
import { checkIdTypes } from './checks.js'
import { endEdit, type OpenEdit } from './endEdit.js'
import { entryFor } from './entryFor.js'
import { currentId, setFate } from './ids/Fates.js'
import { joinQueries } from './joinQueries.js'
import { clientOf, liveTable } from './liveTable.js'
import { called } from './log/events.js'
import { isRemoved } from './log/values.js'
import { drawCall } from './redraw.js'
import { editOf, type RowPatch } from './RowPatch.js'
import { tick } from './state.js'
import { warnUnshown } from './warnUnshown.js'

declare const process: { env: { NODE_ENV?: string } }

/** Starts a row edit in a mutation. `order` is its place among all edits and patches. */
export function beginEdit(
  patch: RowPatch,
  client: QueryClient,
  mutation: Mutation,
  opening: Opening,
  order: number,
): BegunPatch {
  const { table } = patch
  const live = liveTable(table, client)
  const views = joinQueries(live)
  const isDraft = patch.kind === 'draft'
  const id = isDraft ? patch.id : currentId(live, patch.id)
  const entry = entryFor(live, views, id)
  if (process.env.NODE_ENV !== 'production') checkIdTypes(views, entry, patch)
  const earlier = live.fates.get(id)
  const isCached = entry.base && !isRemoved(live, id, entry.changes)
  if (isDraft && (earlier?.waiters ?? (isCached && opening === 'call'))) {
    throw new TypeError(`A draft needs an id of its own, and another row has the id ${id}`)
  }
  table.lastClients.set(clientOf(table) ?? table, client)

  const wasHidden = !!live.metAt.get(id)
  // Restored data that has the edit in it needs nothing but the ids of its drafts.
  const change =
    opening === 'alreadyShown'
      ? undefined
      : called(live, entry, editOf(live, patch), order, tick(client))
  const open: OpenEdit = { live, patch, id, change }
  try {
    for (const view of change ? views : []) {
      view.stack.outdated ||= wasHidden
      drawCall(view, change!)
    }
    for (const { layers } of views) layers.draw()
  } catch (thrown) {
    for (const layers of endEdit(open, 'refused', { thrown })) layers.redraw()
    throw thrown
  }

  if (isDraft || (change?.isNew && !earlier?.waiters)) {
    setFate(live, id, (open.fate = { isDraft, order: mutation.mutationId, waiters: [] }))
  } else if (isCached && earlier?.savedId === null) live.fates.delete(id)
  if (process.env.NODE_ENV !== 'production') warnUnshown(views, change)

  const { views: viewsAtCall } = table
  return {
    parts: viewsAtCall,
    onSettle(ending, outcome) {
      // A view that was added since the call, as by a lazy route, has yet to show the edit.
      if (table.views !== viewsAtCall) joinQueries(live)
      return endEdit(open, ending, outcome)
    },
  }
}
