import {
  skipToken,
  useInfiniteQuery,
  useMutation,
  useQueries,
  useQuery,
  useSuspenseQuery,
} from '@tanstack/react-query'
import {
  ok,
  patch,
  resultQueryFn,
  type HookError,
  type InfiniteQueryDefinition,
  type MutationDefinition,
  type QueryDefinition,
  type QueryFamily,
  type QueryOverrides,
  type Result,
} from 'result-query'
import { describe, expectTypeOf, test } from 'vitest'
import {
  client,
  defineInfiniteQuery,
  defineInfiniteQueryFamily,
  defineMutation,
  defineQuery,
  defineQueryFamily,
  taskList,
  type Task,
} from './fixtures'

declare function load<T, E = 'Gone'>(path: string): Promise<Result<T, E>>
/** Compiles only if the value is a `T`. `expectTypeOf` cannot compare type parameters. */
declare function expectA<T>(value: T): void

const queryKey = ['rows']

describe('inside a helper whose data is a type parameter', () => {
  test('a query gives that type', async <T extends { id: string }>() => {
    const one = defineQuery({ queryKey, queryFn: (_context) => load<T>('one') })
    expectA<QueryDefinition<T, 'Gone'>>(one)
    expectA<T | undefined>(useQuery(one.options).data)
    expectA<T | undefined>(useQuery({ ...one.options, enabled: false }).data)
    expectA<T>(useSuspenseQuery(one.options).data)
    expectA<T | null>((await one.fetch()).data)
    expectA<string | undefined>(useQuery(one.with({ select: (row) => row.id }).options).data)
    expectA<T | undefined>(
      useQuery({ queryKey, queryFn: resultQueryFn(() => load<T>('one')) }).data,
    )
    // @ts-expect-error it is no other type
    expectA<Task>(useSuspenseQuery(one.options).data)
  })

  test('so does data that is built from it', <T extends object>() => {
    const list = defineQuery({ queryKey, queryFn: () => load<T[]>('all') })
    const maybe = defineQuery({ queryKey, queryFn: () => load<T | null>('one') })
    const found = defineQuery({ queryKey, queryFn: () => load<T | undefined>('one') })
    const part = defineQuery({ queryKey, queryFn: async () => ok({} as Partial<T>) })
    expectA<T[] | undefined>(useQueries({ queries: [list.options] })[0].data)
    expectA<T[] | undefined>(client.getQueryData(list.queryKey))
    expectA<QueryDefinition<T | null, 'Gone'>>(maybe)
    expectA<T | null>(useSuspenseQuery(found.options).data)
    expectA<Partial<T>>(useSuspenseQuery(part.options).data)
  })

  test('the options take that type', <T extends { id: string }>() => {
    const row = {} as T
    const queryFn = () => load<T>('one')
    const seeded = defineQuery({ queryKey, queryFn, initialData: row })
    const made = defineQuery({ queryKey, queryFn, initialData: () => row })
    const unsure = defineQuery({ queryKey, queryFn, initialData: row as T | undefined })
    const id = defineQuery({ queryKey, queryFn, select: (data: T) => data.id })
    expectA<QueryDefinition<T, 'Gone', T, string[], never, { initialData: T }>>(seeded)
    expectA<QueryDefinition<T, 'Gone', T, string[], never, { initialData: T }>>(made)
    // @ts-expect-error there may be none
    expectA<{ initialData: T }>(unsure.options)
    expectA<string | undefined>(useQuery(id.options).data)
  })

  test('pages give that type', <T extends object>() => {
    const paging = { queryKey, initialPageParam: 0, getNextPageParam: () => 1 }
    const pages = defineInfiniteQuery({ ...paging, queryFn: () => load<T>('page') })
    const family = defineInfiniteQueryFamily({
      ...paging,
      queryFn: (path: string) => load<T>(path),
    })
    expectA<InfiniteQueryDefinition<T, 'Gone', number>>(pages)
    expectA<T[] | undefined>(useInfiniteQuery(family('a').options).data?.pages)
  })

  test('a family takes its input and gives that type', <T extends { id: string }, Input>() => {
    const byId = defineQueryFamily({ queryKey, queryFn: (id: T['id']) => load<T>(id) })
    const search = defineQueryFamily({ queryKey, queryFn: (_input: Input) => load<T[]>('all') })
    expectA<QueryFamily<T['id'], T, 'Gone'>>(byId)
    expectA<T>(useSuspenseQuery(byId(({} as T).id).options).data)
    expectA<T[]>(useSuspenseQuery(search({} as Input).options).data)
    expectA<T[] | undefined>(
      useQuery(search(Math.random() ? ({} as Input) : skipToken).options).data,
    )
    // @ts-expect-error it could suspend for ever
    useSuspenseQuery(search(Math.random() ? ({} as Input) : skipToken).options)
  })

  test('a mutation takes and gives that type, and patches with it', async <T extends {
    id: string
  }>() => {
    const one = defineQuery({ queryKey, queryFn: () => load<T>('one') })
    const edit = defineMutation({
      mutationFn: (row: T) => load<T>(row.id),
      optimistic: (row) => [
        patch(one, (old) => ({ ...old, ...row }), { confirm: (_, saved) => saved }),
      ],
      onSuccess: (saved) => expectA<T>(saved),
    })
    expectA<MutationDefinition<T, 'Gone', T>>(edit)
    expectA<T | null>((await edit.execute({} as T)).data)
    expectA<T | undefined>(useMutation(edit.with({ retry: 1 }).options).data)
  })

  test('one that may be undefined may be cached as null', async <T>() => {
    const { fetch, options } = defineQuery({ queryKey, queryFn: () => load<T>('one') })
    expectA<T | null>((await fetch()).data)
    // @ts-expect-error undefined would be null here
    expectA<T>(useSuspenseQuery(options).data)
    expectA<MutationDefinition<T, 'Gone'>>(defineMutation({ mutationFn: () => load<T>('one') }))
  })
})

test('an error that is a type parameter stays that', <E>() => {
  const one = defineQuery({ queryKey, queryFn: () => load<Task, E>('one') })
  const save = defineMutation({ mutationFn: () => load<Task, E>('one') })
  expectA<QueryDefinition<Task, E>>(one)
  expectA<HookError<E> | null>(useQuery(one.options).error)
  expectA<HookError<E> | null>(useMutation(save.options).error)
})

test("a helper's callers get their own types", () => {
  const resource = <T>(path: string) => defineQuery({ queryKey, queryFn: () => load<T>(path) })
  expectTypeOf(useSuspenseQuery(resource<Task>('task').options).data).toEqualTypeOf<Task>()
  expectTypeOf(useSuspenseQuery(resource<void>('ping').options).data).toBeNull()
})

test("a helper may spread options of its caller's type", <Rest extends {
  staleTime?: number
}>() => {
  const rest = {} as Rest
  const one = defineQuery({ queryKey, queryFn: () => load<Task>('one'), ...rest })
  const byId = defineQueryFamily({ queryKey, queryFn: (id: string) => load<Task>(id), ...rest })
  expectTypeOf(useQuery(one.options).data).toEqualTypeOf<Task | undefined>()
  expectTypeOf(useQuery(byId('7').with(rest).options).data).toEqualTypeOf<Task | undefined>()
})

test('a helper may take a definition, and overrides for it', () => {
  const useEager = <T, E>(definition: QueryDefinition<T, E>, overrides?: QueryOverrides<T, E, T>) =>
    useQuery(definition.with({ staleTime: 0 }).with(overrides).options)
  expectTypeOf(useEager(taskList, { retry: false }).data).toEqualTypeOf<Task[] | undefined>()
})

test("a factory's config can be named", () => {
  expectTypeOf<Parameters<typeof defineMutation>[0]['gcTime']>().toEqualTypeOf<number | undefined>()
})

test('type arguments do not turn the checks off', () => {
  type Loaded = Promise<Result<Task, 'Gone'>>
  const one = defineQuery<Loaded>({ queryKey, queryFn: (_context) => load('one') })
  expectTypeOf(useQuery(one.options).data).toEqualTypeOf<Task | undefined>()
  // @ts-expect-error no key
  defineQuery<Loaded>({ queryFn: (_context) => load('one') })
})
