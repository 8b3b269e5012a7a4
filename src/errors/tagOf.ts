import { peek } from './peek.js'

/** The strings that `E[K]` may hold, and `Else` where it may hold something else. */
export type TagAt<E, K, Else = undefined> = K extends keyof E
  ? E[K] extends string
    ? E[K]
    : (unknown extends E[K] ? string : Extract<E[K], string>) | Else
  : Else

/** The type-level twin of `tagOf`. A `ZodError` declares a `type` that it does not have. */
// oxfmt-ignore
export type TagOf<E> =
  E extends { _tag?: never; _zod?: never; type: string } ? E['type']
  : E extends string ? E
  : unknown extends E ? string | undefined
  : E extends { _zod: unknown } ? TagAt<E, 'name'>
  : TagAt<E, '_tag', TagAt<E, 'type', TagAt<E, 'code', TagAt<E, 'name'>>>>

/** The members of `E` that may have this tag. */
export type WithTag<E, Tag> = E extends unknown ? (Tag extends TagOf<E> ? E : never) : never

/** The fields that may hold an error's tag, in the order in which they count. */
export const TAG_KEYS = ['_tag', 'type', 'code', 'name']

/** A string error is its own tag. Any other's is the first of `keys` that holds a string. */
export function tagOf(error: unknown, keys: string[] = TAG_KEYS): string | undefined {
  if (typeof error === 'string') return error
  for (const key of keys) {
    const tag = peek(error, key)
    if (typeof tag === 'string') return tag
  }
}
