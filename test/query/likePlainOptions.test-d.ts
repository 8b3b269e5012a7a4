import {
  dataTagErrorSymbol,
  dataTagSymbol,
  infiniteQueryOptions,
  InfiniteQueryObserver,
  keepPreviousData,
  QueriesObserver,
  queryOptions,
  skipToken,
  useInfiniteQuery,
  useIsFetching,
  useQueries,
  useQuery,
  useSuspenseInfiniteQuery,
  useSuspenseQueries,
  useSuspenseQuery,
  type AnyUseQueryOptions,
  type InfiniteData,
  type UseInfiniteQueryOptions,
  type UseQueryOptions,
  type UseQueryResult,
  type UseSuspenseQueryResult,
} from '@tanstack/react-query'
import { ok, type Result } from 'result-query'
import { describe, expectTypeOf, test } from 'vitest'
import {
  api,
  client,
  defineInfiniteQuery,
  defineQuery,
  history,
  task,
  taskList,
  type Page,
  type Task,
  type Thrown,
} from '../types/fixtures'

// What TanStack promises of `queryOptions` and `infiniteQueryOptions`, asked of definitions.

type Pages = InfiniteData<Page, string | null>

const queryKey = ['tasks']
const queryFn = () => api.list()
const count = defineQuery({ queryKey, queryFn, select: (tasks) => tasks.length })
declare const id: string | undefined

describe('options', () => {
  test("show TanStack's options", () => {
    type Plain = UseQueryOptions<Task[], Thrown>
    type Same =
      | 'enabled'
      | 'staleTime'
      | 'gcTime'
      | 'meta'
      | 'networkMode'
      | 'placeholderData'
      | 'notifyOnChangeProps'
      | Extract<keyof Plain, `refetch${string}`>
    expectTypeOf<Pick<typeof taskList.options, Same>>().toExtend<Pick<Plain, Same>>()
    expectTypeOf(history.options.maxPages).toEqualTypeOf<number | undefined>()
    expectTypeOf(history.options.gcTime).toEqualTypeOf<number | undefined>()
  })

  test('give a type for overrides to spread', () => {
    type Rest = Omit<typeof taskList.options, 'queryKey' | 'queryFn'>
    const useTasks = (rest?: Rest) => useQuery({ ...taskList.options, ...rest })
    const query = useTasks({
      enabled: false,
      placeholderData: keepPreviousData,
      refetchInterval: ({ state }) =>
        state.error?.type === 'NotFound' ? false : state.data?.length,
    })
    expectTypeOf(query.data).toEqualTypeOf<Task[] | undefined>()
    expectTypeOf(query.error).toEqualTypeOf<Thrown | null>()
    // @ts-expect-error this is a function on options; Overrides and `with` take the rest
    useTasks({ retry: false })
  })

  test("take a spread of TanStack's own type", () => {
    const useTasks = (rest?: Omit<UseQueryOptions<Task[], Thrown>, 'queryKey' | 'queryFn'>) => ({
      one: useQuery({ ...taskList.options, ...rest }),
      suspended: useSuspenseQueries({ queries: [{ ...taskList.options, ...rest }] })[0],
    })
    expectTypeOf(useTasks().one.data).toEqualTypeOf<Task[] | undefined>()
    expectTypeOf(useTasks().suspended.data).toEqualTypeOf<Task[]>()
  })

  test('pass for plain options', () => {
    expectTypeOf(count.options).toExtend<UseQueryOptions<Task[], Thrown, number>>()
    expectTypeOf(count.options).toExtend<AnyUseQueryOptions>()
    expectTypeOf(useQuery(queryOptions(count.options)).data).toEqualTypeOf<number | undefined>()
    expectTypeOf(useInfiniteQuery(infiniteQueryOptions(history.options)).data).toEqualTypeOf<
      Pages | undefined
    >()
  })

  test('pass for plain options that name the type of their key', () => {
    expectTypeOf(taskList.options).toExtend<UseQueryOptions<Task[], Thrown, Task[], string[]>>()
    expectTypeOf(history.options).toExtend<
      UseInfiniteQueryOptions<Page, Thrown, Pages, string[], string | null>
    >()
  })

  test('leave a few options to the config and to with', () => {
    const shared = defineQuery({ queryKey, queryFn, structuralSharing: false }).with({
      subscribed: false,
    })
    expectTypeOf(shared.options).not.toHaveProperty('structuralSharing')
  })

  test('pass through a generic hook', () => {
    const useLoaded = <T, E, Selected, Key extends readonly unknown[]>(
      options: UseQueryOptions<T, E, Selected, Key>,
    ) => useQuery(options)
    expectTypeOf(useLoaded(count.options)).toEqualTypeOf<UseQueryResult<number, Thrown>>()
  })

  test("serve the client's methods and observers", () => {
    expectTypeOf(client.fetchQuery(taskList.options)).resolves.toEqualTypeOf<Task[]>()
    expectTypeOf(client.ensureQueryData(taskList.options)).resolves.toEqualTypeOf<Task[]>()
    expectTypeOf(client.prefetchQuery(taskList.options)).resolves.toBeVoid()
    expectTypeOf(client.fetchInfiniteQuery(history.options)).resolves.toEqualTypeOf<Pages>()
    expectTypeOf(client.ensureInfiniteQueryData(history.options)).resolves.toEqualTypeOf<Pages>()
    expectTypeOf(
      new InfiniteQueryObserver(client, history.options).getCurrentResult().data,
    ).toEqualTypeOf<Pages | undefined>()
    expectTypeOf(new QueriesObserver(client, [taskList.options])).toHaveProperty('subscribe')
  })

  test('serve as filters', () => {
    void client.invalidateQueries(taskList.options)
    void client.cancelQueries(history.options)
    expectTypeOf(useIsFetching(count.options)).toBeNumber()
  })
})

describe('the key', () => {
  test('is tagged with what is cached, whatever is selected and however the function returns', () => {
    expectTypeOf(count.queryKey[dataTagSymbol]).toEqualTypeOf<Task[]>()
    expectTypeOf(count.queryKey[dataTagErrorSymbol]).toEqualTypeOf<Thrown>()
    expectTypeOf(
      defineQuery({ queryKey, queryFn: () => ok(1) }).queryKey[dataTagSymbol],
    ).toBeNumber()
    expectTypeOf(history.with({ select: () => 1 }).queryKey[dataTagSymbol]).toEqualTypeOf<Pages>()
  })

  test('is tagged beside skipToken, and with unknown for skipToken alone', () => {
    const maybe = defineQuery({ queryKey, queryFn: id ? skipToken : queryFn })
    expectTypeOf(client.getQueryData(maybe.queryKey)).toEqualTypeOf<Task[] | undefined>()
    expectTypeOf(
      client.getQueryData(defineQuery({ queryKey, queryFn: skipToken }).queryKey),
    ).toBeUnknown()
  })

  test('checks what is written to the cache', () => {
    expectTypeOf(client.setQueryData(count.queryKey, [])).toEqualTypeOf<Task[] | undefined>()
    expectTypeOf(client.setQueryData(history.queryKey, (pages) => pages)).toEqualTypeOf<
      Pages | undefined
    >()
    // @ts-expect-error the selected data
    client.setQueryData(count.queryKey, 1)
    // @ts-expect-error the selected data
    client.setQueryData(count.queryKey, () => 1)
  })

  test('keeps its own type, also for callbacks', () => {
    const { queryKey: key } = defineQuery({
      queryKey: ['tasks', { done: true }] as const,
      queryFn,
      enabled: (query) => query.queryKey[1].done,
      queryKeyHashFn: ([name]) => expectTypeOf(name).toEqualTypeOf<'tasks'>() && name,
    })
    expectTypeOf(key[1].done).toEqualTypeOf<true>()
  })
})

describe('initialData', () => {
  test('may be there or not, as a value or from a function', () => {
    const value = defineQuery({ queryKey, queryFn, initialData: id ? [] : undefined })
    const made = defineQuery({ queryKey, queryFn, initialData: () => (id ? [] : undefined) })
    expectTypeOf(value.options.initialData).toEqualTypeOf<
      Task[] | (() => Task[] | undefined) | undefined
    >()
    expectTypeOf(useQuery(value.options).data).toEqualTypeOf<Task[] | undefined>()
    expectTypeOf(useQueries({ queries: [made.options] })[0].data).toEqualTypeOf<
      Task[] | undefined
    >()
    expectTypeOf(useSuspenseQueries({ queries: [made.options] })[0].data).toEqualTypeOf<Task[]>()
    const query = useQuery(made.options)
    if (query.isSuccess) expectTypeOf(query.data).toEqualTypeOf<Task[]>()
  })

  test('may be null, and an untyped one promises nothing', () => {
    const empty = defineQuery({ queryKey, queryFn: () => ok(id), initialData: null })
    const untyped = defineQuery({ queryKey, queryFn, initialData: JSON.parse('') })
    expectTypeOf(useQuery(empty.options).data).toEqualTypeOf<string | null>()
    expectTypeOf(useQuery(untyped.options).data).toEqualTypeOf<Task[] | undefined>()
  })

  test('and placeholderData keep their literals', () => {
    type Row = { status: 'todo' | 'done' }
    const load = (): Result<Row, never> => ok({ status: 'done' })
    const row = defineQuery({
      queryKey,
      queryFn: load,
      initialData: () => ({ status: 'todo' as const }),
      placeholderData: { status: 'todo' },
    })
    expectTypeOf(useQuery(row.options).data).toEqualTypeOf<Row>()
  })

  test('leaves the selected data defined', () => {
    const seeded = defineQuery({
      queryKey,
      queryFn,
      initialData: [],
      select: (tasks) => tasks.length,
    })
    expectTypeOf(useQuery(seeded.options).data).toBeNumber()
  })

  test('of pages may be there or not', () => {
    const pages = client.getQueryData(history.queryKey)
    const { options } = history.with({ initialData: () => pages })
    expectTypeOf(useInfiniteQuery(options).data).toEqualTypeOf<Pages | undefined>()
  })
})

describe('several queries at once', () => {
  test('each keep their select, beside plain options', () => {
    const plain = queryOptions({ queryKey, queryFn: () => 'text' })
    const [selected, other] = useQueries({ queries: [count.options, plain] })
    expectTypeOf(selected).toEqualTypeOf<UseQueryResult<number, Thrown>>()
    expectTypeOf(other.data).toEqualTypeOf<string | undefined>()
    const [suspended] = useSuspenseQueries({ queries: [count.options] })
    expectTypeOf(suspended).toEqualTypeOf<UseSuspenseQueryResult<number, Thrown>>()
  })

  test('take a select after a spread or through with', () => {
    const [spread, made] = useQueries({
      queries: [
        { ...taskList.options, select: (tasks: Task[]) => tasks.length },
        task('1').with({ select: ({ title }) => title }).options,
      ],
    })
    expectTypeOf(spread.data).toEqualTypeOf<number | undefined>()
    expectTypeOf(made.data).toEqualTypeOf<string | undefined>()
  })

  test('may be a list beside a single one', () => {
    const queries = ['1', '2'].map((one) => task(one).options)
    expectTypeOf(useQueries({ queries: [...queries, count.options] })).toEqualTypeOf<
      [...UseQueryResult<Task, Thrown>[], UseQueryResult<number, Thrown>]
    >()
    const tasks = useSuspenseQueries({ queries, combine: (all) => all.map(({ data }) => data) })
    expectTypeOf(tasks).toEqualTypeOf<Task[]>()
  })
})

test('the suspense hooks are never pending, and refuse the options that they lack', () => {
  expectTypeOf(useSuspenseQuery(count.options).status).toEqualTypeOf<'error' | 'success'>()
  expectTypeOf(useSuspenseInfiniteQuery(history.options).status).toEqualTypeOf<
    'error' | 'success'
  >()
  expectTypeOf(useSuspenseQuery({ ...count.options, staleTime: 1 }).data).toBeNumber()
  // @ts-expect-error it cannot be disabled
  useSuspenseQuery({ ...count.options, enabled: false })
  // @ts-expect-error it has no placeholder
  useSuspenseInfiniteQuery({ ...history.options, placeholderData: keepPreviousData })
})

test('a page parameter may be undefined, or an object', () => {
  const cursors = defineInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam }) => api.page(pageParam ?? null),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next,
  })
  const ranges = defineInfiniteQuery({
    queryKey,
    initialPageParam: { from: 0 },
    queryFn: ({ pageParam }) => ok([pageParam.from]),
    getNextPageParam: (page, _all, { from }) => ({ from: from + page.length }),
    placeholderData: keepPreviousData,
  })
  expectTypeOf(useSuspenseInfiniteQuery(cursors.options).data.pageParams).toEqualTypeOf<
    (string | undefined)[]
  >()
  expectTypeOf(useSuspenseInfiniteQuery(ranges.options).data).toEqualTypeOf<
    InfiniteData<number[], { from: number }>
  >()
})
