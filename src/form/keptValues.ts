import type { StandardSchema } from '../schema/standardSchema.js'
import { fieldsOf, keysOf, RefusedField, stepsOf, type Form } from './fields.js'
import { FormReader } from './FormReader.js'
import type { Shape } from './Shape.js'
import { shapeOf } from './shapeOf.js'

/** A field of the input, or a dotted path into one. */
export type FieldName<Input> = unknown extends Input
  ? string
  : Input extends object
    ? (keyof Input & string) | `${keyof Input & string}.${string}`
    : never

type Head<Path> = Path extends `${infer First}.${string}` ? First : Path

/** A field as it was typed, which is text whatever the schema makes of it. */
type Typed<T> = unknown extends T
  ? string | string[]
  : T extends readonly (infer Item)[]
    ? Item extends Record<string, unknown>
      ? Typed<Item>[]
      : string | string[]
    : T extends Record<string, unknown>
      ? { [K in keyof T]?: Typed<T[K]> }
      : string

/** What a failed form gets back to fill its fields again. */
export type KeptValues<Input, Kept extends string> = {
  [K in Head<Kept>]?: Typed<
    Input extends unknown ? (K extends keyof Input ? Exclude<Input[K], undefined> : unknown) : never
  >
}

type Entry = [name: string, value: string]

function asTyped(entries: Entry[], shape: Shape): object | undefined {
  try {
    return new FormReader({ asTyped: true }).read(fieldsOf(entries), shape)
  } catch (thrown) {
    if (!(thrown instanceof RefusedField)) throw thrown
  }
}

/** The named fields of a form. Files are left out, since a page cannot put one back. */
export function keptValues(
  form: Form,
  names: readonly string[],
  schema: StandardSchema | undefined,
): object {
  if (!names.length) return {}
  const fields = names.map((name) => ({ path: keysOf(stepsOf(name)), entries: [] as Entry[] }))
  for (const [name, value] of form) {
    if (typeof value !== 'string') continue
    const keys = keysOf(stepsOf(name))
    const field = fields.find(({ path }) => path.every((key, depth) => key === keys[depth]))
    field?.entries.push([name, value])
  }

  const shape = shapeOf(schema)
  const all = asTyped(
    fields.flatMap(({ entries }) => entries),
    shape,
  )
  if (all) return all

  // One field that breaks a limit must not cost the user the others.
  let readable: Entry[] = []
  for (const { entries } of fields) {
    const more = readable.concat(entries)
    if (asTyped(more, shape)) readable = more
  }
  return asTyped(readable, shape) ?? {}
}
