import type { DataTag, SkipToken } from '@tanstack/react-query'
import type { IfSure, Yes } from '../errors/IfSure.js'
import type { ResultErrors } from '../errors/ResultError.js'
import type { Stored } from '../result/resultQueryFn.js'
import type { UnexpectedError } from '../errors/unexpected.js'
import type { DataOf, ErrorOf, MaybeResult, MustBeResult } from '../result/readResult.js'

// How a definition learns its types. Throughout, `R` is all that its function returns, promise and
// all, so that branches which return different promises, or none, each add to the union.

/** The constraint of `R`. It accepts every value; `Checked` does the refusing. */
export type Returned = MaybeResult | PromiseLike<MaybeResult>

/**
 * `R` while it is not inferred. With `queryFn: ({ signal }) => …`, TypeScript checks the other
 * options once before it looks at that function, and gives up if one fails. Only `any` lets them all
 * pass, `retryOn` and an annotated `select` alike. `Checked` and `Known` keep it from the user.
 */
// oxlint-disable-next-line typescript/no-explicit-any
export type NotYetInferred = any

/** `Awaited`, with a cheaper path for the usual case. */
type Answer<R> = R extends Promise<infer A> ? A : Awaited<R>

/**
 * `R`, or in its place the sentence that the compiler is to show at the function. `R` is still `any`
 * there when an unannotated callback was looked at first, which makes TypeScript settle it for good.
 */
export type Checked<R> = 0 extends 1 & R
  ? 'A callback needs this type first: move this function above it, or into a const'
  : MustBeResult<Answer<R>> extends string
    ? MustBeResult<Answer<R>>
    : R

/** `T`, which was read from `R`, with `unknown` in place of `any`. */
export type Known<T, R> = IfSure<0 extends 1 & T ? Yes : never, R, unknown, T>

/** The data of a mutation whose function returns `R`. */
export type Saved<R> = DataOf<Answer<R>>
/** The data of a query whose function returns `R`, with `null` for `undefined`. */
export type Cached<R> = Stored<DataOf<Answer<R>>>
/** The errors that a function which returns `R` declares. */
export type Declared<R> = ErrorOf<Answer<R>>

/** The types of a query whose function returns `R`. */
export interface Learnt<R> {
  data: Cached<R>
  error: Declared<R>
}

/**
 * What hooks and callbacks get for the declared errors `E`: a `ResultError` for each, and one for
 * Unexpected.
 *
 * @example
 * function Problem({ error }: { error: HookError<TaskError> }) {}
 */
export type HookError<E> = ResultErrors<E | UnexpectedError>

/**
 * A query key that carries the types of its data and error. TanStack's `DataTag` alone would lose
 * its name, and a declaration file cannot spell out the symbols inside it.
 */
export type TaggedKey<Key, T, Thrown> = Key & DataTag<unknown, T, Thrown>

/** What a definition has in place of TanStack's function, so that a hook refuses it and says why. */
export type PassOptions = 'A hook takes definition.options, not the definition'

/**
 * Lets a config pass the compiler's first look, which skips functions with unannotated parameters.
 * A mistake found then is reported against types that are not inferred yet, so the compiler would
 * blame those functions too. `Config` is inferred only at the second look, where this is `never`.
 * Until then it is its default, a bare `FirstLook`.
 */
export type FirstLook<Config = Skipped> = '~skipped' extends keyof Config ? Config : never

/** Only a skipped function passes for a constructor. */
type Skipped = { '~skipped'?: never } & (
  | { queryFn: new () => never }
  | { select: new () => never }
  | { mutationFn: new () => never }
  | { onMutate: new () => never }
)

/**
 * Demands these options of a config. Were they required where their types are declared, a misspelt
 * one would stop all inference, and the compiler would blame the others.
 */
export type Needs<Name extends string> = { [_ in Name]: {} }

/** The options that identify a query. `with` refuses them, also in an object made elsewhere. */
export interface SameQuery {
  queryKey?: never
  queryFn?: never
  queryHash?: never
  queryKeyHashFn?: never
}

/** `skipToken`, if the `queryFn` may be that. */
export type Skippable<Fn> = Fn extends SkipToken ? Fn : never

/** What the option `initialData` takes. */
export type InitialValue<T> = T | (() => T | undefined) | undefined

/**
 * What a config's `initialData` adds to `options`. It tells hooks that there is always data, if there
 * is. A config without that option gives `Else`.
 */
export type InitialData<T, Config, Else = unknown> = Config extends { initialData: infer Given }
  ? IfSure<
      MayBeMissing<Given>,
      Config,
      // With `| undefined`, hooks would refuse this under `exactOptionalPropertyTypes`.
      { initialData?: T | (() => T | undefined) },
      { initialData: T }
    >
  : Else

type MayBeMissing<Given> = Given extends () => infer Made ? HasUndefined<Made> : HasUndefined<Given>
type HasUndefined<T> = T extends unknown ? (undefined extends T ? Yes : never) : never
