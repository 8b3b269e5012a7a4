import type { DataTag, SkipToken } from '@tanstack/react-query'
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

/** `unknown` in place of `any`. */
export type Known<T> = 0 extends 1 & T ? unknown : T

export type Saved<R> = DataOf<Answer<R>>
export type Cached<R> = Stored<DataOf<Answer<R>>>
export type Declared<R> = ErrorOf<Answer<R>>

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

/** What says which query a definition is. `with` refuses these, also in an object made elsewhere. */
export interface SameQuery {
  queryKey?: never
  queryFn?: never
  queryHash?: never
  queryKeyHashFn?: never
}

/** `skipToken`, if the `queryFn` may be that. */
export type Skippable<Fn> = Fn extends SkipToken ? Fn : never

/**
 * The options from which TanStack's consumers infer the error type. There are several, because a
 * spread may replace some and `useQueries` reads `throwOnError` alone. Declaring all of TanStack's
 * options instead would make a definition cost the compiler 60% more.
 */
export interface OptionsWithError<Thrown> {
  retry?: (failureCount: number, error: Thrown) => boolean
  retryDelay?: (failureCount: number, error: Thrown) => number
  retryOnMount?: (query: { state: { error: Thrown | null } }) => boolean
  throwOnError?: boolean | ((error: Thrown) => boolean)
}

/** Infers `Given` with its `undefined`, which an optional property would drop. */
export type InitialDataConfig<T, Given> =
  | { initialData: Given & Initial<T> }
  | { initialData?: undefined extends Given ? Initial<T> : undefined }
type Initial<T> = T | (() => T | undefined) | undefined

/** Tells hooks that there is always data, if there is. */
export type InitialData<T, Given> = undefined extends (
  Given extends () => infer Made ? Made : Given
)
  ? unknown
  : { initialData: T }
