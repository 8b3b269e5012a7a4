import { MutationCache, MutationObserver } from '@tanstack/react-query'
import { err, ok, ResultError } from 'result-query'
import { controlled, createTestClient, expectErr, unwrapErr } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'
import { redirectSignal } from '../support/signals'

const throwing = (thrown) => () => {
  throw thrown
}

describe('execute', () => {
  test('gives each of two overlapping calls its own Result, also when detached', async () => {
    const mutationFn = controlled()
    const { execute } = kit().defineMutation({ mutationFn })
    const both = Promise.all([execute(1), execute(2)])
    await settle()
    mutationFn.calls[1].resolve(ok('second'))
    mutationFn.calls[0].resolve(err('first'))
    expect(await both).toEqual([err('first'), ok('second')])
  })

  test.each([ok(), ok(0), err(null), err(0), err('')])('gives %j as it is', async (result) => {
    expect(
      await kit()
        .defineMutation({ mutationFn: () => result })
        .execute(),
    ).toEqual(result)
  })

  test('runs through the cache, with its defaults and callbacks', async () => {
    const [onSuccess, onSettled, onMutate] = [vi.fn(), vi.fn(), vi.fn()]
    const { client, defineMutation } = kit(
      createTestClient({ mutationCache: new MutationCache({ onSuccess }) }),
    )
    client.setMutationDefaults(['save'], { onMutate, onSettled })
    const save = defineMutation({ mutationKey: ['save'], mutationFn: ok, invalidates: [] })
    await save.execute('x')
    const { state } = client.getMutationCache().find({ mutationKey: save.mutationKey })
    expect(state).toMatchObject({ status: 'success', data: 'x', variables: 'x' })
    for (const callback of [onMutate, onSuccess, onSettled]) expect(callback).toHaveBeenCalledOnce()
  })

  test('takes a client for one call', async () => {
    const other = createTestClient()
    const save = kit().defineMutation({ mutationFn: (_, { client }) => ok(client === other) })
    expect(await save.execute(undefined, { client: other })).toEqual(ok(true))
  })

  test('rejects with a framework signal, which is not retried and is no error to callbacks', async () => {
    const signal = redirectSignal()
    const [mutationFn, onError, onSettled] = [vi.fn(throwing(signal)), vi.fn(), vi.fn()]
    const save = kit().defineMutation({ mutationFn, onError, onSettled, retry: 2 })
    await expect(save.execute()).rejects.toBe(signal)
    expect(mutationFn).toHaveBeenCalledOnce()
    expect(onError).not.toHaveBeenCalled()
    expect(onSettled.mock.calls[0][1]).toBeNull()
  })
})

test("callbacks get TanStack's every argument, and onMutate's own value", async () => {
  const { client, defineMutation } = kit()
  const callbacks = {
    onMutate: vi.fn(() => 'mine'),
    onSuccess: vi.fn(),
    onError: vi.fn(),
    onSettled: vi.fn(),
  }
  const mutationFn = (n) => (n ? ok('saved') : err('Zero'))
  const save = defineMutation({ mutationFn, meta: { a: 1 }, invalidates: [], ...callbacks })
  await save.execute(1)
  await save.execute(0)

  const context = { client, meta: { a: 1 }, mutationKey: undefined }
  const error = expect.objectContaining({ type: 'Zero', error: 'Zero' })
  expect(callbacks.onMutate.mock.calls[0]).toEqual([1, context])
  expect(callbacks.onSuccess.mock.calls).toEqual([['saved', 1, 'mine', context]])
  expect(callbacks.onError.mock.calls).toEqual([[error, 0, 'mine', context]])
  expect(callbacks.onSettled.mock.calls).toEqual([
    ['saved', null, 1, 'mine', context],
    [undefined, error, 0, 'mine', context],
  ])
})

describe('is Unexpected, under execute and under a hook', () => {
  const foreign = throwing(new ResultError({ type: 'NotFound' }))

  test.each([
    ['throw undefined', { mutationFn: throwing(undefined) }],
    ['plain data', { mutationFn: () => ({ id: 1 }) }],
    ["another call's ResultError", { mutationFn: foreign }],
    ['a throw in onMutate', { onMutate: foreign }],
    ['a throw in onSuccess', { onSuccess: foreign }],
    ['a throw in onSettled', { onSettled: (_data, error) => error ?? foreign() }],
    ['a throw in optimistic', { optimistic: foreign }],
    ['a throw in invalidates', { invalidates: foreign }],
  ])('%s', async (_, config) => {
    const { client, defineMutation } = kit()
    const save = defineMutation({ mutationFn: ok, ...config })
    expectErr(await save.execute(), 'Unexpected')
    const mutated = new MutationObserver(client, save.options).mutate()
    await expect(mutated).rejects.toMatchObject({ type: 'Unexpected' })
  })
})

test.each([new Error('Bug'), new ResultError('NotFound'), undefined])(
  "a cache-wide callback's throw of %s is Unexpected to execute and to onError",
  async (thrown) => {
    const mutationCache = new MutationCache({ onSuccess: throwing(thrown) })
    const onError = vi.fn()
    const { defineMutation } = kit(createTestClient({ mutationCache }))
    const error = await unwrapErr(defineMutation({ mutationFn: ok, onError }).execute())
    expect([error.type, onError.mock.calls[0][0].type]).toEqual(['Unexpected', 'Unexpected'])
  },
)

describe('invalidates', () => {
  function cache() {
    const tools = kit()
    const queryFn = controlled()
    const [all, one] = [['tasks'], ['tasks', 1]].map((queryKey) => {
      tools.client.setQueryData(queryKey, 'old')
      const query = tools.defineQuery({ queryKey, queryFn, staleTime: Infinity })
      tools.watch(query.options)
      return query
    })
    return {
      ...tools,
      all,
      one,
      refetched: () => queryFn.calls.map(({ args }) => args[0].queryKey),
    }
  }

  test.each([ok(), err('No')])('a definition exactly after %j, without waiting', async (reply) => {
    const { all, defineMutation, refetched } = cache()
    expect(await defineMutation({ mutationFn: () => reply, invalidates: [all] }).execute()).toEqual(
      reply,
    )
    expect(refetched()).toEqual([['tasks']])
  })

  test('each match of filters once, given as a function of the variables', async () => {
    const { defineMutation, one, refetched } = cache()
    const invalidates = (key) => [{ queryKey: [key] }, one]
    await defineMutation({ mutationFn: ok, invalidates }).execute('tasks')
    expect(refetched()).toEqual([['tasks'], ['tasks', 1]])
  })

  test('nothing before the mutation settles', async () => {
    const { all, defineMutation, refetched } = cache()
    void defineMutation({ mutationFn: controlled(), invalidates: [all] }).execute()
    await settle()
    expect(refetched()).toEqual([])
  })
})
