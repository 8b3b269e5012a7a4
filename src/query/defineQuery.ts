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
  /** For `useQuery` and TanStack's other consumers. Spread it to override. */
  options: QueryDefinitionOptions<T, HookError<E>, Selected, Key, Skip> & Initial
  /** Tagged, so that `getQueryData`, `setQueryData` and `getQueryState` infer. */
  queryKey: TaggedKey<Key, T, HookError<E>>
  /** Gives cached data while it is fresh, else fetches. It rejects for framework signals only. */
  fetch: (options?: CallOptions) => Promise<Result<Selected, E | UnexpectedError | CancelledFetch>>
  /** As `fetch`, but any cached data will do. */
  ensure: (options?: CallOptions) => Promise<Result<Selected, E | UnexpectedError | CancelledFetch>>
  /** Never set. It makes a forgotten `.options` a compile error. */
  readonly queryFn?: PassOptions
}

interface QueryConfig<R, Selected, Key extends QueryKey, Fn> extends Omit<
  UseQueryOptions<NoInfer<Cached<R>>, HookError<Declared<R>>, Selected, Key>,
  'queryFn' | 'initialData'
> {
  /** Returns a Result, or a promise of one. `skipToken` disables the query. */
  queryFn: ((context: QueryFunctionContext<Key>) => Checked<R>) | Skippable<Fn>
  /** Declared errors to retry, besides those with `retryable: true`. */
  retryOn?: RetryOn<Declared<R>> | undefined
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
