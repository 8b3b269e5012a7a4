import { isPlain } from '../../optimistic/isEqual.js'
import { fieldOf } from '../Row.js'

/** Data that refers to itself ends the sharing here. */
const MAX_DEPTH = 100

/**
 * Structural sharing by id: `next`, with the objects of `old` wherever they are equal. TanStack's goes
 * by position, so after one row is added or removed it copies every row below, and each of them renders.
 */
export function share(
  old: unknown,
  next: unknown,
  idOf = (item: unknown): unknown => fieldOf(item, 'id'),
  depth = 0,
): unknown {
  if (old === next || depth > MAX_DEPTH) return next

  if (Array.isArray(old) && Array.isArray(next)) {
    let byId: Map<unknown, unknown> | undefined
    // Most items keep their distance from the start, or else from the end.
    const items = next.map((item, index) => {
      if (item === old[index] || item === old[index + old.length - next.length]) return item
      const id = idOf(item)
      const match =
        id === undefined || id === idOf(old[index])
          ? old[index]
          : (byId ??= new Map(old.map((other) => [idOf(other), other]))).get(id)
      return share(match, item, idOf, depth + 1)
    })
    const isLike = (list: unknown[]): boolean =>
      list.length === items.length && items.every((item, index) => item === list[index])
    return [old, next].find(isLike) ?? items
  }
  if (!isPlain(old) || !isPlain(next)) return next

  const fields = Object.keys(next)
  const shared = { ...next }
  for (const field of fields) shared[field] = share(old[field], next[field], idOf, depth + 1)
  const isLike = (row: Record<string, unknown>): boolean =>
    Object.keys(row).length === fields.length &&
    fields.every((field) => field in row && row[field] === shared[field])
  return [old, next].find(isLike) ?? shared
}
