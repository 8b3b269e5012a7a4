import {
  infiniteQueryOptions,
  queryOptions,
  skipToken,
  type InfiniteData,
  type QueryKey,
} from '@tanstack/react-query'
import { getQueryKey } from '@trpc/react-query'
import createFetchClient from 'openapi-fetch'
import createClient from 'openapi-react-query'
import { defineRows, matching, ok, patch } from 'result-query'
import { describe, expectTypeOf, test } from 'vitest'
import { api, trpcApp, type Task } from '../support/trpc'
import { client, defineMutation } from '../types/fixtures'
import type { Paths } from './paths'

type Page = { items: Task[]; total: number; next: number | null }

declare function get<T>(): Promise<T>
declare function dataOf<Data>(target: { '~types'?: { data: Data } }): Data

const { trpc } = trpcApp(client)
const $api = createClient(createFetchClient<Paths>())
const tasks = defineRows<Task>()

describe('the data', () => {
  test("comes from tRPC's filters, keys and options", () => {
    expectTypeOf(dataOf(matching(trpc.task.list.queryFilter()))).toEqualTypeOf<Task[]>()
    expectTypeOf(dataOf(matching(trpc.task.get.queryOptions('1')))).toEqualTypeOf<Task>()
    expectTypeOf(dataOf(matching({ queryKey: trpc.task.get.queryKey() }))).toEqualTypeOf<Task>()
    expectTypeOf(dataOf(matching(trpc.task.pages.infiniteQueryFilter()))).toEqualTypeOf<
      InfiniteData<Page, number | null>
    >()
    const pages = trpc.task.pages.infiniteQueryOptions({}, { getNextPageParam: ({ next }) => next })
    tasks
      .in(matching(trpc.task.list.queryFilter()))
      .in(matching(trpc.task.list.queryOptions({ done: true })))
      .in(matching(trpc.task.get.queryFilter()))
      .in(matching(trpc.task.pages.infiniteQueryFilter()), { at: 'items', count: 'total' })
      .in(matching(pages), { at: 'items' })
    // @ts-expect-error each page holds them in `items`
    tasks.in(matching(trpc.task.pages.infiniteQueryFilter()))
  })

  test("comes from openapi-react-query's options", () => {
    expectTypeOf(dataOf(matching($api.queryOptions('get', '/tasks')))).toEqualTypeOf<Task[]>()
    tasks.in(matching($api.queryOptions('get', '/tasks', { params: { query: { done: true } } })))
  })

  test('comes from plain options', () => {
    const queryKey = ['tasks']
    const list = queryOptions({ queryKey, queryFn: () => get<Task[]>() })
    const pages = infiniteQueryOptions({
      queryKey,
      queryFn: () => get<Page>(),
      initialPageParam: 0,
      getNextPageParam: ({ next }) => next,
    })
    expectTypeOf(dataOf(matching(list))).toEqualTypeOf<Task[]>()
    expectTypeOf(dataOf(matching({ queryKey: list.queryKey }))).toEqualTypeOf<Task[]>()
    expectTypeOf(dataOf(matching(pages))).toEqualTypeOf<InfiniteData<Page, number>>()
    tasks
      .in(matching(pages), { at: 'items' })
      .in(matching({ queryKey, queryFn: () => get<Task[]>() }))
      .in(matching(queryOptions({ queryKey, queryFn: () => get<Task[]>(), initialData: [] })))
      .in(matching(queryOptions({ queryKey, queryFn: queryKey[1] ? get<Task> : skipToken })))
  })

  test('is what is cached, not what is selected', () => {
    const select = (all: Task[]) => all.length
    const plain = queryOptions({ queryKey: ['tasks'], queryFn: () => get<Task[]>(), select })
    expectTypeOf(dataOf(matching(plain))).toEqualTypeOf<Task[]>()
    const counted = trpc.task.list.queryOptions(undefined, { select })
    expectTypeOf(dataOf(matching(counted))).toEqualTypeOf<Task[]>()
  })

  test('is named by a type argument where the key has no tag', () => {
    tasks.in(matching<Task[]>({ queryKey: ['todos'] }))
    tasks.in(matching<Task[]>({ queryKey: getQueryKey(api.task.list) }))
    tasks.in(matching<InfiniteData<Page>>({ queryKey: ['pages'] }), { at: 'items' })
    expectTypeOf(dataOf(matching(trpc.task.pathFilter()))).toBeUnknown()
    // @ts-expect-error nothing is known of it
    tasks.in(matching({ queryKey: getQueryKey(api.task.list) }))
  })

  test('may be a type parameter', () => {
    const rowsOf = <Row extends { id: string }>(name: string) =>
      defineRows<Row>()
        .in(matching<Row[]>({ queryKey: [name] }))
        .in(matching(queryOptions({ queryKey: [name, 'all'], queryFn: () => get<Row[]>() })))
    expectTypeOf(rowsOf<Task>('tasks')).toEqualTypeOf(tasks)
  })
})

test('the input is the key, or what a function makes of it', () => {
  const filter = trpc.task.list.queryFilter()
  tasks.in(matching(filter), {
    where: (_, key) => (expectTypeOf(key).toEqualTypeOf<QueryKey>(), true),
  })
  tasks.in(
    matching(filter, (key) => ({ page: key.length })),
    {
      where: (_, input) => (expectTypeOf(input).toEqualTypeOf<{ page: number }>(), true),
      add: ({ page }) => (page === 1 ? 'start' : false),
    },
  )
  tasks.in(
    matching<Task[], boolean>({ queryKey: ['todos'] }, (key) => key[1] === 'done'),
    { where: (task, done) => task.done === done },
  )
  // @ts-expect-error the input is the key
  tasks.in(matching(filter), { where: (task, done: boolean) => task.done === done })
})

test('patch gets the data and the input', () => {
  const lists = matching(trpc.task.list.queryFilter(), (key) => key.length)
  patch(
    lists,
    (all, input) => {
      expectTypeOf(all).toEqualTypeOf<Task[]>()
      expectTypeOf(input).toBeNumber()
      return all
    },
    { confirm: (all, _saved, input) => all.slice(input) },
  )
  patch(matching(trpc.task.get.queryFilter()), (task) => ({ ...task, done: true }))
  patch(matching<number>({ queryKey: ['total'] }), (total) => total + 1)
  // @ts-expect-error other data
  patch(lists, (text: string) => text)
})

test('it is a target for invalidates, and filters for TanStack', () => {
  const lists = matching(trpc.task.list.queryFilter())
  defineMutation({ mutationFn: () => ok(), invalidates: [lists] })
  void client.invalidateQueries(lists)
})

test('it needs a key', () => {
  matching({ queryKey: ['tasks'], exact: true, predicate: (query) => query.queryKey.length > 1 })
  // @ts-expect-error no key
  matching({ predicate: () => true })
  // @ts-expect-error a key is no filter
  matching(['tasks'])
  // @ts-expect-error a misspelt filter
  matching({ queryKey: ['tasks'], exakt: true })
})
