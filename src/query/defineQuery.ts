import type { QueryFunctionContext, QueryKey, UseQueryOptions } from '@tanstack/react-query'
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
  InitialDataConfig,
  Known,
  NotYetInferred,
  OptionsWithError,
  PassOptions,
  Returned,
  SameQuery,
  Skippable,
  TaggedKey,
} from '../definition/inference.js'
import type { RetryOn } from '../definition/retry.js'

/** What a query definition gives to TanStack's hooks. */
export interface QueryDefinitionOptions<
  T,
  Thrown,
  Selected,
  Key extends QueryKey,
  Skip,
> extends OptionsWithError<Thrown> {
  queryKey: TaggedKey<Key, T, Thrown>
  queryFn: ((context: QueryFunctionContext) => Promise<T>) | Skip
  select?: (data: T) => Selected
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
  /** For `useQuery` and TanStack's other consumers. */
  options: QueryDefinitionOptions<T, HookError<E>, Selected, Key, Skip> & Initial
  /** Tagged, so that `getQueryData`, `setQueryData` and `getQueryState` infer. */
  queryKey: TaggedKey<Key, T, HookError<E>>
  /** Gives cached data while it is fresh, else fetches. It rejects for framework signals only. */
  fetch: (options?: CallOptions) => Promise<Result<Selected, E | UnexpectedError | CancelledFetch>>
  /** As `fetch`, but any cached data will do. */
  ensure: (options?: CallOptions) => Promise<Result<Selected, E | UnexpectedError | CancelledFetch>>
  /**
   * A definition with the same key and function, and these options in place of its own.
   *
   * @example
   * useQuery(taskList.with({ select: (tasks) => tasks.length }).options)
   */
  with<Reselected = Selected, Given = undefined>(
    this: void,
    overrides?: QueryOverrides<T, E, Reselected> & InitialDataConfig<T, Given>,
  ): QueryDefinition<T, E, NoInfer<Reselected>, Key, Skip, Initial & InitialData<T, Given>>
  /** Never set. It makes a forgotten `.options` a compile error. */
  readonly queryFn?: PassOptions
}

/** A query's options, apart from its key, its function and its `initialData`. */
export interface QuerySettings<T, E, Selected, Key extends QueryKey> extends Omit<
  UseQueryOptions<T, HookError<E>, Selected, Key>,
  'queryKey' | 'queryFn' | 'initialData'
> {
  /** Declared errors to retry, besides those with `retryable: true`. */
  retryOn?: RetryOn<E> | undefined
}

/** What a query's `with` takes, apart from `initialData`. */
export interface QueryOverrides<T, E, Selected>
  extends Omit<QuerySettings<T, E, Selected, QueryKey>, keyof SameQuery>, SameQuery {}

interface QueryConfig<R, Selected, Key extends QueryKey, Fn> extends QuerySettings<
  NoInfer<Cached<R>>,
  Declared<R>,
  Selected,
  Key
> {
  queryKey: Key
  /** Returns a Result, or a promise of one. `skipToken` disables the query. */
  queryFn: ((context: QueryFunctionContext<Key>) => Checked<R>) | Skippable<Fn>
}

/**
 * Defines a query from a function that returns a Result.
 *
 * @example
 * const task = (id: string) => defineQuery({ queryKey: ['tasks', id], queryFn: () => api.get(id) })
 */
export interface DefineQuery {
  <
    R extends Returned = NotYetInferred,
    Selected = Known<Cached<R>>,
    Key extends QueryKey = QueryKey,
    Fn = unknown,
    Given = undefined,
  >(
    config: QueryConfig<R, Selected, Key, Fn> & InitialDataConfig<Cached<R>, Given>,
  ): QueryDefinition<
    Known<Cached<R>>,
    Known<Declared<R>>,
    Selected,
    Key,
    Skippable<Fn>,
    InitialData<Known<Cached<R>>, Given>
  >
}
