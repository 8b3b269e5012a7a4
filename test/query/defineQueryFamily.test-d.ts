import {
  skipToken,
  useInfiniteQuery,
  useQueries,
  useQuery,
  useSuspenseInfiniteQuery,
  useSuspenseQuery,
  type InfiniteData,
} from '@tanstack/react-query'
import { ok, type QueryDefinition, type QueryFamily, type Result } from 'result-query'
import { describe, expectTypeOf, test } from 'vitest'
import {
  api,
  client,
  defineInfiniteQueryFamily,
  defineQueryFamily,
  historyOf,
  taskById,
  type Declared,
  type FetchError,
  type Page,
  type Task,
  type Thrown,
} from '../types/fixtures'

const queryKey = ['tasks']
declare const maybeId: string | undefined

describe('a member', () => {
  test('is an ordinary definition', () => {
    expectTypeOf(taskById('7')).toEqualTypeOf<QueryDefinition<Task, Declared>>()
    expectTypeOf(useSuspenseQuery(taskById('7').options).data).toEqualTypeOf<Task>()
    expectTypeOf(useQuery(taskById('7').options).error).toEqualTypeOf<Thrown | null>()
    expectTypeOf(taskById('7').fetch()).resolves.toEqualTypeOf<Result<Task, FetchError>>()
    expectTypeOf(client.getQueryData(taskById('7').queryKey)).toEqualTypeOf<Task | undefined>()
  })

  test('is also what map and ReturnType give', () => {
    expectTypeOf<ReturnType<typeof taskById>>().toEqualTypeOf<QueryDefinition<Task, Declared>>()
    const queries = ['1', '2'].map(taskById).map(({ options }) => options)
    expectTypeOf(useQueries({ queries })[0]!.data).toEqualTypeOf<Task | undefined>()
  })

  test('that may be skipped keeps its types, and is refused by the suspense hook', () => {
    expectTypeOf(useQuery(taskById(skipToken).options).data).toEqualTypeOf<Task | undefined>()
    const { options } = taskById(maybeId ?? skipToken)
    expectTypeOf(useQuery(options).error).toEqualTypeOf<Thrown | null>()
    // @ts-expect-error it could suspend for ever
    useSuspenseQuery(options)
    // @ts-expect-error it would suspend for ever
    useSuspenseQuery(taskById(skipToken).options)
  })

  test('is not made untyped by an untyped input', () => {
    expectTypeOf(taskById(JSON.parse(''))).toEqualTypeOf<QueryDefinition<Task, Declared>>()
  })
})

describe('the input', () => {
  test('is checked', () => {
    // @ts-expect-error not a string
    taskById(7)
    // @ts-expect-error left out
    taskById()
    // @ts-expect-error may be undefined
    taskById(maybeId)
    // @ts-expect-error a symbol, but not skipToken
    taskById(Symbol())
  })

  test('may be an object, whose fields are checked', () => {
    const search = defineQueryFamily({
      queryKey,
      queryFn: (_filter: { status: 'todo' | 'done'; tags?: string[] }) => api.list(),
    })
    useSuspenseQuery(search({ status: 'todo', tags: [] }).options)
    useQuery(search(maybeId ? { status: 'done' } : skipToken).options)
    // @ts-expect-error no such field
    search({ status: 'todo', tag: [] })
    // @ts-expect-error no such status
    search({ status: 'late' })
  })

  test('may be falsy', () => {
    const echo = defineQueryFamily({ queryKey, queryFn: (n: number | boolean | null) => ok([n]) })
    for (const input of [0, false, null]) useSuspenseQuery(echo(input).options)
  })

  test('may be left out where the function does not need it', () => {
    const optional = defineQueryFamily({ queryKey, queryFn: (id?: string) => api.get(id ?? '1') })
    // oxlint-disable-next-line typescript/no-useless-default-assignment -- preset() uses it
    const preset = defineQueryFamily({ queryKey, queryFn: (page: number = 1) => ok(page) })
    const none = defineQueryFamily({ queryKey, queryFn: () => api.list() })
    const unused = defineQueryFamily({ queryKey, queryFn: (_, { signal }) => api.list(signal) })
    useSuspenseQuery(optional().options)
    useSuspenseQuery(optional(maybeId).options)
    useSuspenseQuery(preset().options)
    useSuspenseQuery(preset(2).options)
    useSuspenseQuery(unused().options)
    useQuery(none(skipToken).options)
    // @ts-expect-error it takes none
    none('7')
  })
})

test('the other options are typed as in a definition', () => {
  const title = defineQueryFamily({
    queryKey: ['titles'] as const,
    queryFn: (id: string, { signal }) => api.get(id, signal),
    select: (task) => task.title,
    initialData: { id: '', title: 'Loading' },
    retryOn: ['NotFound'],
    throwOnError: (error) => expectTypeOf(error).toEqualTypeOf<Thrown>(),
  })
  expectTypeOf(useQuery(title('7').options).data).toEqualTypeOf<string>()
  expectTypeOf(title.queryKey).toEqualTypeOf<readonly ['titles']>()
})

test('a family can be written out in an annotation', () => {
  expectTypeOf(taskById).toExtend<QueryFamily<string, Task, Declared>>()
  expectTypeOf(taskById).not.toExtend<QueryFamily<number, Task, Declared>>()
})

test('misuse does not compile', () => {
  // @ts-expect-error no Result
  defineQueryFamily({ queryKey, queryFn: (id: string) => id })
  // @ts-expect-error no key
  defineQueryFamily({ queryFn: (id: string) => api.get(id) })
  // @ts-expect-error two inputs
  defineQueryFamily({ queryKey, queryFn: (id: string, _page: number) => api.get(id) })
  // @ts-expect-error no such tag
  defineQueryFamily({ queryKey, queryFn: (id: string) => api.get(id), retryOn: ['Gone'] })
  // @ts-expect-error the family was not called
  useQuery(taskById)
})

describe('a paged family', () => {
  type Pages = InfiniteData<Page, string | null>

  test('gives paged definitions', () => {
    expectTypeOf(useSuspenseInfiniteQuery(historyOf('7').options).data).toEqualTypeOf<Pages>()
    expectTypeOf(useInfiniteQuery(historyOf('7').options).error).toEqualTypeOf<Thrown | null>()
    expectTypeOf(historyOf('7').fetch()).resolves.toEqualTypeOf<Result<Pages, FetchError>>()
    expectTypeOf(useInfiniteQuery(historyOf(skipToken).options).data).toEqualTypeOf<
      Pages | undefined
    >()
    // @ts-expect-error it would suspend for ever
    useSuspenseInfiniteQuery(historyOf(skipToken).options)
    // @ts-expect-error not a string
    historyOf(7)
  })

  test('types the page parameter and select', () => {
    const numbers = defineInfiniteQueryFamily({
      queryKey,
      queryFn: (step: number, { pageParam }) => ok([pageParam * step]),
      initialPageParam: 0,
      getNextPageParam: (page) => page[0],
      select: ({ pages }) => pages.flat(),
    })
    expectTypeOf(useInfiniteQuery(numbers(2).options).data).toEqualTypeOf<number[] | undefined>()
  })
})
