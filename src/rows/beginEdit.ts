import type { Mutation, QueryClient } from '@tanstack/react-query'
import type { Opening } from '../definition/layering.js'
import type { BegunPatch } from '../optimistic/PlainPatch.js'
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
  const isDraft = patch.kind === 'draft'
  const live = liveTable(table, client)
  const { log, fates } = live
  table.lastClients.set(clientOf(table) ?? table, client)
  const views = joinQueries(live)
  const id = isDraft ? patch.id : currentId(fates, patch.id)
  const entry = entryFor(live, views, id)
  const earlier = fates.byId.get(id)
  const isCached = entry.base && !isRemoved(log, id, entry.changes)
  if (isDraft && (earlier?.pending ?? (isCached && opening === 'call'))) {
    throw new TypeError(`A draft needs an id of its own, and another row has the id ${id}`)
  }

  const open: OpenEdit = { live, patch, id, mutation }
  // Restored data that has the edit in it needs nothing but the ids of its drafts.
  if (opening !== 'alreadyShown') {
    const wasHidden = !!log.metAt.get(id)
    const change = (open.change = called(
      log,
      entry,
      editOf(live, views, patch),
      order,
      tick(client),
    ))
    try {
      for (const view of views) {
        view.stack.outdated ||= wasHidden
        drawCall(view, change)
      }
      for (const { projection } of views) projection.layers.draw()
    } catch (thrown) {
      for (const layers of endEdit(open, 'refused', { thrown })) layers.redraw()
      throw thrown
    }
  }

  if (isDraft || (open.change?.isNew && !earlier?.pending)) {
    const pending = { mutation, waiters: [], unknownCallers: 0 }
    setFate(
      fates,
      id,
      (open.fate = { isDraft, order: mutation.mutationId, savedId: undefined, pending }),
    )
  } else if (isCached && earlier?.savedId === null) fates.byId.delete(id)

  try {
    if (process.env.NODE_ENV !== 'production') warnUnshown(views, open.change)
  } catch {
    // Without a bundler there is no `process`.
  }

  const { views: viewsAtCall } = table
  return {
    parts: viewsAtCall.map(({ target }) => ({ target })),
    onSettle(ending, outcome) {
      // A view that was added since the call, as by a lazy route, has yet to show the edit.
      if (table.views !== viewsAtCall) joinQueries(live)
      return endEdit(open, ending, outcome)
    },
  }
}
