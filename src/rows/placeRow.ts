import { replaceEqualDeep } from '@tanstack/react-query'
import type { Shelf } from './Ledger.js'
import { idOf, type Id, type Row } from './Table.js'
import { belongs, reaches, slotsOf, withSlots, type View } from './View.js'

interface Placing {
  /** Whether the row belongs in this list. By default `where` says. */
  inList?: boolean
  /** The data that says which pages are loaded. By default the data itself. */
  loaded?: unknown
}

/** The page and the position for a row, if its place is among those loaded. */
function placeOf(
  { order, add }: View,
  before: Row[][],
  lists: Row[][],
  row: Row,
  isLoaded: (end: boolean) => boolean,
): [page: number, position: number] | undefined {
  const last = lists.length - 1
  const end: [number, number] = [last, lists[last]!.length]
  if (!order) return isLoaded(add !== 'start') ? (add === 'start' ? [0, 0] : end) : undefined

  const filled = before.filter((list) => list.length)
  const [lowest] = filled[0] ?? []
  const [highest] = filled[filled.length - 1]?.slice(-1) ?? []
  if ((!lowest || order(row, lowest) < 0) && !isLoaded(false)) return
  if ((!highest || order(row, highest) > 0) && !isLoaded(true)) return
  const goesBefore = (other: Row): boolean =>
    add === 'start' ? order(row, other) <= 0 : order(row, other) < 0
  for (const [page, list] of lists.entries()) {
    const position = list.findIndex(goesBefore)
    if (position >= 0) return [page, position]
  }
  return end
}

/**
 * The view's data with `given` in place of `old`: replaced, moved, added or, for `undefined`, taken
 * out. Other rows keep their identity.
 */
export function placeRow(
  { view, query }: Shelf,
  data: unknown,
  old: Row | undefined,
  given: Row | undefined,
  { inList = belongs(view, query, given), loaded = data }: Placing = {},
): unknown {
  const { table, order } = view
  const row = given && replaceEqualDeep(old, given)
  const slots = slotsOf(view, data)
  const id = idOf(table, old) as Id
  const isOld = (other: unknown): boolean => !!old && idOf(table, other) === id

  // A single row stays until its refetch, whether it still belongs there or not.
  if (!slots.some(Array.isArray)) {
    return withSlots(
      view,
      data,
      slots.map((slot) => (row && isOld(slot) ? row : slot)),
    )
  }

  const before = slots.map((slot) => (Array.isArray(slot) ? (slot as Row[]) : []))
  const stays = old && row && inList && !order?.(old, row)
  if (stays ? row === old : !old && !inList) return data
  const lists = before.map((list) => {
    if (!old || !list.some(isOld)) return list
    return stays
      ? list.map((other) => (isOld(other) ? row : other))
      : list.filter((other) => !isOld(other))
  })

  const place =
    row &&
    inList &&
    !stays &&
    (old ?? view.add) &&
    placeOf(view, before, lists, row, (end) => reaches(view, query, loaded, end))
  if (place) {
    const [page, position] = place
    const list = (lists[page] = lists[page]!.slice())
    list.splice(position, 0, row)
  }
  return withSlots(
    view,
    data,
    slots.map((slot, page) => (Array.isArray(slot) ? lists[page] : slot)),
  )
}
