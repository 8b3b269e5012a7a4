import { InfiniteQueryObserver, skipToken } from '@tanstack/react-query'
import { defineRows, err, ok, patch } from 'result-query'
import { controlled } from 'result-query/testing'
import { describe, expect, test } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

describe.each([
  ['enabled: false', { enabled: false }],
  ['skipToken', { queryFn: skipToken }],
])('a hook that only reads the cache, with %s, and rendered last', (_, reading) => {
  test.each([
    ['invalidates', (list) => ({ invalidates: [list] })],
    ['a patch', (list) => ({ optimistic: () => [patch(list, () => [])] })],
    ['a row edit', (list) => ({ optimistic: () => [defineRows().in(list).remove(0)] })],
  ])('does not stop the refetch after %s', async (_title, changes) => {
    const { defineQuery, defineMutation, watch } = kit()
    let id = 0
    const list = defineQuery({ queryKey: ['list'], queryFn: () => ok([{ id }]) })
    const { now } = watch(list.options)
    await settle()
    watch({ queryKey: list.queryKey, ...reading })
    await defineMutation({ mutationFn: () => ok(++id), ...changes(list) }).execute()
    await settle()
    expect(now()).toMatchObject({ data: [{ id: 1 }], error: null })
  })

  test('does not lift maxPages under a patch', async () => {
    const { defineInfiniteQuery, defineMutation, watch } = kit()
    const [load, save] = [controlled(), controlled()]
    const feed = defineInfiniteQuery({
      queryKey: ['feed'],
      queryFn: load,
      initialPageParam: 0,
      getNextPageParam: () => 1,
      initialData: { pages: ['a'], pageParams: [0] },
      staleTime: Infinity,
      maxPages: 1,
    })
    const { observer, now } = watch(feed.options, InfiniteQueryObserver)
    const optimistic = () => [patch(feed, (data) => ({ ...data }))]
    void defineMutation({ mutationFn: save, optimistic }).execute()
    await settle()
    void observer.fetchNextPage()
    await settle()
    watch({ queryKey: feed.queryKey, ...reading })
    load.calls[0].resolve(ok('b'))
    await settle()
    expect(now().data.pages).toEqual(['b'])
    save.calls[0].resolve(err('No'))
  })
})
