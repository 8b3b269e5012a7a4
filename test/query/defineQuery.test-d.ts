import {
  keepPreviousData,
  skipToken,
  useQuery,
  type InferErrorFromTag,
} from '@tanstack/react-query'
import {
  err,
  matchError,
  ok,
  type CancelledFetch,
  type HookError,
  type QueryDefinition,
  type Result,
  type ResultError,
  type UnexpectedError,
} from 'result-query'
import { describe, expectTypeOf, test } from 'vitest'
import {
  api,
  client,
  defineQuery,
  task,
  TaskError,
  taskList,
  type Declared,
  type FetchError,
  type NotFound,
  type Task,
  type Thrown,
} from '../types/fixtures'

const queryKey = ['tasks']

describe('data and error', () => {
  test('reach fetch and ensure, also detached', async () => {
    const { fetch, ensure } = task('1')
    expectTypeOf(await fetch()).toEqualTypeOf<Result<Task, FetchError>>()
    expectTypeOf(await ensure({ client })).toEqualTypeOf<Result<Task, FetchError>>()
  })

  test('reach the cache through the tagged key', () => {
    expectTypeOf(client.getQueryData(taskList.queryKey)).toEqualTypeOf<Task[] | undefined>()
    expectTypeOf(client.getQueryData(taskList.options.queryKey)).toEqualTypeOf<Task[] | undefined>()
    expectTypeOf(client.getQueryState(taskList.queryKey)!.error).toEqualTypeOf<Thrown | null>()
    client.setQueryData(taskList.queryKey, (tasks) => {
      expectTypeOf(tasks).toEqualTypeOf<Task[] | undefined>()
      return tasks
    })
    // @ts-expect-error the cache holds plain data, never a Result
    client.setQueryData(taskList.queryKey, ok([]))
  })

  test('come from every branch of an inline function', async () => {
    const definition = defineQuery({
      queryKey,
      queryFn: async ({ signal }) => {
        if (signal.aborted) return err({ type: 'Late' })
        if (Math.random()) return err('Busy')
        if (Math.random()) return TaskError.NotFound('1')
        return Math.random() ? ok(1) : ok('one')
      },
    })
    type Late = { readonly type: 'Late' }
    expectTypeOf(await definition.fetch()).toEqualTypeOf<
      Result<number | string, Late | 'Busy' | NotFound | UnexpectedError | CancelledFetch>
    >()
    expectTypeOf(useQuery(definition.options).error?.type).toEqualTypeOf<
      'Late' | 'Busy' | 'NotFound' | 'Unexpected' | undefined
    >()
  })

  test('come from a function that is async on some paths only', () => {
    const { options } = defineQuery({
      queryKey,
      queryFn: () => (Math.random() ? api.get('1') : err('Busy')),
    })
    expectTypeOf(useQuery(options).data).toEqualTypeOf<Task | undefined>()
    expectTypeOf(useQuery(options).error).toEqualTypeOf<Thrown | ResultError<'Busy'> | null>()
  })

  test('come from a Result written as a literal', () => {
    const definition = defineQuery({
      queryKey,
      queryFn: async ({ meta }) => (meta ? { ok: true, value: 1 } : { ok: false, error: 404 }),
    })
    expectTypeOf(definition.fetch()).resolves.toEqualTypeOf<
      Result<number, number | UnexpectedError | CancelledFetch>
    >()
  })

  test('hold only Unexpected when nothing is declared', () => {
    const { options } = defineQuery({ queryKey, queryFn: () => ok(1) })
    expectTypeOf(useQuery(options).error).toEqualTypeOf<ResultError<UnexpectedError> | null>()
  })

  test('type an empty success as null', () => {
    const empty = defineQuery({ queryKey, queryFn: () => api.clear() })
    const maybe = defineQuery({ queryKey, queryFn: () => ok(['a'].at(0)) })
    expectTypeOf(empty.fetch).returns.resolves.toEqualTypeOf<Result<null, FetchError>>()
    expectTypeOf(client.getQueryData(maybe.queryKey)).toEqualTypeOf<string | null | undefined>()
  })

  test('pass through a generic helper', () => {
    const cached = <T, E>(load: () => Promise<Result<T, E>>) =>
      defineQuery({ queryKey, queryFn: load })
    expectTypeOf(cached(api.list).fetch).returns.resolves.toEqualTypeOf<
      Result<Task[], FetchError>
    >()
    const read = <T, E>(definition: QueryDefinition<T, E>) => definition.fetch()
    expectTypeOf(read(taskList)).resolves.toEqualTypeOf<Result<Task[], FetchError>>()
  })

  test('can be written out in an annotation', () => {
    expectTypeOf(taskList).toExtend<QueryDefinition<Task[], Declared>>()
    expectTypeOf(taskList).not.toExtend<QueryDefinition<Task[], NotFound>>()
    const annotated: QueryDefinition<Task[], Declared> = defineQuery({
      queryKey: ['tasks'],
      queryFn: ({ signal }) => api.list(signal),
    })
    expectTypeOf(useQuery(annotated.options).error).toEqualTypeOf<Thrown | null>()
  })
})

test('a prop can name the error of a hook', () => {
  expectTypeOf<HookError<Declared>>().toEqualTypeOf<Thrown>()
  expectTypeOf<InferErrorFromTag<never, typeof taskList.queryKey>>().toEqualTypeOf<Thrown>()
})

describe('a missing case', () => {
  test('does not compile in a switch', () => {
    const { error } = useQuery(task('1').options)
    if (!error) return
    switch (error.type) {
      case 'NotFound':
        return expectTypeOf(error.error).toEqualTypeOf<NotFound>()
      case 'Forbidden':
        return
      default:
        // @ts-expect-error Unexpected is left
        return error satisfies never
    }
  })

  test('does not compile in matchError', async () => {
    const { error } = useQuery(task('1').options)
    const result = await task('1').fetch()
    if (!error || result.ok) return
    const handlers = { NotFound: () => 1, Forbidden: () => 2, Unexpected: () => 3 }
    expectTypeOf(matchError(error, handlers)).toEqualTypeOf<number>()
    // @ts-expect-error Forbidden is left
    matchError(error, { NotFound: () => 1, Unexpected: () => 3 })
    // @ts-expect-error a fetch can also be Cancelled
    matchError(result.error, handlers)
  })
})

describe('the other options', () => {
  test('are typed beside a queryFn that takes its context', () => {
    const definition = defineQuery({
      queryKey: ['tasks', 1] as const,
      queryFn: ({ signal, queryKey }) => {
        expectTypeOf(queryKey).toEqualTypeOf<readonly ['tasks', 1]>()
        return api.list(signal)
      },
      retryOn: ['NotFound'],
      retry: (_, error) => expectTypeOf(error).toEqualTypeOf<Thrown>(),
      throwOnError: (error) => expectTypeOf(error).toEqualTypeOf<Thrown>(),
      enabled: (query) => expectTypeOf(query.state.data).toEqualTypeOf<Task[] | undefined>(),
      placeholderData: keepPreviousData,
      staleTime: 1000,
    })
    expectTypeOf(definition.fetch).returns.resolves.toEqualTypeOf<Result<Task[], FetchError>>()
  })

  test('may be values or annotated functions, before or after such a queryFn', () => {
    const count = (tasks: Task[]) => tasks.length
    const definition = defineQuery({
      retryOn: (error: Declared) => error.type === 'NotFound',
      select: count,
      queryKey,
      queryFn: ({ signal }) => api.list(signal),
      retry: (_: number, error: Thrown) => error.type === 'NotFound',
      placeholderData: [{ id: '1', title: 'Draft' }],
      initialData: [],
    })
    expectTypeOf(definition.fetch).returns.resolves.toEqualTypeOf<Result<number, FetchError>>()
  })

  test('may stand above such a queryFn unless they need its types', () => {
    const definition = defineQuery({
      queryKey,
      retry: (count) => count < 2,
      queryFn: ({ signal }) => api.list(signal),
    })
    expectTypeOf(definition.fetch).returns.resolves.toEqualTypeOf<Result<Task[], FetchError>>()
    defineQuery({
      queryKey,
      select: (tasks) => tasks.length,
      // @ts-expect-error `tasks` would be any
      queryFn: ({ signal }) => api.list(signal),
    })
  })

  test('give retryOn the bare declared error', () => {
    defineQuery({
      queryKey,
      queryFn: ({ signal }) => api.list(signal),
      retryOn: (error) => expectTypeOf(error).toEqualTypeOf<Declared>(),
    })
  })

  test('are refused when they do not fit', () => {
    const queryFn = () => api.list()
    // @ts-expect-error no such tag
    defineQuery({ queryKey, queryFn: ({ signal }) => api.list(signal), retryOn: ['NotFonud'] })
    // @ts-expect-error no such option
    defineQuery({ queryKey, queryFn, stalTime: 1 })
    // @ts-expect-error not the data
    defineQuery({ queryKey, queryFn, initialData: 'none' })
    // @ts-expect-error not the data
    defineQuery({ queryKey, queryFn, placeholderData: [1] })
    // @ts-expect-error not the data
    defineQuery({ queryKey, queryFn, select: (text: string) => text })
    // @ts-expect-error no key
    defineQuery({ queryFn })
    // @ts-expect-error no function
    defineQuery({ queryKey })
    // @ts-expect-error a symbol, but not skipToken
    defineQuery({ queryKey, queryFn: Symbol() })
    expectTypeOf(defineQuery({ queryKey, queryFn: skipToken }).fetch).toBeFunction()
  })
})

test('a queryFn that says nothing of its Result gives no any', () => {
  const skipped = useQuery(defineQuery({ queryKey, queryFn: skipToken }).options)
  expectTypeOf(skipped.data).not.toBeAny()
  expectTypeOf(skipped.error!.error).not.toBeAny()
  const parsed = defineQuery({ queryKey, queryFn: async () => JSON.parse('') })
  expectTypeOf(parsed.fetch()).resolves.toEqualTypeOf<Result<unknown, unknown>>()
  const untyped = defineQuery({ queryKey, queryFn: () => JSON.parse('') })
  expectTypeOf(useQuery(untyped.options).data).toBeUnknown()
  const throwing = defineQuery({ queryKey, queryFn: () => Promise.reject(new Error('To do')) })
  expectTypeOf(
    useQuery(throwing.options).error,
  ).toEqualTypeOf<ResultError<UnexpectedError> | null>()
})
