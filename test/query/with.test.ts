import { InfiniteQueryObserver, QueryClient, skipToken } from '@tanstack/react-query'
import { err, ok } from 'result-query'
import { expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

const queryKey = ['tasks']
const broken = () => undefined.title

test('with gives a new definition on the same cache entry, and leaves the first as it was', async () => {
  const queryFn = vi.fn(() => ok([1, 2]))
  const list = kit().defineQuery({ queryKey, queryFn, staleTime: Infinity })
  const count = list.with({ select: (tasks) => tasks.length })
  expect(count.queryKey).toBe(queryKey)
  expect([await count.fetch(), await list.fetch()]).toEqual([ok(2), ok([1, 2])])
  expect(queryFn).toHaveBeenCalledOnce()
})

test('it chains, and the last override wins', async () => {
  const list = kit().defineQuery({ queryKey, queryFn: () => ok(1), gcTime: 1 })
  const { options } = list.with({ staleTime: 2, enabled: false }).with({ staleTime: 3 }).with()
  expect(options).toMatchObject({ gcTime: 1, enabled: false, staleTime: 3 })
})

test('the key and the function cannot be overridden', async () => {
  const list = kit().defineQuery({ queryKey, queryFn: () => ok(1) })
  const other = list.with({ queryKey: ['other'], queryFn: () => ok(2) })
  expect([other.options.queryKey, await other.fetch()]).toEqual([queryKey, ok(1)])
})

test('an override that is undefined counts as not given', async () => {
  const queryFn = vi.fn(() => err('NotFound'))
  const { defineQuery, watch } = kit(new QueryClient())
  const task = defineQuery({ queryKey, queryFn, staleTime: 5, retry: 2, retryDelay: 0 })
  const same = task.with({ retry: undefined, retryDelay: undefined, staleTime: undefined })
  expect(same.options.staleTime).toBe(5)
  const { now } = watch(same.options)
  await settle()
  expect(now().error.type).toBe('NotFound')
})

test.each([
  ['no declared error', () => err('NotFound'), {}, 1],
  ['an Unexpected', broken, {}, 3],
  ['what retryOn names', () => err('NotFound'), { retryOn: ['NotFound'] }, 3],
])('retry: 2 retries %s', async (_, fn, overrides, calls) => {
  const queryFn = vi.fn(fn)
  const { defineQuery, watch } = kit()
  const task = defineQuery({ queryKey, queryFn }).with({ retry: 2, retryDelay: 0, ...overrides })
  const { now } = watch(task.options)
  await vi.waitFor(() => expect(now().isError).toBe(true))
  expect(queryFn).toHaveBeenCalledTimes(calls)
})

test('a select that throws is Unexpected, under a hook and under fetch', async () => {
  const { defineQuery, watch } = kit()
  const task = defineQuery({ queryKey, queryFn: () => ok(1) }).with({ select: broken })
  const { now } = watch(task.options)
  expect((await task.fetch()).error.type).toBe('Unexpected')
  expect(now().error).toMatchObject({ type: 'Unexpected', cause: expect.any(TypeError) })
})

test('called in every render, it runs a stable select once and fetches once', async () => {
  const [queryFn, select] = [vi.fn(() => ok(1)), vi.fn((n) => n + 1)]
  const { defineQuery, watch } = kit()
  const task = defineQuery({ queryKey, queryFn })
  const { observer, now } = watch(task.with({ select }).options)
  await settle()
  observer.setOptions(task.with({ select }).options)
  await settle()
  expect([now().data, select.mock.calls.length, queryFn.mock.calls.length]).toEqual([2, 1, 1])
})

test('an infinite query stays infinite, and its page callback is guarded', async () => {
  const { defineInfiniteQuery, watch } = kit()
  const history = defineInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam }) => ok(pageParam),
    initialPageParam: 1,
    getNextPageParam: (page) => page + 1,
  })
  expect((await history.with({ pages: 2 }).fetch()).data.pages).toEqual([1, 2])
  const failed = await history.with({ getNextPageParam: broken }).fetch()
  expect(failed.error.type).toBe('Unexpected')
  const { now } = watch(
    history.with({ select: ({ pages }) => pages.length }).options,
    InfiniteQueryObserver,
  )
  expect(now().data).toBe(2)
})

test('a family’s with gives a family, and a member’s a member', async () => {
  const task = kit().defineQueryFamily({ queryKey, queryFn: (id) => ok({ id }) })
  const ids = task.with({ select: ({ id }) => id })
  expect([ids.queryKey, ids(7).queryKey]).toEqual([queryKey, task(7).queryKey])
  expect(await ids(7).fetch()).toEqual(ok(7))
  expect(await ids.with({ staleTime: 1 })(7).with({ gcTime: 1 }).fetch()).toEqual(ok(7))
  expect(await task(7).fetch()).toEqual(ok({ id: 7 }))
  expect(ids(skipToken).with({ enabled: true }).options.queryFn).toBe(skipToken)
})
