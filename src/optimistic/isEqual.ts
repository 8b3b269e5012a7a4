/** Data that refers to itself ends the comparison here. */
const MAX_DEPTH = 100

/** By name, since data may come from another realm, as under Jest. */
function kindOf(value: unknown): string | undefined {
  return value && typeof value === 'object' ? (value.constructor?.name ?? 'Object') : undefined
}

/** Tests for an object that is no array, date or other instance of a class. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  return kindOf(value) === 'Object'
}

/** Deep equality of plain objects, lists and dates. To TanStack's own, two equal dates differ. */
export function isEqual(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true
  const kind = kindOf(a)
  if (kind !== kindOf(b) || depth > MAX_DEPTH) return false
  if (kind === 'Date') return Number(a) === Number(b)
  if (kind !== 'Object' && kind !== 'Array') return false
  const left = a as Record<string, unknown>
  const right = b as Record<string, unknown>
  const keys = Object.keys(left)
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => key in right && isEqual(left[key], right[key], depth + 1))
  )
}
