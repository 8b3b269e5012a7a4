import { replaceEqualDeep } from '@tanstack/react-query'
import { idOf, type Id } from './Table.js'
import { findRow, rowsOf, slotsOf, withSlots, type View } from './View.js'

/** An edit puts one row out of order. Searching for a few is cheaper than indexing all. */
const MAX_SEARCHES = 8

/**
 * Structural sharing by id. TanStack's goes by position, so after one row is added or removed it
 * makes a copy of every row below, and each of them renders.
 */
export function shareRows(view: View, shown: unknown, next: unknown): unknown {
  const { table } = view
  const before = slotsOf(view, shown)
  let searches = 0
  let byId: Map<unknown, unknown> | undefined

  function shownRow(id: Id | undefined): unknown {
    if (id === undefined) return
    if (searches++ < MAX_SEARCHES) return findRow(view, shown, id)
    byId ??= new Map(rowsOf(view, shown).map((row) => [idOf(table, row), row]))
    return byId.get(id)
  }

  function shareList(old: unknown[], list: unknown[]): unknown[] {
    /** Rows mostly keep their order, so the match is looked for just after the last one. */
    let from = 0
    const shared = list.map((row) => {
      if (row === old[from]) return old[from++]
      const id = idOf(table, row)
      if (idOf(table, old[from + 1]) === id) from++
      if (idOf(table, old[from]) === id) return replaceEqualDeep(old[from++], row)
      return replaceEqualDeep(shownRow(id), row)
    })
    return shared.length === old.length && shared.every((row, at) => row === old[at]) ? old : shared
  }

  const slots = slotsOf(view, next).map((slot, page) => {
    const old = before[page]
    const lists = slot !== old && Array.isArray(slot) && Array.isArray(old)
    return lists ? shareList(old, slot) : replaceEqualDeep(old, slot)
  })
  // With the same rows in both, TanStack's own sharing sees to what is around them.
  return replaceEqualDeep(withSlots(view, shown, slots), withSlots(view, next, slots))
}
