import type {
  DataTag,
  QueryFunctionContext,
  QueryKey,
  SkipToken,
  UseQueryOptions,
} from '@tanstack/react-query'
import type { CancelledFetch } from '../errors/cancelled.js'
import type { ResultErrors } from '../errors/ResultError.js'
import type { Stored } from '../errors/resultQueryFn.js'
import type { UnexpectedError } from '../errors/unexpected.js'
import type { DataOf, ErrorOf, MaybeResult, MustBeResult } from '../result/readResult.js'
import type { Result } from '../result/result.js'
import type { CallOptions } from './client.js'
import type { NotYetInferred } from './inference.js'
import type { RetryOn } from './retry.js'

/** What a query definition gives to TanStack's hooks. */
export interface QueryDefinitionOptions<T, HookError, Selected, Key extends QueryKey, Skip> {
  queryKey: DataTag<Key, T, HookError>
  queryFn: ((context: QueryFunctionContext<Key>) => Promise<T>) | Skip
  select?: (data: T) => Selected
  retry?: (failureCount: number, error: HookError) => boolean
  // `useQueries` reads the error type from this option alone.
  throwOnError?: (error: HookError) => boolean
}

/** A query with two faces: `options` for hooks, and `fetch` and `ensure` for plain code. */
export interface QueryDefinition<
  T,
  E,
  Selected = T,
  Key extends QueryKey = QueryKey,
  Skip = never,
  Initial = unknown,
> {
  /** For `useQuery` and TanStack's other consumers. Spread it to override. */
  options: QueryDefinitionOptions<T, ResultErrors<E | UnexpectedError>, Selected, Key, Skip> &
    Initial
  /** Tagged, so that `getQueryData`, `setQueryData` and `getQueryState` infer. */
  queryKey: DataTag<Key, T, ResultErrors<E | UnexpectedError>>
  /** Gives cached data while it is fresh, else fetches. It rejects for framework signals only. */
  fetch: (options?: CallOptions) => Promise<Result<Selected, E | UnexpectedError | CancelledFetch>>
  /** As `fetch`, but any cached data will do. */
  ensure: (options?: CallOptions) => Promise<Result<Selected, E | UnexpectedError | CancelledFetch>>
}

interface QueryConfig<R, T, Selected, Key extends QueryKey, Fn> extends Omit<
  UseQueryOptions<NoInfer<T>, ResultErrors<ErrorOf<R> | UnexpectedError>, Selected, Key>,
  'queryFn' | 'initialData'
> {
  /** Returns a Result, or a promise of one. `skipToken` disables the query. */
  queryFn:
    | (((context: QueryFunctionContext<Key>) => R | PromiseLike<R>) & MustBeResult<R>)
    | (Fn & SkipToken)
  /** Declared errors to retry, besides those with `retryable: true`. */
  retryOn?: RetryOn<ErrorOf<R>>
}

/** Infers `Given` with its `undefined`, which an optional property would drop. */
export type InitialDataConfig<T, Given> =
  | { initialData: Given & (T | (() => T | undefined) | undefined) }
  | { initialData?: undefined }

/** Tells hooks that there is always data, if there is. */
export type InitialData<T, Given> = undefined extends (
  Given extends () => infer Made ? Made : Given
)
  ? unknown
  : { initialData: T }

export type Skippable<Fn> = Fn extends symbol ? SkipToken : never

/**
 * Defines a query from a function that returns a Result.
 *
 * @example
 * const task = (id: string) => defineQuery({ queryKey: ['tasks', id], queryFn: () => api.get(id) })
 */
export interface DefineQuery {
  <
    R extends MaybeResult = NotYetInferred,
    Selected = Stored<DataOf<R>>,
    Key extends QueryKey = QueryKey,
    Fn = unknown,
    Given = undefined,
  >(
    config: QueryConfig<R, Stored<DataOf<R>>, Selected, Key, Fn> &
      InitialDataConfig<Stored<DataOf<R>>, Given>,
  ): QueryDefinition<
    Stored<DataOf<R>>,
    ErrorOf<R>,
    Selected,
    Key,
    Skippable<Fn>,
    InitialData<Stored<DataOf<R>>, Given>
  >
}
