import { hasOwn } from '../errors/hasOwn.js'
import { tagOf, type TagOf, type WithTag } from '../errors/tagOf.js'
import type { DataOf, ErrorOf } from './readResult.js'
import type { AnyResult, Result } from './result.js'
import { whenSettled, type Chained, type Input } from './whenSettled.js'

/** `Tag` is the tags that the handlers name. With a misspelt one it falls back to all of `E`'s. */
type Handlers<E, Tag extends string, H, Returns> = H & {
  [T in Tag]?: ((error: WithTag<E, T>) => Returns) | undefined
} & NoInfer<Record<Exclude<keyof H, Tag>, 'No error has this tag'>>

type ReturnOf<F> = F extends (error: never) => infer R ? Awaited<R> : never
type Returned<H> = ReturnOf<H[keyof H]>

/** A handler that may be missing takes nothing out of the error type. */
type Handled<H> = {
  [T in keyof H]-?: string extends T ? never : undefined extends H[T] ? never : T
}[keyof H]
type Unhandled<E, H> = E extends unknown ? ([TagOf<E>] extends [Handled<H>] ? never : E) : never

/**
 * Handles the errors with these tags, and takes them out of the error type. A handler returns an
 * Ok or another Err. Given a promise, it returns one, and a handler may then be async.
 *
 * @example
 * await recover(findUser(id), { NotFound: () => ok(null) })
 */
export function recover<R extends AnyResult, Tag extends TagOf<ErrorOf<R>> & string, H>(
  result: R,
  handlers: Handlers<ErrorOf<R>, Tag, H, AnyResult>,
): Result<DataOf<R> | DataOf<Returned<H>>, Unhandled<ErrorOf<R>, H> | ErrorOf<Returned<H>>>
export function recover<R extends Input, Tag extends TagOf<ErrorOf<Awaited<R>>> & string, H>(
  result: R,
  handlers: Handlers<ErrorOf<Awaited<R>>, Tag, H, Input>,
): Chained<
  R,
  Result<
    DataOf<Awaited<R>> | DataOf<Returned<H>>,
    Unhandled<ErrorOf<Awaited<R>>, H> | ErrorOf<Returned<H>>
  >
>
export function recover(
  input: Input,
  handlers: Record<string, ((error: unknown) => unknown) | undefined>,
): unknown {
  return whenSettled(input, (result) => {
    const tag = result.ok ? undefined : tagOf(result.error)
    const handler = tag !== undefined && hasOwn(handlers, tag) && handlers[tag]
    return handler ? handler(result.error) : result
  })
}
