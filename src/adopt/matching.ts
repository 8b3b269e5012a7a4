import type { DataTag, Query, QueryFilters, QueryKey, SkipToken } from '@tanstack/react-query'

// An alias that is not exported, so that an app's declaration files can spell it out.
type Matched<Data, Input> = {
  readonly queryKey: QueryKey
  readonly exact?: boolean
  readonly predicate?: (query: Query) => boolean
  readonly _input: (key: QueryKey) => Input
  /** Never set. It carries the types. */
  readonly '~types'?: { input: Input; data: Data }
}

/** Filters, whose key may be tagged with its data. */
interface Filters<Data> extends Omit<QueryFilters, 'queryKey'> {
  queryKey: QueryKey & Partial<DataTag<unknown, Data, unknown>>
  queryFn?: never
}

// Options do not go by their key: openapi-react-query tags none, and tRPC's tag is the selected data.

interface QueryOptions<Data> {
  queryKey: QueryKey
  queryFn?: ((context: never) => Data | Promise<Data>) | SkipToken | undefined
  getNextPageParam?: never
  predicate?: never
}

interface InfiniteQueryOptions<Data> {
  queryKey: QueryKey
  select?: ((data: Data) => unknown) | undefined
  getNextPageParam: unknown
}

/** An object with any other field is a query's options. */
const FILTER = /^(queryKey|exact|predicate|type|stale|fetchStatus|_input)$/

/**
 * Names queries that the kit did not define, wherever a family goes: in `.in`, `patch` and
 * `invalidates`. Of filters, only `queryKey`, `exact` and `predicate` count. `input` makes the input
 * for `where`, `add` and `patch` from a query's key, and by default gives the key itself.
 *
 * @example
 * defineRows<Task>().in(matching(trpc.task.list.queryFilter())).in(matching<Task[]>({ queryKey: ['todos'] }))
 */
export function matching<Data = unknown, Input = QueryKey>(
  filters: Filters<Data>,
  input?: (key: QueryKey) => Input,
): Matched<NoInfer<Data>, NoInfer<Input>>
/**
 * Names the one query that these options are for.
 *
 * @example
 * defineRows<Task>().in(matching(trpc.task.list.queryOptions()))
 */
export function matching<Data = unknown, Input = QueryKey>(
  options: QueryOptions<Data>,
  input?: (key: QueryKey) => Input,
): Matched<NoInfer<Data>, NoInfer<Input>>
/**
 * Names the one infinite query that these options are for.
 *
 * @example
 * defineRows<Task>().in(matching(infiniteQueryOptions(history)), { at: 'items' })
 */
export function matching<Data = unknown, Input = QueryKey>(
  options: InfiniteQueryOptions<Data>,
  input?: (key: QueryKey) => Input,
): Matched<NoInfer<Data>, NoInfer<Input>>
export function matching(
  given: QueryFilters,
  input = (key: QueryKey): unknown => key,
): Matched<unknown, unknown> {
  if (!Array.isArray(given?.queryKey)) {
    throw new TypeError('matching takes filters or query options, with a queryKey')
  }
  const {
    queryKey,
    predicate,
    exact = !Object.keys(given).every((name) => FILTER.test(name)),
  } = given
  return { queryKey, ...(exact && { exact }), ...(predicate && { predicate }), _input: input }
}
