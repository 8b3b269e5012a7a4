import { skipToken } from '@tanstack/react-query'
import { createQueryFactories, err, ok, ResultError } from 'result-query'
import { controlled, createTestClient, expectErr, unwrapErr, unwrapOk } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'
import { notFoundSignal, redirectSignal } from '../support/signals'

const queryKey = ['task']
const throwing = (thrown) => () => {
  throw thrown
}

describe('fetch', () => {
  test('gives a Result and caches plain data, also when detached', async () => {
    const { client, defineQuery } = kit()
    const { fetch } = defineQuery({ queryKey, queryFn: async () => ok({ id: 1 }) })
    expect(await fetch()).toEqual(ok({ id: 1 }))
    expect(client.getQueryData(queryKey)).toEqual({ id: 1 })
  })

  test('gives the very error that was returned, and hooks get it in a ResultError', async () => {
    const { client, defineQuery } = kit()
    const error = { type: 'NotFound', message: 'No task 7' }
    const task = defineQuery({ queryKey, queryFn: () => err(error) })
    expect(await unwrapErr(task.fetch())).toBe(error)
    const cached = client.getQueryState(queryKey).error
    expect(cached).toBeInstanceOf(Error)
    expect(cached).toMatchObject({ type: 'NotFound', message: 'No task 7', error })
  })

  test('honours staleTime, meta and select, and passes the context', async () => {
    const { client, defineQuery } = kit()
    const queryFn = vi.fn(() => ok([1, 2]))
    const select = (items) => items.length
    const list = defineQuery({ queryKey, queryFn, select, staleTime: 60_000, meta: { a: 1 } })
    expect([await list.fetch(), await list.fetch()]).toEqual([ok(2), ok(2)])
    expect(queryFn).toHaveBeenCalledTimes(1)
    const context = { client, queryKey, meta: { a: 1 }, signal: expect.any(AbortSignal) }
    expect(queryFn.mock.calls[0][0]).toMatchObject(context)
    expect(client.getQueryData(queryKey)).toEqual([1, 2])
  })

  test('shares one request between overlapping calls', async () => {
    const queryFn = controlled()
    const task = kit().defineQuery({ queryKey, queryFn })
    const both = Promise.all([task.fetch(), task.fetch()])
    queryFn.calls[0].resolve(err('Gone'))
    expect([await both, queryFn.calls.length]).toEqual([[err('Gone'), err('Gone')], 1])
  })

  test.each([
    [undefined, null],
    [0, 0],
    ['', ''],
    [false, false],
  ])('stores ok(%j) as %j', async (data, stored) => {
    const task = kit().defineQuery({ queryKey, queryFn: () => ok(data) })
    expect(await unwrapOk(task.fetch())).toBe(stored)
  })

  test.each([null, 0, '', undefined])('takes err(%j) as a failure', async (error) => {
    const task = kit().defineQuery({ queryKey, queryFn: () => err(error) })
    expect(await task.fetch()).toEqual(err(error))
  })

  test.each(['cancelQueries', 'removeQueries', 'clear'])('resolves after %s', async (method) => {
    const { client, defineQuery } = kit()
    const fetched = defineQuery({ queryKey, queryFn: controlled() }).fetch()
    void client[method]()
    expect(await unwrapErr(fetched)).toMatchObject({ type: 'Cancelled', name: 'Cancelled' })
  })

  test('gives the cached data when its refetch is cancelled', async () => {
    const { client, defineQuery } = kit()
    client.setQueryData(queryKey, 'old')
    const fetched = defineQuery({ queryKey, queryFn: controlled() }).fetch()
    void client.cancelQueries()
    expect(await fetched).toEqual(ok('old'))
  })

  test('under skipToken gives cached data, else an Unexpected that no hook sees', async () => {
    const { client, defineQuery } = kit()
    const task = defineQuery({ queryKey, queryFn: skipToken })
    expect((await unwrapErr(task.fetch())).message).toMatch(/skipToken/)
    expect(client.getQueryState(queryKey)).toBeUndefined()
    client.setQueryData(queryKey, 'cached')
    expect(await task.fetch()).toEqual(ok('cached'))
  })

  test.each([redirectSignal(), notFoundSignal()])(
    'rejects with %s, untried again',
    async (signal) => {
      const queryFn = vi.fn(throwing(signal))
      const task = kit().defineQuery({ queryKey, queryFn, retry: 3 })
      await expect(task.fetch()).rejects.toBe(signal)
      expect(queryFn).toHaveBeenCalledTimes(1)
    },
  )
})

test('ensure takes any cached data, and fetches if there is none', async () => {
  const { client, defineQuery } = kit()
  let version = 0
  const task = defineQuery({ queryKey, queryFn: () => ok(++version) })
  expect(await task.ensure()).toEqual(ok(1))
  await client.invalidateQueries()
  expect([await task.ensure(), await task.fetch()]).toEqual([ok(1), ok(2)])
})

describe('is Unexpected, under fetch and under a hook', () => {
  const circular = {}
  circular.self = circular

  test.each([
    ['throw undefined', { queryFn: throwing(undefined) }],
    ['a TypeError', { queryFn: async () => undefined.title }],
    ['a thrown look-alike', { queryFn: throwing({ type: 'NotFound' }) }],
    ['a circular object', { queryFn: throwing(circular) }],
    ["another call's ResultError", { queryFn: throwing(new ResultError({ type: 'NotFound' })) }],
    ['plain data', { queryFn: () => ({ id: 1 }) }],
    ['no return value', { queryFn: () => {} }],
    ['a throwing select', { queryFn: () => ok(1), select: throwing(new ResultError('NotFound')) }],
  ])('%s', async (_, config) => {
    const { defineQuery, watch } = kit()
    const task = defineQuery({ queryKey, ...config })
    const { now } = watch(task.options)
    expectErr(await task.fetch(), 'Unexpected')
    expect(now().error).toMatchObject({ type: 'Unexpected', error: { name: 'Unexpected' } })
  })

  test("another definition's declared error, let through by client.query", async () => {
    const { client, defineQuery } = kit()
    const inner = defineQuery({ queryKey: ['inner'], queryFn: () => err('NotFound') })
    const outer = defineQuery({
      queryKey,
      queryFn: async () => ok(await client.query(inner.options)),
    })
    const error = await unwrapErr(outer.fetch())
    expect(error).toMatchObject({ type: 'Unexpected', cause: { error: 'NotFound' } })
  })

  test('once, however many definitions it passes', async () => {
    const { client, defineQuery } = kit()
    const bug = new Error('Bug')
    const inner = defineQuery({ queryKey: ['inner'], queryFn: throwing(bug) })
    const outer = defineQuery({ queryKey, queryFn: () => client.query(inner.options) })
    expect((await unwrapErr(outer.fetch())).cause).toBe(bug)
  })
})

describe('the client', () => {
  test('comes from a function at each call, and never at definition', async () => {
    const clients = []
    const { defineQuery } = createQueryFactories(
      () => clients[clients.push(createTestClient()) - 1],
    )
    const task = defineQuery({ queryKey, queryFn: () => ok(clients.length), staleTime: Infinity })
    expect(clients).toEqual([])
    expect([await task.fetch(), await task.ensure()]).toEqual([ok(1), ok(2)])
  })

  test('can be given to one call', async () => {
    const { client, defineQuery } = kit()
    const other = createTestClient()
    await defineQuery({ queryKey, queryFn: () => ok(1) }).fetch({ client: other })
    expect([client.getQueryData(queryKey), other.getQueryData(queryKey)]).toEqual([undefined, 1])
  })
})

test('a select runs once for a definition that is made again', () => {
  const { client, defineQuery, watch } = kit()
  const select = vi.fn((n) => n + 1)
  const task = () => defineQuery({ queryKey, queryFn: ok, select, staleTime: Infinity })
  client.setQueryData(queryKey, 1)
  watch(task().options).observer.setOptions(task().options)
  expect(select).toHaveBeenCalledTimes(1)
})

test.each([
  ['by default', {}, {}, 2],
  ['unless the definition says retryOnMount: false', { retryOnMount: false }, {}, 1],
  ['unless the client says so', {}, { retryOnMount: false }, 1],
])('a failed query is fetched again on mount %s', async (_, own, queries, calls) => {
  const { defineQuery, watch } = kit(createTestClient({ defaultOptions: { queries } }))
  const queryFn = vi.fn(() => err('Gone'))
  const task = defineQuery({ queryKey, queryFn, ...own })
  await task.fetch()
  watch(task.options)
  await settle()
  expect(queryFn).toHaveBeenCalledTimes(calls)
})

test('a declared error costs no stack, and other errors keep theirs', async () => {
  const { client, defineQuery } = kit()
  await defineQuery({ queryKey, queryFn: () => err('Gone') }).fetch()
  expect(client.getQueryState(queryKey).error.stack).not.toMatch(/\n\s+at /)
  expect(new Error().stack).toMatch(/\n\s+at /)
})
