import type { DataOf, MaybeResult, MustBeResult } from './readResult.js'
import { callForResult } from './toResult.js'
import { unwrapOrThrow } from './unwrapOrThrow.js'

/** What a query caches for this data: TanStack refuses `undefined`, so that becomes `null`. */
// Only an `infer` looks at a type parameter's constraint. The first test keeps a `T extends object`
// as `T`.
export type Stored<T> = T[] extends (infer Defined extends {} | null)[]
  ? T & Defined
  : T extends void
    ? null
    : T

/**
 * Makes a `queryFn` for a hand-written `useQuery`: it gives the data or throws a `ResultError`.
 *
 * @example
 * useQuery({ queryKey: ['tasks'], queryFn: resultQueryFn(() => api.list()) })
 */
// With `({ signal }) => …`, TypeScript checks `fn` once before it has inferred `R`. `never` passes.
export function resultQueryFn<
  Args extends unknown[],
  R extends MaybeResult | PromiseLike<MaybeResult> = never,
>(
  fn: ((...args: Args) => R) & MustBeResult<Awaited<R>>,
): (...args: Args) => Promise<Stored<DataOf<Awaited<R>>>>
export function resultQueryFn(fn: (...args: unknown[]) => unknown): unknown {
  return async (...args: unknown[]): Promise<unknown> =>
    unwrapOrThrow(await callForResult(() => fn(...args))) ?? null
}
