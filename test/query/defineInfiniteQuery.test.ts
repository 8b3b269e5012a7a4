import { InfiniteQueryObserver } from '@tanstack/react-query'
import { err, ok } from 'result-query'
import { expectErr, unwrapOk } from 'result-query/testing'
import { expect, test } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

const twoPages = {
  queryKey: ['pages'],
  queryFn: ({ pageParam }) => (pageParam < 3 ? ok(`page ${pageParam}`) : err('NoMore')),
  initialPageParam: 1,
  getNextPageParam: (_page, _pages, param) => param + 1,
}

test('fetch gives the first page, or as many as `pages` asks for', async () => {
  const one = kit().defineInfiniteQuery(twoPages)
  expect(await one.fetch()).toEqual(ok({ pages: ['page 1'], pageParams: [1] }))
  const two = kit().defineInfiniteQuery({ ...twoPages, pages: 2, select: ({ pages }) => pages })
  expect(await unwrapOk(two.ensure())).toEqual(['page 1', 'page 2'])
  const three = kit().defineInfiniteQuery({ ...twoPages, pages: 3 })
  expect(await three.fetch()).toEqual(err('NoMore'))
})

test('a failed page keeps the pages before it', async () => {
  const { defineInfiniteQuery, watch } = kit()
  const { observer, now } = watch(defineInfiniteQuery(twoPages).options, InfiniteQueryObserver)
  await settle()
  await observer.fetchNextPage()
  await observer.fetchNextPage()
  expect(now()).toMatchObject({
    data: { pages: ['page 1', 'page 2'] },
    error: { type: 'NoMore' },
    isFetchNextPageError: true,
  })
})

test('a throw in getNextPageParam is Unexpected', async () => {
  const { client, defineInfiniteQuery } = kit()
  const getNextPageParam = (page) => page.meta.next
  expectErr(
    await defineInfiniteQuery({ ...twoPages, pages: 2, getNextPageParam }).fetch(),
    'Unexpected',
  )
  expect(client.getQueryState(['pages']).error.type).toBe('Unexpected')
})
