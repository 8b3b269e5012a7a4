import {
  skipToken,
  useInfiniteQuery,
  usePrefetchInfiniteQuery,
  useQuery,
  useSuspenseInfiniteQuery,
  type InfiniteData,
} from '@tanstack/react-query'
import { ok, type Result } from 'result-query'
import { expectTypeOf, test } from 'vitest'
import {
  api,
  client,
  defineInfiniteQuery,
  history,
  taskList,
  type FetchError,
  type Page,
  type Task,
  type Thrown,
} from '../types/fixtures'

type Pages = InfiniteData<Page, string | null>

const paging = {
  queryKey: ['history'],
  initialPageParam: null as string | null,
  getNextPageParam: (page: Page) => page.next,
}

test('fetch, ensure and the key give pages and their parameters', () => {
  expectTypeOf(history.fetch()).resolves.toEqualTypeOf<Result<Pages, FetchError>>()
  expectTypeOf(history.ensure({ client })).resolves.toEqualTypeOf<Result<Pages, FetchError>>()
  expectTypeOf(client.getQueryData(history.queryKey)).toEqualTypeOf<Pages | undefined>()
  expectTypeOf(client.getQueryState(history.queryKey)!.error).toEqualTypeOf<Thrown | null>()
})

test('every infinite consumer infers data and error', () => {
  expectTypeOf(useInfiniteQuery(history.options).data).toEqualTypeOf<Pages | undefined>()
  expectTypeOf(useInfiniteQuery(history.options).error).toEqualTypeOf<Thrown | null>()
  expectTypeOf(useSuspenseInfiniteQuery(history.options).data).toEqualTypeOf<Pages>()
  expectTypeOf(useSuspenseInfiniteQuery(history.options).error).toEqualTypeOf<Thrown | null>()
  usePrefetchInfiniteQuery({ ...history.options, pages: 2 })
})

test('the page parameter comes from initialPageParam', () => {
  defineInfiniteQuery({
    queryKey: ['history'],
    queryFn: ({ pageParam }) => {
      expectTypeOf(pageParam).toEqualTypeOf<string | null>()
      return api.page(pageParam)
    },
    initialPageParam: null as string | null,
    getNextPageParam: (page, _, last) => {
      expectTypeOf(page).toEqualTypeOf<Page>()
      expectTypeOf(last).toEqualTypeOf<string | null>()
      return page.next
    },
    getPreviousPageParam: (page) => page.tasks[0]?.id,
    retryOn: ['NotFound'],
  })
  const numbered = defineInfiniteQuery({
    queryKey: ['numbers'],
    queryFn: ({ pageParam }) => ok([pageParam]),
    initialPageParam: 0,
    getNextPageParam: (_, pages) => pages.length,
  })
  expectTypeOf(useSuspenseInfiniteQuery(numbered.options).data).toEqualTypeOf<
    InfiniteData<number[], number>
  >()
})

test('select works in the definition and after a spread', () => {
  const flat = defineInfiniteQuery({
    ...paging,
    queryFn: ({ pageParam }) => api.page(pageParam),
    select: (data) => data.pages.flatMap((page) => page.tasks),
  })
  expectTypeOf(useInfiniteQuery(flat.options).data).toEqualTypeOf<Task[] | undefined>()
  expectTypeOf(flat.fetch()).resolves.toEqualTypeOf<Result<Task[], FetchError>>()
  const query = useInfiniteQuery({
    ...history.options,
    retry: false,
    select: (data) => {
      expectTypeOf(data).toEqualTypeOf<Pages>()
      return data.pages.length
    },
  })
  expectTypeOf(query.data).toEqualTypeOf<number | undefined>()
  expectTypeOf(query.error).toEqualTypeOf<Thrown | null>()
})

test('initialData removes undefined', () => {
  const { options } = defineInfiniteQuery({
    ...paging,
    queryFn: ({ pageParam }) => api.page(pageParam),
    initialData: { pages: [], pageParams: [] },
  })
  expectTypeOf(useInfiniteQuery(options).data).toEqualTypeOf<Pages>()
})

test('a definition that may be skipToken is refused by the suspense hook', () => {
  const { options } = defineInfiniteQuery({
    ...paging,
    queryFn: Math.random() ? ({ pageParam }) => api.page(pageParam) : skipToken,
  })
  expectTypeOf(useInfiniteQuery(options).data).toEqualTypeOf<Pages | undefined>()
  // @ts-expect-error it could suspend for ever
  useSuspenseInfiniteQuery(options)
})

test('misuse does not compile', () => {
  const queryFn = () => api.page(null)
  expectTypeOf(defineInfiniteQuery({ ...paging, queryFn, pages: 2 }).fetch).toBeFunction()
  // @ts-expect-error a page is no Result
  defineInfiniteQuery({ ...paging, queryFn: (): Page => ({ tasks: [], next: null }) })
  // @ts-expect-error not a page parameter
  defineInfiniteQuery({ ...paging, queryFn, getNextPageParam: () => 1 })
  // @ts-expect-error no getNextPageParam
  defineInfiniteQuery({ queryKey: ['history'], queryFn, initialPageParam: 0 })
  // @ts-expect-error no such tag
  defineInfiniteQuery({ ...paging, queryFn, retryOn: ['Gone'] })
  // @ts-expect-error not an infinite query
  useInfiniteQuery(taskList.options)
  // @ts-expect-error an infinite query
  useQuery(history.options)
})
