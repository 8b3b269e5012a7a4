import { MutationObserver } from '@tanstack/react-query'
import { err, ok, patch } from 'result-query'
import { controlled } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

function counter() {
  const tools = kit()
  const load = controlled()
  const count = tools.defineQuery({
    queryKey: ['count'],
    queryFn: load,
    initialData: 0,
    staleTime: Infinity,
  })
  return {
    ...tools,
    ...tools.watch(count.options),
    load,
    count,
    optimistic: () => [patch(count, (n) => n + 1)],
    async answer(result) {
      load.calls.at(-1).resolve(result)
      await settle()
    },
    async mutate(options) {
      const observer = new MutationObserver(tools.client, options)
      observer.mutate().catch(() => {})
      await settle()
      return () => observer.getCurrentResult().status
    },
  }
}

describe.each([
  ['success', ok('saved')],
  ['error', err('No')],
])('after %s', (status, reply) => {
  const config = { mutationFn: () => reply, awaitRefetch: true }

  test.each([
    ['invalidates', ({ count }) => ({ invalidates: [count] })],
    [
      'optimistic and invalidates',
      ({ count, optimistic }) => ({ optimistic, invalidates: [count] }),
    ],
  ])('execute waits for the refetch of %s', async (_, targets) => {
    const app = counter()
    const done = vi.fn((result) => [result, app.now().data])
    void app
      .defineMutation({ ...config, ...targets(app) })
      .execute()
      .then(done)
    await settle()
    expect(done).not.toHaveBeenCalled()
    await app.answer(ok(5))
    expect(done).toHaveReturnedWith([reply, 5])
  })

  test.each([
    ['its own options', (save) => save.options],
    ['with', (save) => save.with({ onSuccess() {}, onError() {}, onSettled() {} }).options],
    ['a spread with onSettled', (save) => ({ ...save.options, onSettled() {} })],
    [
      'a spread with the other callbacks',
      (save) => ({ ...save.options, onMutate() {}, onSuccess() {}, onError() {} }),
    ],
  ])(
    'a hook stays pending under %s, and a failed refetch changes nothing',
    async (_, optionsOf) => {
      const app = counter()
      const now = await app.mutate(
        optionsOf(app.defineMutation({ ...config, invalidates: [app.count] })),
      )
      expect(now()).toBe('pending')
      await app.answer(err('Down'))
      expect(now()).toBe(status)
    },
  )

  test('a spread that replaces every callback does not wait', async () => {
    const app = counter()
    const { options } = app.defineMutation({ ...config, invalidates: [app.count] })
    const now = await app.mutate({ ...options, onSuccess() {}, onError() {}, onSettled() {} })
    expect(now()).toBe(status)
  })
})

const saving = { mutationFn: ok, awaitRefetch: true }

test('it waits for the refetch that follows a patch', async () => {
  const app = counter()
  const now = await app.mutate(
    app.defineMutation({ ...saving, optimistic: app.optimistic }).options,
  )
  expect(now()).toBe('pending')
  await app.answer(ok(1))
  expect(now()).toBe('success')
})

test('onSuccess runs before the refetch has ended and onSettled after, also from the defaults', async () => {
  const app = counter()
  const seen = []
  const note = () => seen.push(app.now().data)
  app.client.setMutationDefaults(['save'], { onSettled: note })
  const save = app.defineMutation({
    mutationKey: ['save'],
    mutationFn: ok,
    invalidates: [app.count],
  })
  await app.mutate(save.with({ awaitRefetch: true, onSuccess: note }).options)
  await app.answer(ok(5))
  expect(seen).toEqual([0, 5])
})

test('a definition that is its own key’s default runs each callback once', async () => {
  const { client, defineMutation } = kit()
  const onSuccess = vi.fn()
  const save = defineMutation({ ...saving, mutationKey: ['save'], onSuccess })
  client.setMutationDefaults(save.mutationKey, save.options)
  expect(await save.execute(1)).toEqual(ok(1))
  expect(onSuccess).toHaveBeenCalledOnce()
})

test('it does not wait where nothing is refetched, or the refetch is cancelled', async () => {
  const app = counter()
  const save = app.defineMutation({ ...saving, invalidates: [app.count] })
  const now = await app.mutate(save.options)
  await app.client.cancelQueries()
  await settle()
  expect(now()).toBe('success')
  app.stop()
  expect(await save.execute(1)).toEqual(ok(1))
})

test('in a scope only the last call waits, because the others’ query still has patches', async () => {
  const app = counter()
  const { options } = app.defineMutation({
    ...saving,
    mutationFn: () => settle().then(ok),
    scope: { id: 'count' },
    optimistic: app.optimistic,
  })
  const both = await Promise.all([app.mutate(options), app.mutate(options)])
  await vi.waitFor(() => expect(app.load.calls).toHaveLength(1))
  expect(both.map((now) => now())).toEqual(['success', 'pending'])
  await app.answer(ok(2))
  expect(both[1]()).toBe('success')
})
