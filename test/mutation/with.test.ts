import { MutationObserver } from '@tanstack/react-query'
import { err, ok, patch } from 'result-query'
import { controlled } from 'result-query/testing'
import { expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

const mutationFn = (n) => (n ? ok('saved') : err('Zero'))
const broken = () => undefined.title

test('callbacks run after the definition’s own have ended, in the order of the chain', async () => {
  const ran = []
  const callbacks = (who, wait) =>
    Object.fromEntries(
      ['onSuccess', 'onError', 'onSettled'].map((name) => [
        name,
        async () => {
          await wait?.()
          ran.push(`${who} ${name}`)
        },
      ]),
    )
  const save = kit().defineMutation({ mutationFn, ...callbacks('own', settle) })
  const chained = save.with(callbacks('first', settle)).with(callbacks('second'))
  const inOrder = (...names) =>
    names.flatMap((name) => ['own', 'first', 'second'].map((who) => `${who} ${name}`))

  expect(await chained.execute(1)).toEqual(ok('saved'))
  expect(ran.splice(0)).toEqual(inOrder('onSuccess', 'onSettled'))
  expect(await chained.execute(0)).toEqual(err('Zero'))
  expect(ran.splice(0)).toEqual(inOrder('onError', 'onSettled'))
  await save.execute(1)
  expect(ran).toEqual(['own onSuccess', 'own onSettled'])
})

test('an added callback gets every argument, and undefined takes none away', async () => {
  const { client, defineMutation } = kit()
  const [own, added] = [vi.fn(), vi.fn()]
  const save = defineMutation({ mutationFn, onMutate: () => 'mine', onError: own })
  await save.with({ onError: added }).with({ onError: undefined, onMutate: undefined }).execute(0)
  const args = [
    expect.objectContaining({ type: 'Zero' }),
    0,
    'mine',
    expect.objectContaining({ client }),
  ]
  expect([own.mock.calls, added.mock.calls]).toEqual([[args], [args]])
})

test.each(['onMutate', 'onSuccess'])('an added %s that throws is Unexpected', async (name) => {
  const { client, defineMutation } = kit()
  const save = defineMutation({ mutationFn, onSuccess: () => {} }).with({ [name]: broken })
  const mutated = new MutationObserver(client, save.options).mutate(1)
  await expect(mutated).rejects.toMatchObject({ type: 'Unexpected' })
})

test.each([
  ['no declared error', () => err('No'), {}, 1],
  ['an Unexpected', broken, {}, 3],
  ['no UndoFailed under retryOn', () => err({ type: 'UndoFailed' }), { retryOn: () => true }, 1],
  ['no UndoFailed that is retryable', () => err({ type: 'UndoFailed', retryable: true }), {}, 1],
])('retry: 2 retries %s', async (_, fn, overrides, calls) => {
  const mutationFn = vi.fn(fn)
  await kit()
    .defineMutation({ mutationFn })
    .with({ retry: 2, retryDelay: 0, ...overrides })
    .execute()
  expect(mutationFn).toHaveBeenCalledTimes(calls)
})

test('optimistic and invalidates can be added or replaced', async () => {
  const { client, defineMutation } = kit()
  const [count, other] = [{ queryKey: ['count'] }, { queryKey: ['other'] }]
  for (const { queryKey } of [count, other]) client.setQueryData(queryKey, 0)
  const mutationFn = controlled()
  const adding = (by) => ({ optimistic: () => [patch(count, (n) => n + by)] })
  const save = defineMutation({ mutationFn, ...adding(1) })
  const done = save.with({ ...adding(10), invalidates: [other] }).execute()
  await settle()
  expect(client.getQueryData(count.queryKey)).toBe(10)
  mutationFn.calls[0].resolve(err('No'))
  await done
  expect(client.getQueryData(count.queryKey)).toBe(0)
  expect(client.getQueryState(other.queryKey).isInvalidated).toBe(true)
})

test('new options at each render show a patch once, and the latest callback runs', async () => {
  const { client, defineMutation } = kit()
  client.setQueryData(['count'], 0)
  const mutationFn = controlled()
  const optimistic = () => [patch({ queryKey: ['count'] }, (n) => n + 1)]
  const save = defineMutation({ mutationFn, optimistic })
  const [first, latest] = [vi.fn(), vi.fn()]
  const observer = new MutationObserver(client, save.with({ onSuccess: first }).options)
  const done = observer.mutate()
  observer.setOptions(save.with({ onSuccess: latest }).options)
  await settle()
  expect(client.getQueryData(['count'])).toBe(1)
  mutationFn.calls[0].resolve(ok())
  await done
  expect([first.mock.calls.length, latest.mock.calls.length]).toEqual([0, 1])
})
