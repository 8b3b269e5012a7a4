import type { Query, QueryKey, QueryState, UseQueryOptions } from '@tanstack/react-query'
import type { HookError, InitialValue } from '../definition/inference.js'
import type { RetryOn } from '../definition/retry.js'

// TanStack's options for a query, arranged so that the compiler works out only those that an app
// uses. Types come in an object, `Of`, because a member of one costs nothing until it is read.

/** When a query fetches. Each is a value, or a function of TanStack's `Query` that gives one. */
interface Schedule<Of extends { query: unknown }> {
  /** Whether hooks fetch by themselves. By default `true`. */
  enabled?: boolean | ((query: Of['query']) => boolean)
  /** The milliseconds for which data stays fresh. By default 0. */
  staleTime?: number | 'static' | ((query: Of['query']) => number | 'static')
  /** The milliseconds between refetches while a hook watches. By default `false`, for none. */
  refetchInterval?: number | false | ((query: Of['query']) => number | false | undefined)
  /** Whether a hook that mounts refetches stale data. By default `true`. */
  refetchOnMount?: boolean | 'always' | ((query: Of['query']) => boolean | 'always')
  /** Whether stale data is refetched when the network is back. By default `true`. */
  refetchOnReconnect?: boolean | 'always' | ((query: Of['query']) => boolean | 'always')
  /** Whether stale data is refetched when the window gets the focus. By default `true`. */
  refetchOnWindowFocus?: boolean | 'always' | ((query: Of['query']) => boolean | 'always')
}

interface QueryTypes {
  data: unknown
  error: unknown
}

type Others = Omit<
  UseQueryOptions,
  'queryKey' | 'queryFn' | 'initialData' | 'select' | keyof Schedule<never>
>

/** The rest, as the installed TanStack declares and describes them. */
type OtherSettings<Of extends QueryTypes, Key extends QueryKey> = {
  [Name in keyof Others]: UseQueryOptions<Of['data'], HookError<Of['error']>, unknown, Key>[Name]
}

/** A query's options, apart from its key and its function. */
export interface QuerySettings<Of extends QueryTypes, Selected, Key extends QueryKey>
  extends
    Schedule<{ query: Query<Of['data'], HookError<Of['error']>, Of['data'], Key> }>,
    OtherSettings<Of, Key> {
  /** Data to cache if there is none yet. A hook's `data` is then never `undefined`. */
  initialData?: InitialValue<Of['data']>
  /** Shapes what hooks, `fetch` and `ensure` give. The cache keeps the whole data. */
  select?: (data: Of['data']) => Selected
  /** Declared errors to retry, besides those with `retryable: true`. */
  retryOn?: RetryOn<Of['error']> | undefined
}

type SameForEveryQuery = Pick<
  UseQueryOptions,
  'gcTime' | 'meta' | 'networkMode' | 'notifyOnChangeProps' | 'refetchIntervalInBackground'
>

/**
 * A `Query` fits only one with the very same type of key, so a function of it alone would tie
 * `options` to that type. It is in the union because it is what hooks infer, and cheap to compare.
 */
interface Watched<Fetched, Data, Thrown> {
  query: Query<Fetched, Thrown, Data> | { state: QueryState<Data, Thrown>; queryKey: QueryKey }
}

/** What `retryOnMount` takes in the installed TanStack. Older versions take no function. */
type Takes = Others['retryOnMount'] extends boolean | undefined ? 'value' : 'rule'
type OnMount<Rule> = { value: boolean; rule: Rule }

type Placeholder<Data> = Data | ((previous: Data | undefined) => Data | undefined)

/**
 * What the `options` of both kinds of query have. TanStack's consumers infer the error from several,
 * because a spread may replace some and `useQueries` reads `throwOnError` alone. Each option here
 * costs the compiler at every hook, so a few that apps seldom read are left out.
 */
export interface HookOptions<Fetched, Data, Thrown>
  extends Schedule<Watched<Fetched, Data, Thrown>>, SameForEveryQuery {
  placeholderData?: Placeholder<Data extends Function ? never : Data>
  retry?: (failureCount: number, error: Thrown) => boolean
  retryDelay?: (failureCount: number, error: Thrown) => number
  retryOnMount?: OnMount<(query: { state: { error: Thrown | null } }) => boolean>[Takes]
  throwOnError?: boolean | ((error: Thrown) => boolean)
}
