import {
  QueryObserver,
  skipToken,
  usePrefetchQuery,
  useQueries,
  useQuery,
  useSuspenseQueries,
  useSuspenseQuery,
} from '@tanstack/react-query'
import type { Result } from 'result-query'
import { describe, expectTypeOf, test } from 'vitest'
import {
  api,
  client,
  defineQuery,
  task,
  taskList,
  type FetchError,
  type Task,
  type Thrown,
} from '../types/fixtures'

const queryKey = ['tasks']
const queryFn = () => api.list()

describe('options give their data and error to', () => {
  test('useQuery', () => {
    const query = useQuery(taskList.options)
    expectTypeOf(query.data).toEqualTypeOf<Task[] | undefined>()
    expectTypeOf(query.error).toEqualTypeOf<Thrown | null>()
    expectTypeOf(query.failureReason).toEqualTypeOf<Thrown | null>()
  })

  test('useSuspenseQuery', () => {
    const query = useSuspenseQuery(taskList.options)
    expectTypeOf(query.data).toEqualTypeOf<Task[]>()
    expectTypeOf(query.error).toEqualTypeOf<Thrown | null>()
  })

  test('useQueries', () => {
    const [list, one] = useQueries({ queries: [taskList.options, task('1').options] })
    expectTypeOf(list.data).toEqualTypeOf<Task[] | undefined>()
    expectTypeOf(one.data).toEqualTypeOf<Task | undefined>()
    expectTypeOf(one.error).toEqualTypeOf<Thrown | null>()
  })

  test('useQueries over a list', () => {
    const errors = useQueries({
      queries: ['1', '2'].map((id) => task(id).options),
      combine: (queries) => queries.map((query) => query.error),
    })
    expectTypeOf(errors).toEqualTypeOf<(Thrown | null)[]>()
  })

  test('useSuspenseQueries', () => {
    const [list, one] = useSuspenseQueries({ queries: [taskList.options, task('1').options] })
    expectTypeOf(list.data).toEqualTypeOf<Task[]>()
    expectTypeOf(one.data).toEqualTypeOf<Task>()
    expectTypeOf(one.error).toEqualTypeOf<Thrown | null>()
  })

  test('usePrefetchQuery', () => {
    usePrefetchQuery({
      ...taskList.options,
      staleTime: ({ state }) => {
        expectTypeOf(state.data).toEqualTypeOf<Task[] | undefined>()
        expectTypeOf(state.error).toEqualTypeOf<Thrown | null>()
        return 0
      },
    })
  })

  test('QueryObserver', () => {
    const observed = new QueryObserver(client, taskList.options).getCurrentResult()
    expectTypeOf(observed.data).toEqualTypeOf<Task[] | undefined>()
    expectTypeOf(observed.error).toEqualTypeOf<Thrown | null>()
  })
})

describe('select', () => {
  const count = defineQuery({
    queryKey,
    queryFn: ({ signal }) => api.list(signal),
    select: (tasks) => {
      expectTypeOf(tasks).toEqualTypeOf<Task[]>()
      return tasks.length
    },
  })

  test('in the definition shapes what is read, and not what is cached', () => {
    expectTypeOf(useQuery(count.options).data).toEqualTypeOf<number | undefined>()
    expectTypeOf(useSuspenseQuery(count.options).data).toEqualTypeOf<number>()
    expectTypeOf(useQueries({ queries: [count.options] })[0].data).toEqualTypeOf<
      number | undefined
    >()
    expectTypeOf(count.fetch()).resolves.toEqualTypeOf<Result<number, FetchError>>()
    expectTypeOf(client.getQueryData(count.queryKey)).toEqualTypeOf<Task[] | undefined>()
  })

  test('after a spread gets the cached data, and keeps the error', () => {
    const query = useQuery({
      ...count.options,
      select: (tasks) => {
        expectTypeOf(tasks).toEqualTypeOf<Task[]>()
        return tasks.map(({ title }) => title)
      },
    })
    expectTypeOf(query.data).toEqualTypeOf<string[] | undefined>()
    expectTypeOf(query.error).toEqualTypeOf<Thrown | null>()
    const { data } = useSuspenseQuery({ ...task('1').options, select: ({ title }) => title })
    expectTypeOf(data).toEqualTypeOf<string>()
  })
})

test('the error stays when a spread replaces options', () => {
  const query = useQuery({ ...taskList.options, retry: false, throwOnError: false, enabled: true })
  expectTypeOf(query.error).toEqualTypeOf<Thrown | null>()
  const suspended = useSuspenseQuery({ ...taskList.options, retry: 1, retryDelay: 1 })
  expectTypeOf(suspended.error).toEqualTypeOf<Thrown | null>()
  useQuery({
    ...taskList.options,
    throwOnError: (error) => expectTypeOf(error).toEqualTypeOf<Thrown>(),
  })
})

describe('initialData', () => {
  const tasks: Task[] = []

  test('removes undefined', () => {
    const given = defineQuery({ queryKey, queryFn, initialData: [] })
    const made = defineQuery({ queryKey, queryFn, initialData: () => tasks })
    expectTypeOf(useQuery(given.options).data).toEqualTypeOf<Task[]>()
    expectTypeOf(useQuery(made.options).data).toEqualTypeOf<Task[]>()
    expectTypeOf(useQuery(given.options).error).toEqualTypeOf<Thrown | null>()
    expectTypeOf(useQueries({ queries: [given.options] })[0].data).toEqualTypeOf<Task[]>()
    expectTypeOf(useQuery({ ...taskList.options, initialData: tasks }).data).toEqualTypeOf<Task[]>()
  })

  test('keeps undefined when it may be missing', () => {
    const cached = client.getQueryData(taskList.queryKey)
    const given = defineQuery({ queryKey, queryFn, initialData: cached })
    const made = defineQuery({ queryKey, queryFn, initialData: () => cached })
    const optional: { initialData?: Task[] | undefined } = {}
    const spread = defineQuery({ queryKey, queryFn, ...optional })
    expectTypeOf(useQuery(given.options).data).toEqualTypeOf<Task[] | undefined>()
    expectTypeOf(useQuery(made.options).data).toEqualTypeOf<Task[] | undefined>()
    expectTypeOf(useQuery(spread.options).data).toEqualTypeOf<Task[] | undefined>()
  })

  test('may hold literals', () => {
    type Row = { status: 'todo' | 'done' }
    const load = (): Result<Row, never> => ({ ok: true, data: { status: 'done' }, error: null })
    const row = defineQuery({
      queryKey,
      queryFn: (_context) => load(),
      initialData: { status: 'todo' },
    })
    expectTypeOf(useQuery(row.options).data).toEqualTypeOf<Row>()
  })
})

describe('a definition that may be skipToken', () => {
  const maybe = (id?: string) =>
    defineQuery({ queryKey, queryFn: id ? ({ signal }) => api.get(id, signal) : skipToken })

  test('keeps its types', () => {
    expectTypeOf(useQuery(maybe().options).data).toEqualTypeOf<Task | undefined>()
    expectTypeOf(useQuery(maybe().options).error).toEqualTypeOf<Thrown | null>()
    const [query] = useQueries({ queries: [maybe().options] })
    expectTypeOf(query.data).toEqualTypeOf<Task | undefined>()
    expectTypeOf(query.error).toEqualTypeOf<Thrown | null>()
    expectTypeOf(maybe().fetch()).resolves.toEqualTypeOf<Result<Task, FetchError>>()
  })

  test('is refused by the suspense and prefetch hooks', () => {
    expectTypeOf(maybe().options.queryFn).extract<symbol>().toEqualTypeOf<typeof skipToken>()
    // @ts-expect-error it could suspend for ever
    useSuspenseQuery(maybe().options)
    // @ts-expect-error it could suspend for ever
    useSuspenseQueries({ queries: [maybe().options] })
    // @ts-expect-error there may be nothing to fetch
    usePrefetchQuery(maybe().options)
  })
})
