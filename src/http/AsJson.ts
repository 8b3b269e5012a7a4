type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json }

/** JSON leaves these out of an object, and writes `null` for them in an array. */
type Unwritten = undefined | void | symbol | ((...args: never[]) => unknown)

/** These keep their contents where JSON does not look. */
type Opaque = ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | RegExp | Promise<unknown>

type Presence<Field> = unknown extends Field
  ? 'always'
  : [Field] extends [Unwritten]
    ? 'never'
    : [Extract<Field, Unwritten>] extends [never]
      ? 'always'
      : 'sometimes'

type KeyIf<T, K extends keyof T, Wanted> = K extends symbol
  ? never
  : Presence<T[K]> extends Wanted
    ? K
    : never

type Fields<T> = { [K in keyof T as KeyIf<T, K, 'always'>]: AsJson<T[K]> } & {
  [K in keyof T as KeyIf<T, K, 'sometimes'>]?: AsJson<T[K], never>
}

/** What `JSON.parse(JSON.stringify(value))` gives. `Absent` stands for what JSON does not write. */
// oxfmt-ignore
export type AsJson<T, Absent = undefined> =
  unknown extends T ? T
  : T extends Json ? T
  : T extends { toJSON: (...args: never[]) => infer Written } ? AsJson<Written, Absent>
  : T extends Unwritten ? Absent
  : T extends bigint ? never
  : T extends Opaque ? Record<string, never>
  : T extends readonly unknown[] ? Items<T>
  : { [K in keyof Fields<T>]: Fields<T>[K] }

/** An array is spelt as one, because a mapped type would never finish for a recursive array. */
type Items<T extends readonly unknown[]> = T[number][] extends T
  ? AsJson<T[number], null>[]
  : { [K in keyof T]: AsJson<T[K], null> }
