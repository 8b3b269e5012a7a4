// @vitest-environment happy-dom
import {
  QueryClient,
  skipToken,
  useInfiniteQuery,
  useMutation,
  useMutationState,
  usePrefetchQuery,
  useQueries,
  useQuery,
  useSuspenseQueries,
  useSuspenseQuery,
} from '@tanstack/react-query'
import { render, waitFor } from '@testing-library/react'
import { Suspense } from 'react'
import { createQueryFactories, err, matchError, ok, patch } from 'result-query'
import { controlled, createTestClient } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { kit } from '../support/kit'
import { Boundary, providerOf, step } from '../support/react'
import { notFoundSignal, redirectSignal } from '../support/signals'

const queryKey = ['task']

/** Renders a hook under a boundary. `caught` holds what reached that. */
async function mount(client, useView) {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const caught = []
  const view = { caught, text: () => container.textContent }
  function View() {
    const value = useView()
    Object.assign(view, { value })
    return typeof value === 'string' ? value : null
  }
  const tree = (
    <Boundary onCatch={(error) => caught.push(error)}>
      <Suspense>
        <View />
      </Suspense>
    </Boundary>
  )
  const { container } = await step(() => render(tree, { wrapper: providerOf(client) }))
  await step()
  return view
}

describe('queries', () => {
  test('a declared error shows after one call on a default client', async () => {
    const { client, defineQuery } = kit(new QueryClient())
    const queryFn = vi.fn(async () => err({ type: 'NotFound', id: '7' }))
    const task = defineQuery({ queryKey, queryFn })
    const { text } = await mount(client, () => useQuery(task.options).error?.error.id)
    expect(text()).toBe('7')
    expect(queryFn).toHaveBeenCalledOnce()
  })

  test.each([
    ['useQuery', (options) => useQuery(options).data],
    ['useSuspenseQuery', (options) => useSuspenseQuery(options).data],
    ['useQueries', (options) => useQueries({ queries: [options] })[0].data],
    ['useSuspenseQueries', (options) => useSuspenseQueries({ queries: [options] })[0].data],
  ])("%s uses the provider's client, and retries a crash", async (_, useData) => {
    const { client } = kit(new QueryClient())
    const { defineQuery } = createQueryFactories(() => expect.unreachable())
    let calls = 0
    const queryFn = async () => (++calls > 3 ? ok('loaded') : undefined.title)
    const task = defineQuery({ queryKey, queryFn, retryDelay: 0 })
    const { text } = await mount(client, () => useData(task.options))
    await waitFor(() => expect(text()).toBe('loaded'), { timeout: 30_000 })
  })

  test('usePrefetchQuery fills the cache, and skipToken fetches nothing', async () => {
    const { client, defineQuery } = kit()
    const { value } = await mount(client, function useBoth() {
      usePrefetchQuery(defineQuery({ queryKey, queryFn: () => ok(1) }).options)
      return useQuery(defineQuery({ queryKey: ['skipped'], queryFn: skipToken }).options)
    })
    expect(client.getQueryData(queryKey)).toBe(1)
    expect(value).toMatchObject({ status: 'pending', fetchStatus: 'idle' })
  })

  test('useInfiniteQuery loads pages', async () => {
    const { client, defineInfiniteQuery } = kit()
    const { options } = defineInfiniteQuery({
      queryKey,
      queryFn: ({ pageParam }) => ok(pageParam),
      initialPageParam: 1,
      getNextPageParam: (page) => page + 1,
    })
    const view = await mount(client, () => ({ ...useInfiniteQuery(options) }))
    await step(() => void view.value.fetchNextPage())
    expect(view.value.data.pages).toEqual([1, 2])
  })

  test('a suspense hook throws the ResultError to the boundary', async () => {
    const { client, defineQuery } = kit()
    const task = defineQuery({ queryKey, queryFn: () => err('NotFound') })
    const { caught } = await mount(client, () => useSuspenseQuery(task.options))
    await waitFor(() => expect(caught[0]).toMatchObject({ type: 'NotFound' }), { timeout: 30_000 })
  })

  test.each([
    ['useQuery', (options) => useQuery(options).data],
    ['useQueries', (options) => useQueries({ queries: [options] })[0].data],
  ])('a framework signal goes from %s to the boundary', async (_, useData) => {
    const { client, defineQuery } = kit(new QueryClient())
    const [queryFn, signal] = [controlled(), notFoundSignal()]
    const { caught } = await mount(client, () =>
      useData(defineQuery({ queryKey, queryFn }).options),
    )
    await step(() => queryFn.calls[0].reject(signal))
    expect(caught).toEqual([signal])
  })

  test('a redirect that Next is already following is not thrown again', async () => {
    const { client, defineQuery } = kit()
    const signal = Object.assign(redirectSignal(), { handled: true })
    const task = defineQuery({ queryKey, queryFn: () => Promise.reject(signal) })
    const { caught } = await mount(client, () => useQuery(task.options).data)
    expect(client.getQueryState(queryKey).error).toBe(signal)
    expect(caught).toEqual([])
  })

  test('matchError takes the plain Error of a select added after a spread as Unexpected', async () => {
    const { client, defineQuery } = kit()
    const { options } = defineQuery({ queryKey, queryFn: () => ok(null) })
    const select = (task) => task.title
    const { value: error } = await mount(client, () => useQuery({ ...options, select }).error)
    expect(error.type).toBeUndefined()
    expect(matchError(error, { Unexpected: ({ cause }) => cause })).toBe(error)
  })
})

describe('mutations', () => {
  test("useMutation patches the provider's client and shows the typed error", async () => {
    const [{ client }, { defineMutation }] = [kit(), kit()]
    const mutationFn = controlled()
    client.setQueryData(queryKey, 1)
    const optimistic = () => [patch({ queryKey }, (n) => n + 1)]
    const { options } = defineMutation({ mutationFn, optimistic })
    const view = await mount(client, () => useMutation(options))
    await step(() => view.value.mutate())
    expect(client.getQueryData(queryKey)).toBe(2)
    await step(() => mutationFn.calls[0].resolve(err('Closed')))
    expect([client.getQueryData(queryKey), view.value.error.type, view.caught]).toEqual([
      1,
      'Closed',
      [],
    ])
  })

  test('useMutationState sees execute', async () => {
    const { client, defineMutation } = kit()
    const view = await mount(client, () => useMutationState())
    await step(() => void defineMutation({ mutationFn: controlled() }).execute('x'))
    expect(view.value).toMatchObject([{ status: 'pending', variables: 'x' }])
  })

  const signal = notFoundSignal()
  const refused = expect.objectContaining({ type: 'No' })

  test.each([
    [
      'a framework signal',
      { mutationFn: () => Promise.reject(signal), throwOnError: false },
      {},
      signal,
    ],
    [
      "an error under the definition's throwOnError",
      { throwOnError: (e) => e.type === 'No' },
      {},
      refused,
    ],
    ["an error under the client's throwOnError", {}, { throwOnError: true }, refused],
    [
      "a callback's throw under the client's throwOnError",
      { onMutate: () => undefined.id },
      { throwOnError: true },
      expect.objectContaining({ type: 'Unexpected' }),
    ],
  ])('%s goes to the boundary', async (_, config, mutations, expected) => {
    const { client, defineMutation } = kit(createTestClient({ defaultOptions: { mutations } }))
    const { options } = defineMutation({ mutationFn: () => err('No'), ...config })
    const view = await mount(client, () => useMutation(options))
    await step(() => view.value.mutate())
    expect(view.caught).toEqual([expected])
  })
})
