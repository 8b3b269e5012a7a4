import type {
  GetNextPageParamFunction,
  GetPreviousPageParamFunction,
  InfiniteData,
  InitialPageParam,
  QueryFunctionContext,
  QueryKey,
  UseInfiniteQueryOptions,
} from '@tanstack/react-query'
import type { CancelledFetch } from '../errors/cancelled.js'
import type { UnexpectedError } from '../errors/unexpected.js'
import type { Result } from '../result/result.js'
import type { CallOptions } from '../definition/client.js'
import type {
  Cached,
  Checked,
  Declared,
  HookError,
  InitialData,
  InitialValue,
  FirstLook,
  Known,
  Needs,
  NotYetInferred,
  PassOptions,
  Returned,
  SameQuery,
  Skippable,
  TaggedKey,
} from '../definition/inference.js'
import type { RetryOn } from '../definition/retry.js'
import type { HookOptions } from './querySettings.js'

// Types only: at runtime an infinite query is `defineQuery` with another method of the client.

/** What an infinite query definition gives to TanStack's hooks. */
export interface InfiniteQueryDefinitionOptions<
  Page,
  Thrown,
  Param,
  Selected,
  Key extends QueryKey,
  Skip,
> extends HookOptions<Page, InfiniteData<Page, Param>, Thrown> {
  queryKey: TaggedKey<Key, InfiniteData<Page, Param>, Thrown>
  queryFn: ((context: QueryFunctionContext<QueryKey, Param>) => Promise<Page>) | Skip
  initialPageParam: Param
  getNextPageParam: GetNextPageParamFunction<Param, Page>
  getPreviousPageParam?: GetPreviousPageParamFunction<Param, Page>
  maxPages?: number
  select?: (data: InfiniteData<Page, Param>) => Selected
}

/**
 * What `defineInfiniteQuery` returns: `options` for hooks, and `fetch` and `ensure` for plain code.
 */
export interface InfiniteQueryDefinition<
  Page,
  E,
  Param,
  Selected = InfiniteData<Page, Param>,
  Key extends QueryKey = QueryKey,
  Skip = never,
  Initial = unknown,
> {
  /** For `useInfiniteQuery` and TanStack's other consumers. */
  options: InfiniteQueryDefinitionOptions<Page, HookError<E>, Param, Selected, Key, Skip> & Initial
  /** Tagged, so that `getQueryData`, `setQueryData` and `getQueryState` infer. */
  queryKey: TaggedKey<Key, InfiniteData<Page, Param>, HookError<E>>
  /**
   * Gives a Result: the cached pages while they are fresh, else what a new fetch gives. It rejects
   * only for a framework's signal, such as a redirect.
   */
  fetch: (options?: CallOptions) => Promise<Result<Selected, E | UnexpectedError | CancelledFetch>>
  /** As `fetch`, but any cached pages will do. */
  ensure: (options?: CallOptions) => Promise<Result<Selected, E | UnexpectedError | CancelledFetch>>
  /**
   * A definition with the same key and function, and these options in place of its own.
   *
   * @example
   * useInfiniteQuery(history.with({ maxPages: 3 }).options)
   */
  with<Reselected = Selected, Config = FirstLook>(
    this: void,
    overrides?: InfiniteQueryOverrides<Page, E, Param, Reselected> | FirstLook<Config>,
  ): InfiniteQueryDefinition<
    Page,
    E,
    Param,
    NoInfer<Reselected>,
    Key,
    Skip,
    InitialData<InfiniteData<Page, Param>, Config, Initial>
  >
  /** Never set. It makes a forgotten `.options` a compile error. */
  readonly queryFn?: PassOptions
}

/** A paged query's options, apart from its key, its function and its `initialPageParam`. */
export interface InfiniteQuerySettings<Page, E, Param, Selected, Key extends QueryKey> extends Omit<
  UseInfiniteQueryOptions<Page, HookError<E>, Selected, Key, Param>,
  'queryKey' | 'queryFn' | 'initialData' | 'initialPageParam' | 'getNextPageParam'
> {
  /** Pages to cache if there are none yet. */
  initialData?: InitialValue<InfiniteData<Page, NoInfer<Param>>>
  /** Gives the parameter of the page after the last, or `undefined` or `null` if there is none. */
  getNextPageParam?: GetNextPageParamFunction<Param, Page>
  /** Declared errors to retry, besides those with `retryable: true`. */
  retryOn?: RetryOn<E> | undefined
  /** How many pages `fetch` and `ensure` load. By default as many as are cached, at least one. */
  pages?: number
}

/** What a paged query's `with` takes. */
export interface InfiniteQueryOverrides<Page, E, Param, Selected>
  extends
    Omit<InfiniteQuerySettings<Page, E, Param, Selected, QueryKey>, keyof SameQuery>,
    Partial<InitialPageParam<Param>>,
    SameQuery {}

interface InfiniteQueryConfig<
  R,
  Param,
  Selected,
  Key extends QueryKey,
  Fn,
> extends InfiniteQuerySettings<NoInfer<Cached<R>>, Declared<R>, Param, Selected, Key> {
  queryKey?: Key
  /** Returns a Result of one page, or a promise of one. `skipToken` disables the query. */
  queryFn?: ((context: QueryFunctionContext<Key, Param>) => Checked<R>) | Skippable<Fn>
}

/** The type of `defineInfiniteQuery`. */
export interface DefineInfiniteQuery {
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
  <
    R extends Returned = NotYetInferred,
    Param = unknown,
    Selected = InfiniteData<Known<Cached<R>, R>, Param>,
    Key extends QueryKey = QueryKey,
    Fn = unknown,
    Config = FirstLook,
  >(
    config:
      | (InfiniteQueryConfig<R, Param, Selected, Key, Fn> &
          InitialPageParam<Param> &
          Needs<'queryKey' | 'queryFn' | 'getNextPageParam'>)
      | FirstLook<Config>,
  ): InfiniteQueryDefinition<
    Known<Cached<R>, R>,
    Known<Declared<R>, R>,
    Param,
    Selected,
    Key,
    Skippable<Fn>,
    InitialData<InfiniteData<Known<Cached<R>, R>, Param>, Config>
  >
}
