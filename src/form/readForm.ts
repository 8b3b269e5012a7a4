import { hasOwn } from '../errors/hasOwn.js'
import { invalid, type ValidationError } from '../schema/validate.js'
import { ok, type Result } from '../result/result.js'

type Entry = [name: string, value: FormDataEntryValue]
type Container = Record<string | number, unknown>

/** An object key, an array index, or `null` for the `[]` that appends. */
type Step = string | number | null

/** Positions that an array index skips count as fields too, which bounds the whole result. */
const MAX_FIELDS = 10_000
const MAX_DEPTH = 32
const MAX_INDEX = MAX_FIELDS - 1

/** How much of a refused name its error repeats. */
const NAME_IN_ERROR = 100

/**
 * Splits `a[0].b` into steps. A name in no such form is one plain key. It stops one step past the
 * depth limit, so a huge name costs no more than a deep one.
 */
export function stepsOf(name: string): Step[] {
  const pattern = /^([^.[\]]+)|\.([^.[\]]+)|\[([^[\]]*)\]/y
  const steps: Step[] = []
  if (/^[.[]|^$/.test(name)) return [name]
  while (pattern.lastIndex < name.length && steps.length <= MAX_DEPTH) {
    const match = pattern.exec(name)
    if (!match) return [name]
    const [, first, dotted, bracketed = ''] = match
    steps.push(first ?? dotted ?? (/^\d+$/.test(bracketed) ? Number(bracketed) : bracketed || null))
  }
  return steps
}

/**
 * An untouched file input sends an empty file with no name. On the way through React's encoding and
 * a server's parser that name can become "blob" or "undefined".
 */
function isEmptyFileInput(value: FormDataEntryValue): boolean {
  return typeof value !== 'string' && !value.size && /^(|blob|undefined)$/.test(value.name)
}

function isValue(held: unknown): boolean {
  return typeof held === 'string' || held instanceof Blob
}

/** Builds the nested fields. `put` gives the reason if it refuses one. */
class FormTree {
  readonly root: Container = {}
  #size = 0

  put(steps: Step[], value: FormDataEntryValue): string | undefined {
    if (steps.length > MAX_DEPTH) return `A field may nest at most ${MAX_DEPTH} levels deep`
    const clash = 'This field is sent both as a value and as a group of fields'
    let parent = this.root

    for (const [depth, step] of steps.entries()) {
      const length = Array.isArray(parent) ? parent.length : 0
      const key = step ?? length
      if (typeof key === 'number') {
        if (step !== null && key > MAX_INDEX) return `An index may be at most ${MAX_INDEX}`
        if (key >= length) this.#size += key - length
        else if (parent[key] === undefined) this.#size-- // It was counted when it was skipped.
      }
      const next = steps[depth + 1]
      if (next === undefined) this.#size++
      if (this.#size > MAX_FIELDS) return `A form may have at most ${MAX_FIELDS} fields`
      // Skipped positions stay, so that an issue's path is the name of the field it is about.
      if (typeof key === 'number') for (let gap = length; gap < key; gap++) parent[gap] = undefined

      let held = hasOwn(parent, key) ? parent[key] : undefined
      if (next === undefined) {
        if (held === undefined) parent[key] = value
        else if (Array.isArray(held)) held.push(value)
        else if (isValue(held)) parent[key] = [held, value]
        else return clash
        return
      }

      const wantsList = typeof next !== 'string'
      if (next === null && isValue(held)) held = [held]
      held ??= wantsList ? [] : {}
      if (isValue(held) || Array.isArray(held) !== wantsList) return clash
      parent = (parent[key] = held) as Container
    }
  }
}

/** Reads a form's entries into nested data. */
export function readForm(entries: Iterable<Entry>): Result<Container, ValidationError> {
  const tree = new FormTree()
  let count = 0
  for (const [name, value] of entries) {
    if (name.startsWith('$ACTION_')) continue
    const steps = stepsOf(name)
    const skipped = isEmptyFileInput(value) || steps.includes('__proto__')
    const message =
      ++count > MAX_FIELDS
        ? `A form may have at most ${MAX_FIELDS} fields`
        : !skipped && tree.put(steps, value)
    if (message) return invalid([{ path: pathOf(steps).slice(0, NAME_IN_ERROR), message }])
  }
  return ok(tree.root)
}

/** The dotted path of a field, as issues name it. */
function pathOf(steps: Step[]): string {
  return steps.filter((step) => step !== null).join('.')
}
