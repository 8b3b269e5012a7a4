import { replaceEqualDeep } from '@tanstack/react-query'
import { idOf, type Id, type Row } from './Table.js'
import { slotsOf, withSlots, type View } from './View.js'

export interface Placing {
  /** The row that is to be replaced, moved or taken out, if the data has it. */
  old: Row | undefined
  /** `undefined` takes it out of lists. */
  row: Row | undefined
  /** Whether the row belongs in this list. */
  belongs: boolean
  /** Whether the loaded pages reach the start, or with `end` the end. */
  reaches: (end: boolean) => boolean
}

/** The page and the position for a row, if its place is among those loaded. */
function placeOf(
  { order, add }: View,
  before: Row[][],
  lists: Row[][],
  row: Row,
  reaches: Placing['reaches'],
): [page: number, position: number] | undefined {
  const last = lists.length - 1
  const end: [number, number] = [last, lists[last]!.length]
  if (!order) return reaches(add !== 'start') ? (add === 'start' ? [0, 0] : end) : undefined

  const filled = before.filter((list) => list.length)
  const [lowest] = filled[0] ?? []
  const [highest] = filled[filled.length - 1]?.slice(-1) ?? []
  if ((!lowest || order(row, lowest) < 0) && !reaches(false)) return
  if ((!highest || order(row, highest) > 0) && !reaches(true)) return
  const goesBefore = (other: Row): boolean =>
    add === 'start' ? order(row, other) <= 0 : order(row, other) < 0
  for (const [page, list] of lists.entries()) {
    const position = list.findIndex(goesBefore)
    if (position >= 0) return [page, position]
  }
  return end
}

/** The view's data with one row replaced, moved, added or taken out. Other rows keep their identity. */
export function placeRow(view: View, data: unknown, placing: Placing): unknown {
  const { old, belongs, reaches } = placing
  const { table, order } = view
  const row = placing.row && replaceEqualDeep(old, placing.row)
  const slots = slotsOf(view, data)
  const id = idOf(table, old) as Id
  const isOld = (other: unknown): boolean => !!old && idOf(table, other) === id

  // A single row stays until its refetch, wherever it belongs.
  if (!slots.some(Array.isArray)) {
    return withSlots(
      view,
      data,
      slots.map((slot) => (row && isOld(slot) ? row : slot)),
    )
  }

  const before = slots.map((slot) => (Array.isArray(slot) ? (slot as Row[]) : []))
  const stays = old && row && belongs && !order?.(old, row)
  if (stays ? row === old : !old && !belongs) return data
  const lists = before.map((list) => {
    if (!old || !list.some(isOld)) return list
    return stays
      ? list.map((other) => (isOld(other) ? row : other))
      : list.filter((other) => !isOld(other))
  })

  const place =
    row && belongs && !stays && (old ?? view.add) && placeOf(view, before, lists, row, reaches)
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
