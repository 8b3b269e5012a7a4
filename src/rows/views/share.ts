import { hasOwn } from '../../errors/hasOwn.js'
import { isPlain } from '../../optimistic/isEqual.js'
import { fieldOf, type Row } from '../Row.js'

/** Data that refers to itself ends the sharing here. */
const MAX_DEPTH = 100

type IdOf = (item: unknown) => unknown

/**
 * Structural sharing by id: `next`, with the objects of `old` wherever they are equal. TanStack's goes
 * by position, so after one row is added or removed it copies every row below, and each of them renders.
 */
export function share(
  old: unknown,
  next: unknown,
  idOf: IdOf = (item) => fieldOf(item, 'id'),
  depth = 0,
): unknown {
  if (old === next || depth > MAX_DEPTH) return next
  const inner = (a: unknown, b: unknown): unknown => (a === b ? a : share(a, b, idOf, depth + 1))

  if (Array.isArray(old) && Array.isArray(next)) {
    const matchOf = matcher(old, idOf)
    const items = next.map((item, index) => inner(matchOf(item, index), item))
    const isLike = (list: unknown[]): boolean =>
      list.length === items.length && items.every((item, index) => item === list[index])
    return isLike(old) ? old : isLike(next) ? next : items
  }
  if (!isPlain(old) || !isPlain(next)) return next

  const fields = Object.keys(next)
  let isOld = fields.length === Object.keys(old).length
  let shared: Row = next
  for (const field of fields) {
    const value = inner(old[field], next[field])
    isOld &&= value === old[field] && hasOwn(old, field)
    if (value === next[field]) continue
    if (shared === next) shared = { ...next }
    shared[field] = value
  }
  return isOld ? old : shared
}

/** Finds the old item for each new one. Items mostly keep their order, so it first tries the next. */
function matcher(old: unknown[], idOf: IdOf): (item: unknown, index: number) => unknown {
  let from = 0
  let places: Map<unknown, number> | undefined
  return (item, index) => {
    if (item === old[from]) return old[from++]
    const id = idOf(item)
    if (id === undefined) return old[index]
    if (idOf(old[from + 1]) === id) from++
    else if (idOf(old[from]) !== id) {
      places ??= new Map(old.map((other, place) => [idOf(other), place]))
      if (!places.has(id)) return
      from = places.get(id)!
    }
    return old[from++]
  }
}
