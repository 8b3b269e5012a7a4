// @vitest-environment happy-dom
import { InfiniteQueryObserver, useSuspenseQuery } from '@tanstack/react-query'
import { renderHook } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'
import { providerOf, step } from '../support/react'
import { isBefore } from '../support/version'

const queryKey = ['task']
const never = () => new Promise(() => {})
const queryIn = (client) => client.getQueryCache().find({ queryKey })

test('GivenOptions: select and the page callbacks are called as methods of the options', async () => {
  const callbacks = { select: vi.fn(), getNextPageParam: vi.fn(), getPreviousPageParam: vi.fn() }
  kit().watch(
    { queryKey, queryFn: () => 1, initialPageParam: 0, ...callbacks },
    InfiniteQueryObserver,
  )
  await settle()
  for (const { mock } of Object.values(callbacks)) expect(mock.contexts[0].queryKey).toBe(queryKey)
})

test('hasHook: a suspended hook is no observer, but the query has its options', async () => {
  const { client } = kit()
  const wrapper = providerOf(client)
  const { unmount } = await step(() =>
    renderHook(() => useSuspenseQuery({ queryKey, queryFn: never }), { wrapper }),
  )
  expect(queryIn(client).getObserversCount()).toBe(0)
  expect(queryIn(client).options).toMatchObject({
    suspense: true,
    throwOnError: expect.any(Function),
  })
  unmount()
  await step(() => client.clear())
})

test('lendOptions: a running fetch takes its next try’s queryFn from setOptions, not from a call that joins', async () => {
  const { client } = kit()
  const first = client.query({
    queryKey,
    queryFn: () => Promise.reject(new Error()),
    retry: 1,
    retryDelay: 0,
  })
  void client.query({ queryKey, queryFn: never })
  expect(queryIn(client).options.queryFn).not.toBe(never)
  queryIn(client).setOptions({ queryKey, queryFn: () => 'lent' })
  expect(await first).toBe('lent')
})

test('replaceError: setState changes the error for observers, and not for the caller', async () => {
  const { client, watch } = kit()
  const [thrown, error] = [new Error('Thrown'), new Error('Shown')]
  const stop = client.getQueryCache().subscribe(({ query }) => {
    if (query.state.error === thrown) query.setState({ error })
  })
  await expect(client.query({ queryKey, queryFn: () => Promise.reject(thrown) })).rejects.toBe(
    thrown,
  )
  stop()
  expect(watch({ queryKey, enabled: false }).now().error).toBe(error)
})

test('askWithState: a query’s state is a plain field, and setting it tells nobody', () => {
  const { client } = kit()
  client.setQueryData(queryKey, 'old')
  const listener = vi.fn()
  client.getQueryCache().subscribe(listener)
  queryIn(client).state = { ...queryIn(client).state, data: 'new' }
  expect([client.getQueryData(queryKey), listener.mock.calls]).toEqual(['new', []])
})

test.skipIf(isBefore(101))(
  'retryOnMount: a fetch that fails invalidates its query, which a hydrated error has not',
  async () => {
    const { client } = kit()
    await client.query({ queryKey, queryFn: () => Promise.reject(new Error()) }).catch(() => {})
    expect(client.getQueryState(queryKey).isInvalidated).toBe(true)
  },
)
