import { InfiniteQueryObserver, skipToken } from '@tanstack/react-query'
import { err, ok } from 'result-query'
import { expect, test, vi } from 'vitest'
import { settle } from '../support/async.ts'
import { kit } from '../support/kit.ts'

function echoes(options) {
  const made = kit()
  const queryFn = vi.fn((input) => (input === 'gone' ? err({ type: 'NotFound' }) : ok({ input })))
  const task = made.defineQueryFamily({ queryKey: ['tasks'], queryFn, ...options })
  return { ...made, queryFn, task }
}

test('a member is a definition whose function gets the input, then the context', async () => {
  const { client, task, queryFn } = echoes({ staleTime: 10_000 })
  expect(task.queryKey).toEqual(['tasks'])
  expect(task('7').queryKey).toEqual(['tasks', { input: '7' }])
  expect(await task('7').fetch()).toEqual(ok({ input: '7' }))
  expect(await task('7').fetch()).toEqual(ok({ input: '7' }))
  expect(queryFn).toHaveBeenCalledOnce()
  expect(queryFn.mock.calls[0][1].client).toBe(client)
  expect(queryFn.mock.calls[0][1].signal).toBeInstanceOf(AbortSignal)
  expect(await task('gone').fetch()).toEqual(err({ type: 'NotFound' }))
})

test('falsy, object and omitted inputs each have their own entry', async () => {
  const { client, task } = echoes({ staleTime: Infinity })
  client.setQueryData(['tasks', 'list'], 'the list')
  for (const input of [undefined, null, 0, '', false, '0', 'list', {}, [], { a: 1, b: 2 }]) {
    expect(await task(input).fetch()).toEqual(ok({ input }))
  }
  expect(client.getQueryData(task().queryKey)).toEqual({ input: undefined })
  expect(client.getQueryData(task({ b: 2, a: 1 }).queryKey)).toEqual({ input: { a: 1, b: 2 } })
})

test('skipToken gives a disabled query that shows no member’s data', async () => {
  const { task, queryFn, watch } = echoes()
  await task().fetch()
  const { now } = watch(task(skipToken).options)
  await settle()
  expect(now()).toMatchObject({ status: 'pending', fetchStatus: 'idle', data: undefined })
  expect((await task(skipToken).ensure()).error.type).toBe('Unexpected')
  expect(queryFn).toHaveBeenCalledOnce()
})

test('a member made at each render does not run its select again', async () => {
  const select = vi.fn(({ input }) => input)
  const { task, watch } = echoes({ select })
  const { observer, now } = watch(task('7').options)
  await settle()
  observer.setOptions(task('7').options)
  expect(now().data).toBe('7')
  expect(select).toHaveBeenCalledOnce()
})

test('a member of an infinite family loads its own pages', async () => {
  const { defineInfiniteQueryFamily, watch } = kit()
  const history = defineInfiniteQueryFamily({
    queryKey: ['history'],
    queryFn: (user: string, { pageParam }) => ok(`${user} ${pageParam}`),
    initialPageParam: 1,
    getNextPageParam: (_page, _pages, last) => last + 1,
  })
  expect((await history('ann').fetch()).data.pages).toEqual(['ann 1'])
  const { observer, now } = watch(history('bo').options, InfiniteQueryObserver)
  await settle()
  await observer.fetchNextPage()
  expect(now().data.pages).toEqual(['bo 1', 'bo 2'])
})
