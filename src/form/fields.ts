import type { Err } from '../result/result.js'
import { validationErr, type ValidationError } from '../schema/validate.js'

/** `FormData` or `URLSearchParams`. */
export type Form = Iterable<[name: string, value: FormDataEntryValue]>

/** A part of a name: `a` or `.a` or `[a]`, an index such as `[0]`, or the `[]` that appends. */
export interface Step {
  kind: 'key' | 'index' | 'append'
  key: string
}

export interface Field {
  steps: Step[]
  value: FormDataEntryValue
}

/** Positions that a list's index skips count as fields too, which bounds the whole result. */
export const MAX_FIELDS = 10_000
export const TOO_MANY_FIELDS = `A form may have at most ${MAX_FIELDS} fields`
const MAX_DEPTH = 32

/** Bounds the steps that names share, since a record's keys never repeat and would only pile up. */
const MAX_KNOWN_STEPS = 256

const PART = /^[^.[\]]+|\.[^.[\]]+|\[[^[\]]*\]/y

/** How much of a refused name its error repeats. */
const NAME_IN_ERROR = 100

/** Thrown for a form that no schema gets to see, because of this field. */
export class RefusedField extends Error {
  readonly result: Err<ValidationError>

  constructor(steps: Step[], message: string) {
    super(message)
    this.result = validationErr([
      { path: keysOf(steps).join('.').slice(0, NAME_IN_ERROR), message },
    ])
  }
}

/** `tags[]` is the field `tags`, and `rows[0]` is `rows.0`. */
export function keysOf(steps: Step[]): string[] {
  return steps.filter(({ kind }) => kind !== 'append').map(({ key }) => key)
}

function stepOf(part: string): Step {
  if (!part.startsWith('[')) return { kind: 'key', key: part.replace('.', '') }
  const key = part.slice(1, -1)
  return { kind: /^\d+$/.test(key) ? 'index' : key ? 'key' : 'append', key }
}

/**
 * Splits `a[0].b` into steps. A name in no such form is one plain key. It stops one step past the
 * depth limit, so a huge name costs no more than a deep one. Names that share `known` share their
 * steps, which keeps a large form small in memory.
 */
export function stepsOf(name: string, known = new Map<string, Step>()): Step[] {
  const steps: Step[] = []
  if (/^[.[]|^$/.test(name)) return [{ kind: 'key', key: name }]
  for (let at = 0; at < name.length && steps.length <= MAX_DEPTH; at = PART.lastIndex) {
    PART.lastIndex = at
    if (!PART.test(name)) return [{ kind: 'key', key: name }]
    const part = name.slice(at, PART.lastIndex)
    let step = known.get(part)
    if (!step) known.set(part, (step = stepOf(part)))
    steps.push(step)
  }
  // The copy gives back the spare memory of an array that grew by `push`.
  return steps.slice()
}

/**
 * An untouched file input sends an empty file with no name. On the way through React's encoding and
 * a server's parser that name can become "blob" or "undefined".
 */
function isEmptyFileInput(value: FormDataEntryValue): boolean {
  return typeof value !== 'string' && !value.size && /^(|blob|undefined)$/.test(value.name)
}

/** The entries of a form that carry data. It throws at the first one past a limit. */
export function fieldsOf(form: Form): Field[] {
  const fields: Field[] = []
  const known = new Map<string, Step>()
  let count = 0
  let last: { name: string; steps: Step[] } | undefined
  for (const [name, value] of form) {
    if (name.startsWith('$ACTION_')) continue
    if (known.size > MAX_KNOWN_STEPS) known.clear()
    // A repeated name is split once, which spares the garbage collector in a long list.
    if (last?.name !== name) last = { name, steps: stepsOf(name, known) }
    const { steps } = last
    if (++count > MAX_FIELDS) throw new RefusedField(steps, TOO_MANY_FIELDS)
    if (isEmptyFileInput(value) || steps.some(({ key }) => key === '__proto__')) continue
    if (steps.length > MAX_DEPTH) {
      throw new RefusedField(steps, `A field may nest at most ${MAX_DEPTH} levels deep`)
    }
    fields.push({ steps, value })
  }
  return fields
}
