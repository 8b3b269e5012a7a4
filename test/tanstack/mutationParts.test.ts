import { MutationObserver } from '@tanstack/react-query'
import { persistQueryClientSubscribe } from '@tanstack/react-query-persist-client'
import { expect, test, vi } from 'vitest'
import { announceMutation } from '../../src/tanstack/announceMutation'
import { findMutation } from '../../src/tanstack/findMutation'
import { triesOf } from '../../src/tanstack/triesOf'
import { settle } from '../support/async'
import { kit } from '../support/kit'

const newest = (client) => client.getMutationCache().getAll().at(-1)

test('triesOf: from onMutate on, continue gives the tries’ promise and sends nothing', async () => {
  const { client } = kit()
  const events = []
  const mutationFn = vi.fn(async () => 'saved').mockRejectedValueOnce(new Error('First try'))
  await new MutationObserver(client, {
    mutationFn,
    retry: 1,
    retryDelay: 0,
    onMutate: () => void triesOf(newest(client)).then((data) => events.push(data)),
    onSuccess: () => void events.push('onSuccess'),
  }).mutate()
  expect(events).toEqual(['saved', 'onSuccess'])
  expect(mutationFn).toHaveBeenCalledTimes(2)
})

test('findMutation: the cache’s notify hears of every mutation, so settled ones are not visited', async () => {
  const { client } = kit()
  const cache = client.getMutationCache()
  findMutation(cache, () => false)
  void new MutationObserver(client, { mutationFn: () => new Promise(() => {}) }).mutate()
  const pending = newest(client)
  await new MutationObserver(client, { mutationFn: async () => {} }).mutate()
  const isIt = vi.fn((mutation) => mutation === pending)
  expect(findMutation(cache, isIt)).toBe(pending)
  expect(isIt).toHaveBeenCalledOnce()
})

test('announceMutation: a persister saves again, and the mutation’s state is as it was', async () => {
  const { client } = kit()
  void new MutationObserver(client, { mutationFn: () => new Promise(() => {}) }).mutate()
  await settle()
  const persistClient = vi.fn()
  persistQueryClientSubscribe({ queryClient: client, persister: { persistClient } })
  const { state } = newest(client)
  announceMutation(client, newest(client))
  await settle()
  expect(persistClient).toHaveBeenCalledOnce()
  expect(newest(client).state).toBe(state)
})
