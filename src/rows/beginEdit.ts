import type { Mutation, QueryClient } from '@tanstack/react-query'
import { invalidate } from '../definition/invalidate.js'
import type { Opening, Outcome } from '../definition/layering.js'
import type { Ending } from '../layers/lifecycle.js'
import type { BegunPatch, Part } from '../optimistic/PlainPatch.js'
import { idsOf } from '../optimistic/storedIds.js'
import { editLayer } from './editLayer.js'
import { decideFate, forgetFate, setFate, type Fate } from './fates.js'
import { hideNewRows, knownRows } from './hideNewRows.js'
import { joinLateQuery } from './joinLateQuery.js'
import { copiesOf, ledgerOf, shelvesOf, type Ledger } from './Ledger.js'
import { remember } from './remember.js'
import type { RowEdit } from './RowEdit.js'
import { checkId, idOf, isOlder, nameOf, type Id, type Row } from './Table.js'
import { offerRow, placementOn, rowWith, tidyTrack, type OpenEdit, type Track } from './Track.js'

/** The draft's row as the server saved it, or nothing if the mutation's data is no such row. */
function savedRow({ table, saved }: RowEdit, data: unknown): Row | undefined {
  try {
    const row = saved ? saved(data as never) : data
    checkId(table, idOf(table, row))
    return row as Row
  } catch (cause) {
    console.error('A draft needs the saved row: return it from mutationFn, or give `saved`.', cause)
  }
}

/** Puts the saved row in the draft's place. `removals` is the ledger's count at the draft's call. */
function saveDraft(ledger: Ledger, track: Track, open: OpenEdit, row: Row, removals: number): void {
  const { table, tracks, pushed, removed } = ledger
  const id = idOf(table, row)!
  tracks.delete(track.id)
  tracks.set((track.id = id), track)
  // The row may have been pushed or removed before the reply. A removal from before the draft's
  // call was of another row, whose id the server has used again.
  if ((removed.get(id) ?? 0) <= removals) removed.delete(id)
  const echo = pushed.get(id)
  open.edit = { ...open.edit, row: echo && !isOlder(table, echo, row) ? echo : row }
  open.included = removed.has(id)
  // The saved row has all that its own mutation did to it.
  for (const other of track.edits) {
    other.included ||= other.order === open.order && other.edit.kind === 'compute'
  }
}

/** Starts a row edit in a mutation. */
export function beginEdit(
  edit: RowEdit,
  client: QueryClient,
  mutation: Mutation,
  opening: Opening,
): BegunPatch {
  const { table, kind } = edit
  const ledger = ledgerOf(table, client)
  const { tracks, fates, removals } = ledger
  const id: Id = kind === 'draft' ? edit.id : (fates.get(edit.id)?.savedId ?? edit.id)
  const viewsAtCall = [...table.views]
  const shelves = shelvesOf(ledger)
  const copies = copiesOf(table, shelves, id)
  if (kind === 'draft' && (fates.get(id)?.pending ?? (copies.length && opening === 'call'))) {
    throw new TypeError(`A draft needs an id of its own, and another row has the id ${id}`)
  }

  const track = (kind !== 'draft' && tracks.get(id)) || { id, row: undefined, readAt: 0, edits: [] }
  tracks.set(id, track)
  for (const copy of copies) {
    const readAt = copy.query.state.dataUpdatedAt
    offerRow(ledger, track, copy.row, readAt, (other) => !!placementOn(other, copy))
  }

  const before = rowWith(track, () => true)
  const open: OpenEdit = {
    order: mutation.mutationId,
    edit,
    status: 'pending',
    included: false,
    placements: new Set(),
  }
  track.edits.push(open)
  track.edits.sort((a, b) => a.order - b.order)

  let fate: Fate | undefined
  if (kind === 'draft' || (kind === 'put' && !before && !fates.get(id)?.pending)) {
    fate = {
      isDraft: kind === 'draft',
      order: open.order,
      savedId: undefined,
      pending: { client, mutation, waiters: [], unknownCallers: 0 },
    }
    setFate(ledger, id, fate)
  } else if (copies.length && fates.get(id)?.savedId === null) forgetFate(ledger, id)

  function onSettle(ending: Ending, outcome: Outcome): void {
    open.status = ending === 'refused' ? 'refused' : 'saved'
    let savedId = ending === 'refused' ? null : track.id
    if (kind === 'draft') {
      const row = 'saved' in outcome ? savedRow(edit, outcome.saved) : undefined
      if (row) saveDraft(ledger, track, open, row, removals)
      savedId = row ? track.id : null
    } else if (ending === 'saved' && kind === 'remove') {
      remember(ledger.removed, track.id, ++ledger.removals)
      ledger.pushed.delete(track.id)
    } else if (ending === 'saved' && kind === 'put') ledger.removed.delete(track.id)
    tidyTrack(ledger, track)
    // A view that was added since the call, as by a lazy route, has had no layer.
    const added = table.views.filter((view) => !viewsAtCall.includes(view))
    if (added.length)
      void invalidate(
        client,
        added.map(({ target }) => target),
      )
    if (fate && (fate.isDraft || savedId === null)) {
      const { ofMutation } = idsOf(client)
      ofMutation.set(mutation, [
        ...(ofMutation.get(mutation) ?? []),
        [nameOf(table), [id, savedId]],
      ])
    }
    if (fate) decideFate(ledger, id, fate, savedId)
  }

  const isKnown = kind === 'draft' && knownRows(ledger, shelves)
  const atCall = new Set(shelves.map(({ query }) => query))
  const parts = table.views.map((view): Part => ({
    target: view.target,
    planFor(query, layers) {
      const isLate = !atCall.has(query)
      const placement = { view, query, layers, suspect: isLate && kind === 'compute' }
      if (isLate) joinLateQuery(ledger, track, placement)
      const plan = editLayer({ ledger, track, open, placement })
      return isKnown ? hideNewRows(ledger, plan, view, open, isKnown) : plan
    },
  }))
  return { parts, onSettle }
}
