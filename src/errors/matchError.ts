import { hasOwn } from './hasOwn.js'
import type { Has, IfResolved, IfSure } from './IfSure.js'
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

/** The handlers that leave no case out: one for each tag, and `_` for any that cannot be listed. */
type Needed<E, Key> = E extends unknown
  ? Known<E, Key> | (TagBy<E, Key> extends Known<E, Key> ? never : '_')
  : never

type Cases<E, Key> = { [Tag in Known<E, Key>]: (error: Variant<E, Key, Tag>) => unknown }
type Optional<E, Key> = Partial<Cases<E, Key>> & {
  Unexpected?: (error: UnexpectedError) => unknown
  _?: (error: E) => unknown
}

/** Without a `_`, every tag needs a handler and every handler a tag. */
type Complete<E, Key, H> = H extends { _: unknown }
  ? unknown
  : Record<Exclude<Needed<E, Key>, keyof H>, Handler> &
      Record<Exclude<keyof H, Known<E, Key> | 'Unexpected' | '_'>, 'No error has this tag'>

type HandlerOf<E, Key, Tag> = (
  error: Tag extends '_' ? E : Tag extends 'Unexpected' ? UnexpectedError : Variant<E, Key, Tag>,
) => unknown

/**
 * `Optional` and `Complete` for an `E` that is a type parameter, whose tags are its constraint's. No
 * object fits a map over those tags, so that map only types the handlers, and one over `H` checks them.
 */
type ForParameter<E, Key, H> = (
  | { [Tag in Known<E, Key> | 'Unexpected' | '_']: HandlerOf<E, Key, Tag> }
  | {}
) &
  NoInfer<
    unknown extends H
      ? unknown
      : { [Tag in keyof H]: HandlerOf<E, Key, Tag> } & (H extends { _: unknown }
          ? unknown
          : Record<Needed<E, Key>, Handler>)
  >

type Handlers<E, Key, Call> = IfResolved<E, Call, Optional<E, Key>, unknown>
type Checks<E, Key, H, Call> = IfResolved<
  E,
  Call,
  NoInfer<Complete<E, Key, H>>,
  ForParameter<E, Key, H>
>

/** A hook's `null` is no error. A bare `null` may be one, from `err(null)`. */
type MustBeSet<E, Call> = IfSure<
  Has<E, null>,
  Call,
  IfSure<
    Has<E, { isResultError: true; error: unknown }>,
    Call,
    'The error of a hook may be null: test it first',
    unknown
  >,
  unknown
>

type Handler = (error: never) => unknown
type Outcome<H> = { [K in keyof H]-?: H[K] extends (error: never) => infer R ? R : never }[keyof H]

/**
 * Calls the handler for an error's tag with the bare error. Every tag needs a handler unless there
 * is a `_` fallback. A second argument picks the key that holds the tag.
 *
 * A tag that has no handler at runtime goes to `_`, else to `Unexpected`, else it is thrown. An
 * error with no literal tag needs `_`, as does a type parameter with no constraint.
 *
 * @example
 * matchError(error, { NotFound: ({ id }) => `${id} is gone`, _: ({ message }) => message })
 */
export function matchError<E, H extends Handlers<Bare<E>, undefined, Call>, Call = unknown>(
  error: E & NoInfer<MustBeSet<E, Call>>,
  handlers: H & Checks<Bare<E>, undefined, H, Call>,
): Outcome<H>
export function matchError<
  E,
  Key extends string,
  H extends Handlers<Bare<E>, Key, Call>,
  Call = unknown,
>(
  error: E & NoInfer<MustBeSet<E, Call>>,
  key: Key,
  handlers: H & Checks<Bare<E>, Key, H, Call>,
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
