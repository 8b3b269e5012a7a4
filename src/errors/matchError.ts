import { hasOwn } from './hasOwn.js'
import { bare, type Bare } from './ResultError.js'
import { tagOf, type TagAt, type TagOf } from './tagOf.js'
import { caught, type UnexpectedError } from './unexpected.js'

/** The tag under `Key`. The usual rule holds for an error without it, such as an Unexpected. */
type TagBy<E, Key> = Key extends string
  ? E extends string
    ? E
    : TagAt<E, Key, TagOf<E>>
  : TagOf<E>
type Variant<E, Key, Tag> = E extends unknown ? (Tag extends TagBy<E, Key> ? E : never) : never

/** The tags that can be listed: not `undefined`, and not all of `string`. */
type Known<E, Key> = E extends unknown
  ? string extends TagBy<E, Key>
    ? never
    : TagBy<E, Key> & string
  : never
type Unlisted<E, Key> = E extends unknown
  ? TagBy<E, Key> extends Known<E, Key>
    ? never
    : true
  : never

type Cases<E, Key> = { [Tag in Known<E, Key>]: (error: Variant<E, Key, Tag>) => unknown }
type Optional<E, Key> = Partial<Cases<E, Key>> & {
  Unexpected?: (error: UnexpectedError) => unknown
  _?: (error: E) => unknown
}

/** Without a `_`, every tag needs a handler and every handler a tag. */
type Complete<E, Key, H> = H extends { _: unknown }
  ? unknown
  : Record<
      Exclude<Known<E, Key>, keyof H> | (true extends Unlisted<E, Key> ? '_' : never),
      Handler
    > &
      Record<Exclude<keyof H, Known<E, Key> | 'Unexpected' | '_'>, 'No error has this tag'>

/** A hook's `null` is no error. A bare `null` may be one, from `err(null)`. */
type MustBeSet<E> = null extends E
  ? [E] extends [Bare<E>]
    ? unknown
    : 'The error of a hook may be null: test it first'
  : unknown

type Handler = (error: never) => unknown
type Outcome<H> = { [K in keyof H]-?: H[K] extends (error: never) => infer R ? R : never }[keyof H]

/**
 * Calls the handler for an error's tag with the bare error. Every tag needs a handler unless there
 * is a `_` fallback. A second argument picks the key that holds the tag.
 *
 * A tag that has no handler at runtime goes to `_`, else to `Unexpected`, else it is thrown.
 *
 * @example
 * matchError(error, { NotFound: ({ id }) => `${id} is gone`, _: ({ message }) => message })
 */
export function matchError<E, H extends Optional<Bare<E>, undefined>>(
  error: E & NoInfer<MustBeSet<E>>,
  handlers: H & NoInfer<Complete<Bare<E>, undefined, H>>,
): Outcome<H>
export function matchError<E, Key extends string, H extends Optional<Bare<E>, Key>>(
  error: E & NoInfer<MustBeSet<E>>,
  key: Key,
  handlers: H & NoInfer<Complete<Bare<E>, Key, H>>,
): Outcome<H>
export function matchError(given: unknown, second: unknown, third?: unknown): unknown {
  const handlers = (third ?? second) as Record<string, ((error: unknown) => unknown) | undefined>
  const error = bare(given)
  const tag = (third ? tagOf(error, [second as string]) : undefined) ?? tagOf(error) ?? '_'
  const handler = (hasOwn(handlers, tag) && handlers[tag]) || handlers._
  if (handler) return handler(error)
  if (handlers.Unexpected) return handlers.Unexpected(caught(error))
  throw given
}
