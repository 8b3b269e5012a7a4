import type { LayerPlan } from '../optimistic/PlainPatch.js'
import { confirmedOf, type Ledger, type Shelf } from './Ledger.js'
import { idOf, type Id } from './Table.js'
import type { OpenEdit } from './Track.js'
import { rowsOf, slotsOf, withSlots, type View } from './View.js'

/**
 * Gives a test for the rows that the client had when a draft was made. The draft is none of them.
 */
export function knownRows(ledger: Ledger, shelves: Shelf[]): (id: Id) => boolean {
  const { table, tracks, fates } = ledger
  const dataAtCall = shelves.map(({ view, query }) => ({ view, data: confirmedOf(query) }))
  const pushedAtCall = Array.from(ledger.pushed.keys())
  /** Made when it is first needed, since most drafts are saved before anything comes in. */
  let ids: Set<Id | undefined> | undefined
  return (id) => {
    ids ??= new Set([
      ...dataAtCall.flatMap(({ view, data }) => rowsOf(view, data).map((row) => idOf(table, row))),
      ...pushedAtCall,
    ])
    // The client's other drafts and puts are its own.
    return ids.has(id) || tracks.has(id) || fates.has(table.draftIds.get(id) ?? id)
  }
}

/**
 * Extends a draft's layer to hide the rows that are new to the client, because until the reply any
 * of them may be the draft. In a first load or a further page all rows are new, so there only the
 * pushed ones are hidden.
 */
export function hideNewRows(
  { pushed }: Ledger,
  plan: LayerPlan,
  view: View,
  open: OpenEdit,
  isKnown: (id: Id) => boolean,
): LayerPlan {
  const idsIn = (data: unknown): Id[] => rowsOf(view, data).map((row) => idOf(view.table, row)!)
  const arrived = new Set<Id>()
  const isShown = (row: unknown): boolean => {
    const id = idOf(view.table, row)!
    return !arrived.has(id) || isKnown(id)
  }

  return {
    ...plan,
    hold(data) {
      if (open.status !== 'pending' || !arrived.size) return data
      const slots = slotsOf(view, data).map((slot) =>
        Array.isArray(slot) ? slot.filter(isShown) : slot,
      )
      return withSlots(view, data, slots)
    },
    onArrival(data, previous, arrival) {
      plan.onArrival?.(data, previous, arrival)
      if (open.status !== 'pending' || arrival === 'write') return
      const isLoad = previous === undefined || arrival === 'page'
      const unknown = idsIn(data).filter(
        (id) => id !== undefined && !isKnown(id) && !arrived.has(id),
      )
      const had = new Set(unknown.length ? idsIn(previous) : [])
      for (const id of unknown) if (!had.has(id) && (!isLoad || pushed.has(id))) arrived.add(id)
    },
  }
}
