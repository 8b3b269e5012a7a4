import { InfiniteQueryObserver, onlineManager, skipToken } from '@tanstack/react-query'
import { expect, onTestFinished, test, vi } from 'vitest'
import { fetchEnd, isWatched, pageDirection, refetchNow } from '../../src/tanstack/fetches'
import { queryOf } from '../../src/tanstack/queryOf'
import { kit } from '../support/kit'

const queryKey = ['task']

function watched(options, Observer) {
  const { client, watch } = kit()
  const queryFn = vi.fn(async () => 'read')
  const { observer } = watch({ queryKey, queryFn, staleTime: Infinity, ...options }, Observer)
  return { client, observer, queryFn, query: observer.getCurrentQuery() }
}

test('pageDirection: fetchMeta has it when the fetch is announced, and is null for a refetch', async () => {
  const paging = { initialPageParam: 0, getNextPageParam: () => 1, getPreviousPageParam: () => -1 }
  const { client, observer, query } = watched(paging, InfiniteQueryObserver)
  await fetchEnd(query)
  const directions = []
  client.getQueryCache().subscribe(({ action }) => {
    if (action?.type === 'fetch') directions.push(pageDirection(query))
  })
  await observer.fetchNextPage()
  await observer.fetchPreviousPage()
  await observer.refetch()
  expect([directions, query.state.fetchMeta]).toEqual([['forward', 'backward', undefined], null])
})

test('fetchEnd: the response is in the cache when the query’s promise has resolved', async () => {
  const { query } = watched()
  await fetchEnd(query)
  expect(query.state).toMatchObject({ data: 'read', fetchStatus: 'idle' })
})

test.each([{}, { enabled: false }, { staleTime: 'static' }, { queryFn: skipToken }])(
  'isWatched says whether invalidateQueries refetches, with %o',
  async (options) => {
    const { client, query, queryFn } = watched({ initialData: 'first', ...options })
    const expected = isWatched(query)
    await client.invalidateQueries()
    expect(queryFn.mock.calls.length > 0).toBe(expected)
  },
)

test('refetchNow: cancelRefetch replaces a running fetch, whose caller gets the new data', async () => {
  const { observer, query, queryFn } = watched({ initialData: 'first' })
  queryFn.mockReturnValueOnce(new Promise(() => {}))
  const replaced = observer.refetch()
  await refetchNow(query)
  expect(query.state).toMatchObject({ data: 'read', isInvalidated: false })
  expect((await replaced).data).toBe('read')
})

test('refetchNow: a fetch is marked as paused at once while offline', async () => {
  const { query } = watched({ initialData: 'first' })
  onlineManager.setOnline(false)
  onTestFinished(() => onlineManager.setOnline(true))
  void refetchNow(query)
  expect(query.state).toMatchObject({ fetchStatus: 'paused', isInvalidated: true })
})

test.each([{}, { queryKey: [1n], queryKeyHashFn: String }])(
  'queryOf: a queryFn gets its query’s own key object, with %o',
  async (options) => {
    const { client, query, queryFn } = watched(options)
    await fetchEnd(query)
    const [context] = queryFn.mock.calls[0]
    expect(queryOf(context)).toBe(query)
    client.clear()
    client.getQueryCache().build(client, { ...options, queryKey: [...query.queryKey] })
    expect(queryOf(context)).toBeUndefined()
  },
)
