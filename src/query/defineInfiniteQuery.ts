import type {
  DataTag,
  GetNextPageParamFunction,
  InfiniteData,
  QueryFunctionContext,
  QueryKey,
  SkipToken,
  UseInfiniteQueryOptions,
} from '@tanstack/react-query'
import type { CancelledFetch } from '../errors/cancelled.js'
import type { ResultErrors } from '../errors/ResultError.js'
import type { Stored } from '../errors/resultQueryFn.js'
import type { UnexpectedError } from '../errors/unexpected.js'
import type { DataOf, ErrorOf, MaybeResult, MustBeResult } from '../result/readResult.js'
import type { Result } from '../result/result.js'
import type { CallOptions } from './client.js'
import type { InitialData, InitialDataConfig, Skippable } from './defineQuery.js'
import type { NotYetInferred } from './inference.js'
import type { RetryOn } from './retry.js'

// Types only: at runtime an infinite query is `defineQuery` with another method of the client.

/** What an infinite query definition gives to TanStack's hooks. */
export interface InfiniteQueryDefinitionOptions<
  Page,
  HookError,
  Param,
  Selected,
  Key extends QueryKey,
  Skip,
> {
  queryKey: DataTag<Key, InfiniteData<Page, Param>, HookError>
  queryFn: ((context: QueryFunctionContext<Key, Param>) => Promise<Page>) | Skip
  initialPageParam: Param
  getNextPageParam: GetNextPageParamFunction<Param, Page>
  select?: (data: InfiniteData<Page, Param>) => Selected
  retry?: (failureCount: number, error: HookError) => boolean
}

/** A paged query with two faces: `options` for hooks, and `fetch` and `ensure` for plain code. */
export interface InfiniteQueryDefinition<
  Page,
  E,
  Param,
  Selected = InfiniteData<Page, Param>,
  Key extends QueryKey = QueryKey,
  Skip = never,
  Initial = unknown,
> {
  /** For `useInfiniteQuery` and TanStack's other consumers. Spread it to override. */
  options: InfiniteQueryDefinitionOptions<
    Page,
    ResultErrors<E | UnexpectedError>,
    Param,
    Selected,
    Key,
    Skip
  > &
    Initial
  /** Tagged, so that `getQueryData`, `setQueryData` and `getQueryState` infer. */
  queryKey: DataTag<Key, InfiniteData<Page, Param>, ResultErrors<E | UnexpectedError>>
  /** Gives cached pages while they are fresh, else fetches. It rejects for framework signals only. */
  fetch: (options?: CallOptions) => Promise<Result<Selected, E | UnexpectedError | CancelledFetch>>
  /** As `fetch`, but any cached pages will do. */
  ensure: (options?: CallOptions) => Promise<Result<Selected, E | UnexpectedError | CancelledFetch>>
}

interface InfiniteQueryConfig<R, Page, Param, Selected, Key extends QueryKey, Fn> extends Omit<
  UseInfiniteQueryOptions<
    NoInfer<Page>,
    ResultErrors<ErrorOf<R> | UnexpectedError>,
    Selected,
    Key,
    Param
  >,
  'queryFn' | 'initialData'
> {
  /** Returns a Result of one page, or a promise of one. `skipToken` disables the query. */
  queryFn:
    | (((context: QueryFunctionContext<Key, Param>) => R | PromiseLike<R>) & MustBeResult<R>)
    | (Fn & SkipToken)
  /** Declared errors to retry, besides those with `retryable: true`. */
  retryOn?: RetryOn<ErrorOf<R>>
  /** How many pages `fetch` and `ensure` load. By default as many as are cached, at least one. */
  pages?: number
}

/**
 * Defines a paged query from a function that returns a Result for each page.
 *
 * @example
 * const history = defineInfiniteQuery({
 *   queryKey: ['history'],
 *   queryFn: ({ pageParam }) => api.history(pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * })
 */
export interface DefineInfiniteQuery {
  <
    R extends MaybeResult = NotYetInferred,
    Param = unknown,
    Selected = InfiniteData<Stored<DataOf<R>>, Param>,
    Key extends QueryKey = QueryKey,
    Fn = unknown,
    Given = undefined,
  >(
    config: InfiniteQueryConfig<R, Stored<DataOf<R>>, Param, Selected, Key, Fn> &
      InitialDataConfig<InfiniteData<Stored<DataOf<R>>, NoInfer<Param>>, Given>,
  ): InfiniteQueryDefinition<
    Stored<DataOf<R>>,
    ErrorOf<R>,
    Param,
    Selected,
    Key,
    Skippable<Fn>,
    InitialData<InfiniteData<Stored<DataOf<R>>, Param>, Given>
  >
}
