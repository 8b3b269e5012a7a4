import {
  keepPreviousData,
  skipToken,
  useInfiniteQuery,
  useIsMutating,
  useMutation,
  useMutationState,
  useQuery,
  useSuspenseQuery,
  type InfiniteData,
} from '@tanstack/react-query'
import { patch, type Overrides, type QueryDefinition, type Result } from 'result-query'
import { describe, expectTypeOf, test } from 'vitest'
import {
  api,
  client,
  defineMutation,
  history,
  historyOf,
  task,
  taskById,
  taskList,
  type Declared,
  type ExecuteError,
  type FetchError,
  type Page,
  type Task,
  type Thrown,
} from './fixtures'

type Pages = InfiniteData<Page, string | null>

const count = taskList.with({ select: (tasks) => tasks.length })
const rename = defineMutation({ mutationKey: ['rename'], mutationFn: api.rename })

describe("a query's with", () => {
  test('keeps the types, and types its callbacks', () => {
    const eager = taskList.with({
      retry: 2,
      retryOn: ['NotFound'],
      placeholderData: keepPreviousData,
      throwOnError: (error) => expectTypeOf(error).toEqualTypeOf<Thrown>(),
      enabled: ({ state }) => expectTypeOf(state.data).toEqualTypeOf<Task[] | undefined>(),
    })
    expectTypeOf(eager).toEqualTypeOf<typeof taskList>()
  })

  test('changes what is read with a select, and not what is cached', () => {
    expectTypeOf(useQuery(count.options).data).toEqualTypeOf<number | undefined>()
    expectTypeOf(useQuery(count.options).error).toEqualTypeOf<Thrown | null>()
    expectTypeOf(count.fetch()).resolves.toEqualTypeOf<Result<number, FetchError>>()
    expectTypeOf(client.getQueryData(count.queryKey)).toEqualTypeOf<Task[] | undefined>()
    patch(count, (tasks) => tasks.slice(1))
  })

  test('keeps an earlier select, or replaces it with one of the cached data', () => {
    expectTypeOf(count.with({ staleTime: 1 })).toEqualTypeOf<typeof count>()
    const titles = count.with({ select: (tasks) => tasks.map(({ title }) => title) })
    expectTypeOf(useSuspenseQuery(titles.options).data).toEqualTypeOf<string[]>()
    // @ts-expect-error nothing selects a string
    const _named: QueryDefinition<Task[], Declared, string> = taskList.with({ staleTime: 1 })
  })

  test('removes undefined with initialData that is sure to be there', () => {
    const filled = taskList.with({ initialData: [] })
    expectTypeOf(useQuery(filled.options).data).toEqualTypeOf<Task[]>()
    expectTypeOf(useQuery(filled.with({ staleTime: 1 }).options).data).toEqualTypeOf<Task[]>()
    const seeded = taskById('7').with({
      initialData: () => client.getQueryData(taskList.queryKey)?.[0],
    })
    expectTypeOf(useQuery(seeded.options).data).toEqualTypeOf<Task | undefined>()
  })

  test('gives undefined back with initialData that may be missing', () => {
    const emptied = taskList
      .with({ initialData: [] })
      .with({ initialData: () => client.getQueryData(taskList.queryKey) })
    expectTypeOf(useQuery(emptied.options).data).toEqualTypeOf<Task[] | undefined>()
  })

  test('keeps a skipped query from the suspense hook', () => {
    // @ts-expect-error it would suspend for ever
    useSuspenseQuery(taskById(skipToken).with({ staleTime: 1 }).options)
  })

  test('refuses another key or function, and options that do not fit', () => {
    const elsewhere = { queryKey: ['other'], staleTime: 1 }
    // @ts-expect-error another key
    taskList.with(elsewhere)
    // @ts-expect-error another function
    taskList.with({ queryFn: () => api.list() })
    // @ts-expect-error another hash is another query
    taskList.with({ queryKeyHashFn: String })
    // @ts-expect-error no such option
    taskList.with({ stalTime: 1 })
    // @ts-expect-error no such tag
    taskList.with({ retryOn: ['Gone'] })
    // @ts-expect-error not the data
    taskList.with({ initialData: 'none' })
  })
})

test("a paged query's with needs none of the paging options, and takes them", () => {
  expectTypeOf(history.with({ maxPages: 3, pages: 2 })).toEqualTypeOf<typeof history>()
  const flat = history.with({
    getNextPageParam: (page) => page.next,
    select: ({ pages }) => pages.flatMap((page) => page.tasks),
    initialData: { pages: [], pageParams: [] },
  })
  expectTypeOf(useInfiniteQuery(flat.options).data).toEqualTypeOf<Task[]>()
  // @ts-expect-error not a page parameter
  history.with({ initialPageParam: 1 })
  // @ts-expect-error another key
  history.with({ queryKey: ['other'] })
})

test("a family's with gives a family", () => {
  expectTypeOf(taskById.with({ staleTime: 1 })).toEqualTypeOf<typeof taskById>()
  const title = taskById.with({ select: ({ title }) => title })
  expectTypeOf(useQuery(title('7').options).data).toEqualTypeOf<string | undefined>()
  const length = historyOf.with({ select: ({ pages }) => pages.length })
  expectTypeOf(useInfiniteQuery(length('7').options).data).toEqualTypeOf<number | undefined>()
  // @ts-expect-error another function
  taskById.with({ queryFn: api.get })
})

describe("a mutation's with", () => {
  test('keeps the types, and types its callbacks', () => {
    const saved = rename.with({
      awaitRefetch: true,
      invalidates: ({ id }) => [task(id)],
      optimistic: () => [patch(taskList, (all) => all, { confirm: (all, one) => [...all, one] })],
      onSuccess: (data, variables) => expectTypeOf([data, variables]).toEqualTypeOf<Task[]>(),
      onError: (error) => expectTypeOf(error).toEqualTypeOf<Thrown>(),
    })
    expectTypeOf(saved).toEqualTypeOf<typeof rename>()
    expectTypeOf(saved.execute).returns.resolves.toEqualTypeOf<Result<Task, ExecuteError>>()
  })

  test("takes an onMutate that gives what the definition's callbacks expect", () => {
    rename.with({
      onMutate: ({ title }) => ({ title }),
      onSuccess: (_data, _variables, made) =>
        expectTypeOf(made!).toEqualTypeOf<{ title: string }>(),
    })
    const timed = defineMutation({ mutationFn: api.rename, onMutate: () => Date.now() })
    timed.with({ onSuccess: (_data, _variables, made) => expectTypeOf(made!).toBeNumber() })
    // @ts-expect-error its callbacks expect a number
    timed.with({ onMutate: () => 'now' })
  })

  test('refuses another key or function', () => {
    // @ts-expect-error another key
    rename.with({ mutationKey: ['other'] })
    // @ts-expect-error another function
    rename.with({ mutationFn: api.rename })
  })
})

test("a mutation's options are a filter, with or without a key", () => {
  const clear = defineMutation({ mutationFn: api.clear, awaitRefetch: true })
  expectTypeOf(useIsMutating(clear.options)).toBeNumber()
  expectTypeOf(client.isMutating(rename.with({ retry: 1 }).options)).toBeNumber()
  useMutationState({ filters: clear.options })
})

describe('Overrides', () => {
  test('passes through a hook of your own', () => {
    const useCount = (overrides?: Overrides<typeof count>) =>
      useQuery(count.with(overrides).options)
    const useTask = (id: string, overrides?: Overrides<typeof taskById>) =>
      useQuery(taskById(id).with(overrides).options)
    const useHistory = (overrides: Overrides<typeof historyOf>) =>
      useInfiniteQuery(historyOf.with(overrides)('7').options)
    const useRename = (overrides?: Overrides<typeof rename>) =>
      useMutation(rename.with(overrides).options)
    expectTypeOf(useCount({ retry: false, initialData: [] }).data).toEqualTypeOf<
      number | undefined
    >()
    expectTypeOf(useTask('7', { enabled: false }).data).toEqualTypeOf<Task | undefined>()
    expectTypeOf(useHistory({ maxPages: 1 }).data).toEqualTypeOf<Pages | undefined>()
    useRename({ onSuccess: (saved) => expectTypeOf(saved).toEqualTypeOf<Task>() })
    // @ts-expect-error this hook gives a number
    useCount({ select: (tasks) => tasks })
    // @ts-expect-error another key
    useTask('7', { queryKey: ['other'] })
  })

  test('lets the caller select, with a second type argument', () => {
    const useTask = <Selected = Task>(overrides?: Overrides<typeof task, Selected>) =>
      useQuery(task('7').with(overrides).options)
    expectTypeOf(useTask().data).toEqualTypeOf<Task | undefined>()
    expectTypeOf(useTask({ select: ({ title }) => title }).data).toEqualTypeOf<string | undefined>()
  })
})
