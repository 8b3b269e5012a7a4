import type { QueryFunctionContext, QueryKey } from '@tanstack/react-query'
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
  FirstLook,
  Known,
  Learnt,
  Needs,
  NotYetInferred,
  PassOptions,
  Returned,
  SameQuery,
  Skippable,
  TaggedKey,
} from '../definition/inference.js'
import type { HookOptions, QuerySettings } from './querySettings.js'

/** What a query definition gives to TanStack's hooks. */
export interface QueryDefinitionOptions<
  T,
  Thrown,
  Selected,
  Key extends QueryKey,
  Skip,
> extends HookOptions<T, T, Thrown> {
  queryKey: TaggedKey<Key, T, Thrown>
  queryFn: ((context: QueryFunctionContext) => Promise<T>) | Skip
  select?: (data: T) => Selected
}

/** What `defineQuery` returns: `options` for hooks, and `fetch` and `ensure` for plain code. */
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
  /**
   * Gives a Result: the cached data while that is fresh, else what a new fetch gives. It rejects
   * only for a framework's signal, such as a redirect. A cancelled first load gives `Cancelled`,
   * and a cancelled refetch the data from before it.
   *
   * @example
   * const result = await taskList.fetch()
   */
  fetch: (options?: CallOptions) => Promise<Result<Selected, E | UnexpectedError | CancelledFetch>>
  /** As `fetch`, but any cached data will do. */
  ensure: (options?: CallOptions) => Promise<Result<Selected, E | UnexpectedError | CancelledFetch>>
  /**
   * A definition with the same key and function, and these options in place of its own. An
   * `undefined` option changes nothing.
   *
   * @example
   * useQuery(taskList.with({ select: (tasks) => tasks.length }).options)
   */
  with<Reselected = Selected, Config = FirstLook>(
    this: void,
    overrides?: QueryOverrides<T, E, Reselected> | FirstLook<Config>,
  ): QueryDefinition<T, E, NoInfer<Reselected>, Key, Skip, InitialData<T, Config, Initial>>
  /** Never set. It makes a forgotten `.options` a compile error. */
  readonly queryFn?: PassOptions
}

/** What a query's `with` takes. */
export interface QueryOverrides<T, E, Selected>
  extends
    Omit<QuerySettings<{ data: T; error: E }, Selected, QueryKey>, keyof SameQuery>,
    SameQuery {}

interface QueryConfig<R, Selected, Key extends QueryKey, Fn> extends QuerySettings<
  Learnt<R>,
  Selected,
  Key
> {
  queryKey?: Key
  /** Returns a Result, or a promise of one. `skipToken` disables the query. */
  queryFn?: ((context: QueryFunctionContext<Key>) => Checked<R>) | Skippable<Fn>
}

/** The type of `defineQuery`. */
export interface DefineQuery {
  /**
   * Defines a query from a function that returns a Result.
   *
   * @example
   * const task = (id: string) => defineQuery({ queryKey: ['tasks', id], queryFn: () => api.get(id) })
   */
  <
    R extends Returned = NotYetInferred,
    Selected = Known<Cached<R>, R>,
    Key extends QueryKey = QueryKey,
    Fn = unknown,
    Config = FirstLook,
  >(
    config: (QueryConfig<R, Selected, Key, Fn> & Needs<'queryKey' | 'queryFn'>) | FirstLook<Config>,
  ): QueryDefinition<
    Known<Cached<R>, R>,
    Known<Declared<R>, R>,
    Selected,
    Key,
    Skippable<Fn>,
    // The test spares the compiler the data's type where there is no `initialData`.
    'initialData' extends keyof Config ? InitialData<Known<Cached<R>, R>, Config> : unknown
  >
}
