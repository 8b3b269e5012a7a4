import { hasOwn } from '../errors/hasOwn.js'
import { tagOf, type TagOf, type WithTag } from '../errors/tagOf.js'
import type { DataOf, ErrorOf } from './readResult.js'
import type { AnyResult, Result } from './result.js'
import { whenSettled, type Chained, type Input } from './whenSettled.js'

type Handlers<E, Tag extends string, Returns> = {
  [T in Tag]?: ((error: WithTag<E, T>) => Returns) | undefined
}

/** Infers `Tag` from the keys of `H`. With a misspelt one, `Tag` is all of the error's tags. */
type Tagged<H, Tag extends string> = H & { [T in Tag]?: unknown } & NoInfer<
    Record<Exclude<keyof H, Tag>, 'No error has this tag'>
  >

type ReturnOf<F> = F extends (error: never) => infer R ? Awaited<R> : never
type Returned<H> = ReturnOf<H[keyof H]>

/** A handler that may be missing takes nothing out of the error type. */
type Handled<H> = {
  [T in keyof H]-?: string extends T ? never : undefined extends H[T] ? never : T
}[keyof H]
type Unhandled<E, H> = E extends unknown ? ([TagOf<E>] extends [Handled<H>] ? never : E) : never

/**
 * Handles the errors with these tags, and takes them out of the error type. A handler returns an Ok
 * or another Err. Given a promise, it returns one, and a handler may then be async. What a handler
 * throws is passed on.
 *
 * @example
 * await recover(findUser(id), { NotFound: () => ok(null) })
 */
export function recover<
  R extends AnyResult,
  Tag extends TagOf<ErrorOf<R>> & string,
  H extends Handlers<ErrorOf<R>, Tag, AnyResult>,
>(
  result: R,
  handlers: Tagged<H, Tag>,
): Result<DataOf<R> | DataOf<Returned<H>>, Unhandled<ErrorOf<R>, H> | ErrorOf<Returned<H>>>
export function recover<
  R extends Input,
  Tag extends TagOf<ErrorOf<Awaited<R>>> & string,
  H extends Handlers<ErrorOf<Awaited<R>>, Tag, Input>,
>(
  result: R,
  handlers: Tagged<H, Tag>,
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
