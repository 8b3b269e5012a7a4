import { preview } from './preview.js'

type IdPaths = readonly (readonly string[])[]
type Fields = Record<string, unknown>

/** One way in which the shown data differs from the confirmed. A move's values are positions. */
export interface Difference {
  readonly kind: 'added' | 'removed' | 'changed' | 'moved'
  readonly path: string
  readonly before?: unknown
  readonly after?: unknown
}

function isRecord(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === '[object Object]'
}

/** Each item's index by its id, if every item has an id of its own at this path. */
function indexBy(items: unknown[], idPath: readonly string[]): Map<unknown, number> | undefined {
  const indexes = new Map<unknown, number>()
  for (const item of items) {
    const id = idPath.reduce((outer, field) => (outer as Fields | undefined)?.[field], item)
    if (id === undefined || indexes.has(id)) return
    indexes.set(id, indexes.size)
  }
  return indexes
}

/** The longest rising run among these numbers. The rows outside it are those that have moved. */
function longestRise(numbers: number[]): Set<number> {
  const ends: number[] = []
  const previous = new Map<number, number | undefined>()
  for (const number of numbers) {
    let [low, high] = [0, ends.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (ends[middle]! < number) low = middle + 1
      else high = middle
    }
    previous.set(number, ends[low - 1])
    ends[low] = number
  }
  const run = new Set<number>()
  for (let last = ends.pop(); last !== undefined; last = previous.get(last)) run.add(last)
  return run
}

/** Rows are matched by their ids, so that one new row at the top is one difference. */
export function diff(confirmed: unknown, shown: unknown, idPaths: IdPaths): Difference[] {
  const found: Difference[] = []
  /** The objects that are being compared now, since data may refer to itself. */
  const around = new Set<unknown>()

  function compareById(before: unknown[], after: unknown[], path: string): boolean {
    for (const idPath of idPaths) {
      const old = indexBy(before, idPath)
      const now = old && indexBy(after, idPath)
      if (!old || !now) continue
      const pathOf = (id: unknown): string => `${path}[${idPath[idPath.length - 1]} ${preview(id)}]`
      const staying = longestRise(Array.from(now.keys()).flatMap((id) => old.get(id) ?? []))
      for (const [id, index] of old) {
        if (!now.has(id)) found.push({ kind: 'removed', path: pathOf(id), before: before[index] })
      }
      for (const [id, to] of now) {
        const from = old.get(id)
        if (from === undefined) {
          found.push({ kind: 'added', path: pathOf(id), after: after[to] })
          continue
        }
        if (!staying.has(from)) {
          found.push({ kind: 'moved', path: pathOf(id), before: from, after: to })
        }
        if (before[from] !== after[to]) compare(before[from], after[to], pathOf(id))
      }
      return true
    }
    return false
  }

  function compareByIndex(before: unknown[], after: unknown[], path: string): void {
    let [oldEnd, end] = [before.length, after.length]
    while (oldEnd && end && before[oldEnd - 1] === after[end - 1]) {
      oldEnd--
      end--
    }
    for (let index = 0; index < Math.max(oldEnd, end); index++) {
      const inner = `${path}[${index}]`
      if (index >= oldEnd) found.push({ kind: 'added', path: inner, after: after[index] })
      else if (index >= end) found.push({ kind: 'removed', path: inner, before: before[index] })
      else compare(before[index], after[index], inner)
    }
  }

  function compareFields(before: Fields, after: Fields, path: string): void {
    const [old, now] = [new Set(Object.keys(before)), new Set(Object.keys(after))]
    for (const field of new Set([...old, ...now])) {
      const inner = path ? `${path}.${field}` : field
      if (!old.has(field)) found.push({ kind: 'added', path: inner, after: after[field] })
      else if (!now.has(field)) found.push({ kind: 'removed', path: inner, before: before[field] })
      else compare(before[field], after[field], inner)
    }
  }

  function compare(before: unknown, after: unknown, path: string): void {
    if (Object.is(before, after) || around.has(before)) return
    around.add(before)
    if (Array.isArray(before) && Array.isArray(after)) {
      if (!compareById(before, after, path)) compareByIndex(before, after, path)
    } else if (isRecord(before) && isRecord(after)) compareFields(before, after, path)
    else if (!(before instanceof Date && after instanceof Date && +before === +after)) {
      found.push({ kind: 'changed', path, before, after })
    }
    around.delete(before)
  }

  compare(confirmed, shown, '')
  return found
}
