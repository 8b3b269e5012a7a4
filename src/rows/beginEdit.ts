import type { Mutation, QueryClient } from '@tanstack/react-query'
import type { Opening } from '../definition/layering.js'
import type { BegunPatch } from '../optimistic/PlainPatch.js'
import { dropEdit, endEdit } from './endEdit.js'
import { currentId, setFate, type Fate } from './ids/Fates.js'
import { joinQueries } from './joinQueries.js'
import { liveTable, noteUse } from './liveTable.js'
import { called } from './log/events.js'
import type { Change } from './log/Log.js'
import { latestOf } from './log/values.js'
import { drawOnTop } from './redraw.js'
import { editOf, entryFor, type RowPatch } from './RowPatch.js'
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
  const { table, kind } = patch
  const live = liveTable(table, client)
  const { log, fates } = live
  noteUse(table, live)
  const views = joinQueries(live)
  const id = kind === 'draft' ? patch.id : currentId(fates, patch.id)
  const entry = entryFor(live, views, id)
  const earlier = fates.byId.get(id)
  const isCached = !!entry.base && !log.removedAt.has(id)
  if (kind === 'draft' && (earlier?.pending ?? (isCached && opening === 'call'))) {
    throw new TypeError(`A draft needs an id of its own, and another row has the id ${id}`)
  }

  // Restored data that has the edit in it needs nothing but the ids of its drafts.
  let change: Change | undefined
  if (opening !== 'alreadyShown') {
    for (const { projection } of views) projection.layers.redraw()
    const known = latestOf(log, entry)
    const wasHidden = !!log.metAt.get(id)
    change = called(log, entry, editOf(live, views, patch), order, tick(client))
    try {
      for (const view of views) {
        view.projection.layers.stack.outdated ||= wasHidden
        drawOnTop(view, change, known)
      }
      for (const { projection } of views) projection.layers.draw()
    } catch (thrown) {
      dropEdit(live, change)
      throw thrown
    }
  }

  let fate: Fate | undefined
  if (kind === 'draft' || (change?.isNew && !earlier?.pending)) {
    const pending = { mutation, waiters: [], unknownCallers: 0 }
    fate = { isDraft: kind === 'draft', order: mutation.mutationId, savedId: undefined, pending }
    setFate(fates, id, fate)
  } else if (isCached && earlier?.savedId === null) fates.byId.delete(id)

  try {
    if (process.env.NODE_ENV !== 'production') warnUnshown(views, change)
  } catch {}

  const open = { live, patch, id, change, fate, mutation, views: table.views }
  return {
    parts: table.views.map(({ target }) => ({ target })),
    onSettle: (ending, outcome) => endEdit(open, ending, outcome),
  }
}
