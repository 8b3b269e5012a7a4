// @vitest-environment happy-dom
// The limits that docs/troubleshooting.md and errors.md state, where no other test shows them.
import { MutationCache, MutationObserver, QueryClient } from '@tanstack/react-query'
import { err, matchError, ok, resultStream } from 'result-query'
import { controlled, createTestClient } from 'result-query/testing'
import { expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

const queryKey = ['task']
const broken = () => undefined.title

test('inputs that JSON cannot tell apart are one member, unless queryKeyHashFn can', async () => {
  const config = { queryKey, queryFn: (ids) => ok([...ids]), staleTime: Infinity }
  const task = kit().defineQueryFamily(config)
  await task(new Set([1])).fetch()
  expect(await task(new Set([2])).fetch()).toEqual(ok([1]))

  const hashed = kit().defineQueryFamily({
    ...config,
    queryKeyHashFn: (key) => [...key[1].input].join(),
  })
  await hashed(new Set([1])).fetch()
  expect(await hashed(new Set([2])).fetch()).toEqual(ok([2]))
})

test('client.query retries like a hook while one watches, and fetch does not', async () => {
  const { client, defineQuery, watch } = kit(new QueryClient())
  const queryFn = vi.fn(broken)
  const task = defineQuery({ queryKey, queryFn, retryDelay: 0 })
  watch(task.with({ enabled: false }).options)
  await task.fetch()
  expect(queryFn).toHaveBeenCalledTimes(1)
  await client.query(task.options).catch(() => {})
  expect(queryFn).toHaveBeenCalledTimes(1 + 4)
})

test('a stream’s retries are counted over its whole life, unless retry is true', async () => {
  async function* streamFn({ position }) {
    yield ok(position)
    if (position < 3) yield err({ type: 'Dropped', retryable: true })
  }
  const feed = kit().defineQuery({ queryKey, queryFn: resultStream({ streamFn }), retryDelay: 0 })
  expect((await feed.with({ retry: 2 }).fetch()).error.type).toBe('Dropped')
  expect(await feed.with({ retry: true }).fetch()).toEqual(ok([0, 1, 2, 3]))
})

test('a waiting generator closes at its next yield', async () => {
  const { client, defineQuery } = kit()
  const [wait, closed] = [controlled(), vi.fn()]
  async function* streamFn() {
    try {
      yield await wait()
    } finally {
      closed()
    }
  }
  void defineQuery({ queryKey, queryFn: resultStream({ streamFn }) }).fetch()
  await settle()
  await client.cancelQueries()
  await settle()
  expect(closed).not.toHaveBeenCalled()
  wait.calls[0].resolve(ok(1))
  await settle()
  expect(closed).toHaveBeenCalledOnce()
})

test('a retry in a spread retries a declared error', async () => {
  const { defineQuery, watch } = kit()
  const queryFn = vi.fn(() => err('NotFound'))
  const { now } = watch({ ...defineQuery({ queryKey, queryFn }).options, retry: 2, retryDelay: 0 })
  await vi.waitFor(() => expect(now().isError).toBe(true))
  expect(queryFn).toHaveBeenCalledTimes(3)
})

test.each([
  ['persister', 2],
  ['structuralSharing', 1],
])('a %s that throws gives a hook a plain Error, after %i calls', async (name, calls) => {
  const { defineQuery, watch } = kit(createTestClient())
  const fn = vi.fn(broken)
  const { now } = watch(defineQuery({ queryKey, queryFn: ok, retryDelay: 0, [name]: fn }).options)
  await vi.waitFor(() => expect(now().error).toBeInstanceOf(TypeError))
  expect(matchError(now().error, { Unexpected: () => 'Unexpected' })).toBe('Unexpected')
  expect(fn).toHaveBeenCalledTimes(calls)
})

test('a cache-wide callback that throws gives a hook a plain Error, outside the client’s throwOnError', async () => {
  const { client, defineMutation } = kit(
    createTestClient({
      mutationCache: new MutationCache({ onSuccess: broken }),
      defaultOptions: { mutations: { throwOnError: true } },
    }),
  )
  const save = defineMutation({ mutationFn: ok })
  const error = await new MutationObserver(client, save.options).mutate().catch((thrown) => thrown)
  expect(error).toBeInstanceOf(TypeError)
  expect(save.options.throwOnError(error)).toBe(false)
  expect(save.with({ throwOnError: true }).options.throwOnError(error)).toBe(true)
})

test('an execute inside a mutation of the same scope is never sent', async () => {
  const { client, defineMutation } = kit()
  const [scope, mutationFn] = [{ id: 'tasks' }, vi.fn(ok)]
  const inner = defineMutation({ scope, mutationFn })
  void defineMutation({ scope, mutationFn: () => inner.execute() }).execute()
  await settle()
  expect([client.isMutating(), mutationFn.mock.calls]).toEqual([2, []])
})
