import { pathOf, readForm, stepsOf } from './readForm.js'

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

/** The named fields of a form. Files are left out, since a page cannot put one back. */
export function keptValues(form: FormData, names: readonly string[]): object {
  if (!names.length) return {}
  const paths = names.map((name) => `${pathOf(stepsOf(name))}.`)
  const fields = paths.map((): [string, string][] => [])
  for (const [name, value] of form) {
    if (typeof value !== 'string') continue
    const path = `${pathOf(stepsOf(name))}.`
    fields[paths.findIndex((kept) => path.startsWith(kept))]?.push([name, value])
  }
  // One field that breaks a limit must not cost the user the others.
  return readForm(fields.filter((entries) => readForm(entries).ok).flat()).data ?? {}
}
