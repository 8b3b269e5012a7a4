import { InfiniteQueryObserver } from '@tanstack/react-query'
import { err, ok, patch } from 'result-query'
import { controlled } from 'result-query/testing'
import { expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

/** Pages 1 and 2 are loaded, and `mark` adds a "!" to every page that starts with its argument. */
function history(options) {
  const { client, defineInfiniteQuery, defineMutation, watch } = kit()
  const [load, save] = [controlled(), controlled()]
  const pages = defineInfiniteQuery({
    queryKey: ['pages'],
    queryFn: load,
    initialPageParam: 1,
    getNextPageParam: (_page, _pages, param) => param + 1,
    getPreviousPageParam: (_page, _pages, param) => param - 1,
    staleTime: Infinity,
    ...options,
  })
  client.setQueryData(pages.queryKey, { pages: ['one', 'two'], pageParams: [1, 2] })
  const mark = defineMutation({
    mutationFn: save,
    optimistic: (start) => [
      patch(pages, (data) => ({
        ...data,
        pages: data.pages.map((page) => (page.startsWith(start) ? page.concat('!') : page)),
      })),
    ],
  })
  const { observer, now } = watch(pages.options, InfiniteQueryObserver)
  return { load, save, mark, observer, data: () => now().data }
}

test.each(['edit', 'page'])('an edit and a further page both survive, %s first', async (first) => {
  const { data, load, mark, observer, save } = history()
  if (first === 'edit') void mark.execute('one')
  void observer.fetchNextPage()
  if (first === 'page') void mark.execute('one')
  await settle()
  load.calls[0].resolve(ok('three'))
  await settle()
  expect(data().pages).toEqual(['one!', 'two', 'three'])
  save.calls[0].resolve(err('No'))
  await settle()
  expect(data()).toEqual({ pages: ['one', 'two', 'three'], pageParams: [1, 2, 3] })
})

test.each([
  [ok(), ['one!', 'two', 'three']],
  [err('No'), ['one', 'two', 'three']],
])('a page that outlasts the mutation lands before the refetch: %j', async (reply, expected) => {
  const { data, load, mark, observer, save } = history()
  void mark.execute('one')
  void observer.fetchNextPage()
  await settle()
  save.calls[0].resolve(reply)
  await settle()
  expect(load.calls).toHaveLength(1)
  load.calls[0].resolve(ok('three'))
  await settle()
  expect(data().pages).toEqual(expected)
  expect(load.calls.map(({ args }) => args[0].pageParam)).toEqual([3, 1])
})

test.each([
  ['fetchNextPage', undefined, { pages: ['one', 'two!', 'third!'], pageParams: [1, 2, 3] }],
  ['fetchNextPage', 2, { pages: ['two!', 'third!'], pageParams: [2, 3] }],
  ['fetchPreviousPage', undefined, { pages: ['third!', 'one', 'two!'], pageParams: [0, 1, 2] }],
  ['fetchPreviousPage', 2, { pages: ['third!', 'one'], pageParams: [0, 1] }],
])('%s with maxPages %s gets the layers on its page too', async (method, maxPages, expected) => {
  const { data, load, mark, observer } = history({ maxPages })
  void mark.execute('t')
  void observer[method]()
  load.calls[0].resolve(ok('third'))
  await settle()
  expect(data()).toEqual(expected)
})

test('asking for a page past the last adds none', async () => {
  const { data, mark, observer } = history({ getNextPageParam: () => null })
  void mark.execute('two')
  await observer.fetchNextPage()
  expect(data().pages).toEqual(['one', 'two!'])
})

test('a refetch of all pages is not shown under a patch, like any other', async () => {
  const { data, load, mark, observer } = history()
  void mark.execute('one')
  void observer.refetch()
  for (const [index, page] of ['one!', 'two'].entries()) {
    load.calls[index].resolve(ok(page))
    await settle()
  }
  expect(data().pages).toEqual(['one!', 'two'])
})

test('a further page that cancels the closing refetch is followed by another', async () => {
  const { data, load, mark, observer, save } = history()
  void mark.execute('one')
  await settle()
  save.calls[0].resolve(ok())
  await settle()
  void observer.fetchNextPage()
  for (const { args, resolve } of load.calls) {
    resolve(ok(`saved ${args[0].pageParam}`))
    await settle()
  }
  expect(data().pages).toEqual(['saved 1', 'saved 2', 'saved 3'])
})

/** A `getNextPageParam` that throws for one page. */
const refusing = (refused) => (page, _pages, param) => {
  if (page === refused) throw new TypeError('No cursor')
  return param + 1
}

test('a patch that getNextPageParam refuses fails the call and leaves no layer', async () => {
  const { data, mark, save } = history({ getNextPageParam: refusing('two!') })
  expect((await mark.execute('two')).error).toMatchObject({ type: 'Unexpected' })
  expect([data().pages, save.calls]).toEqual([['one', 'two'], []])
})

test('a rollback that getNextPageParam refuses is logged, and the query refetched', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  const getNextPageParam = vi.fn(refusing(undefined))
  const { load, mark, save } = history({ getNextPageParam })
  const marked = mark.execute('two')
  await settle()
  getNextPageParam.mockImplementationOnce(refusing('two'))
  save.calls[0].resolve(err('No'))
  expect(await marked).toEqual(err('No'))
  await settle()
  expect([log.mock.calls.length, load.calls.length]).toEqual([1, 1])
})
