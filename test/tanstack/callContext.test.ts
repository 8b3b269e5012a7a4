// The kit finds its way from an error back to its call, so the error must keep its identity.
import { MutationObserver } from '@tanstack/react-query'
import { expect, test, vi } from 'vitest'
import { kit } from '../support/kit'

const error = new Error('Down')
const failing = () => vi.fn(() => Promise.reject(error))

test('a query’s retry, retryDelay, state and caller get the very error that was thrown', async () => {
  const { client } = kit()
  const [retry, retryDelay] = [vi.fn((count) => count < 1), vi.fn(() => 0)]
  const queryKey = ['task']
  await expect(client.query({ queryKey, queryFn: failing(), retry, retryDelay })).rejects.toBe(
    error,
  )
  expect(retry.mock.calls[0][1]).toBe(error)
  expect(retryDelay.mock.calls[0][1]).toBe(error)
  expect(client.getQueryState(queryKey).error).toBe(error)
})

test('every try and callback of a mutation gets one context, last, which has no queryKey', async () => {
  const { client } = kit()
  const fns = { mutationFn: failing(), onMutate: vi.fn(), onError: vi.fn(), onSettled: vi.fn() }
  const retry = vi.fn((count) => count < 1)
  const observer = new MutationObserver(client, { ...fns, retry, retryDelay: 0 })
  await expect(observer.mutate()).rejects.toBe(error)

  const contexts = Object.values(fns).flatMap(({ mock }) => mock.calls.map((args) => args.at(-1)))
  expect([contexts.length, new Set(contexts).size]).toEqual([5, 1])
  expect(contexts[0].client).toBe(client)
  expect(contexts[0]).not.toHaveProperty('queryKey')
  expect(retry.mock.calls[0][1]).toBe(error)
})
