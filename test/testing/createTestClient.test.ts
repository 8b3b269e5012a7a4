// @vitest-environment happy-dom
import { QueryClient, QueryObserver } from '@tanstack/react-query'
import { createQueryFactories, err, ok } from 'result-query'
import { createTestClient } from 'result-query/testing'
import { expect, onTestFinished, test, vi } from 'vitest'

test('a watched query fails after one call', async () => {
  const client = createTestClient()
  const queryFn = vi.fn(() => err({ type: 'Busy', retryable: true }))
  const { options } = createQueryFactories(client).defineQuery({ queryKey: ['busy'], queryFn })
  const observer = new QueryObserver(client, options)
  onTestFinished(observer.subscribe(() => {}))

  await vi.waitFor(() => expect(observer.getCurrentResult().status).toBe('error'))
  expect(queryFn).toHaveBeenCalledOnce()
})

test('it leaves no timers, where a default client does', async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  async function timersLeftBy(client: QueryClient) {
    const { defineQuery, defineMutation } = createQueryFactories(client)
    await defineQuery({ queryKey: ['a'], queryFn: () => ok(1) }).fetch()
    await defineMutation({ mutationFn: () => ok() }).execute()
    await vi.advanceTimersByTimeAsync(0)
    return vi.getTimerCount()
  }
  expect(await timersLeftBy(createTestClient())).toBe(0)
  expect(await timersLeftBy(new QueryClient())).toBeGreaterThan(0)
})

test('its own defaults give way to the test’s', () => {
  const defaultOptions = { queries: { staleTime: 5 }, mutations: { retry: 2 } }
  expect(createTestClient({ defaultOptions }).getDefaultOptions()).toEqual({
    queries: { retry: false, gcTime: Infinity, staleTime: 5 },
    mutations: { retry: 2, gcTime: Infinity },
  })
})
