// @vitest-environment happy-dom
import { QueryCache, QueryClient, useQueries, useQuery } from '@tanstack/react-query'
import { render } from '@testing-library/react'
import { err, ok, patch } from 'result-query'
import { controlled } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'
import { Boundary, providerOf, step } from '../support/react'
import { notFoundSignal } from '../support/signals'
import { isBefore } from '../support/version'

const queryKey = ['task']

async function mounted(useData, config) {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const tools = kit(new QueryClient())
  const queryFn = controlled()
  const task = tools.defineQuery({ queryKey, queryFn, ...config })
  const caught = []
  const View = () => useData(task.options) ?? null
  const tree = (
    <Boundary onCatch={(error) => caught.push(error)}>
      <View />
    </Boundary>
  )
  const { container } = await step(() => render(tree, { wrapper: providerOf(tools.client) }))
  return { ...tools, task, calls: queryFn.calls, caught, container }
}

describe('a signal of Next’s', () => {
  const combine = ([{ data }]) => data

  describe.each([
    ['a first load', {}],
    ['a refetch', { initialData: 'old' }],
  ])('from %s reaches the boundary', (_, config) => {
    test.for([
      ['useQuery', (options) => useQuery(options).data],
      [
        'notifyOnChangeProps',
        (options) => useQuery({ ...options, notifyOnChangeProps: ['data'] }).data,
      ],
      ['combine', (options) => useQueries({ queries: [options], combine })],
      [
        'combine and notifyOnChangeProps',
        (options) => useQueries({ queries: [{ ...options, notifyOnChangeProps: [] }], combine }),
      ],
    ])('under %s', async ([name, useData], { skip }) => {
      skip(isBefore(101) && name.startsWith('combine') && !config.initialData)
      const { calls, caught } = await mounted(useData, config)
      const signal = notFoundSignal()
      await step(() => calls[0].reject(signal))
      expect(caught).toEqual([signal])
    })
  })

  test.each([
    ['cancelled', (client) => client.cancelQueries()],
    ['reset', (client) => client.resetQueries()],
    ['replaced', (client) => client.refetchQueries()],
  ])('from a fetch that was %s is dropped', async (_, end) => {
    const { client, calls, caught, container } = await mounted(
      (options) => useQuery(options).data,
      { initialData: 'old' },
    )
    await step(() => void end(client))
    await step(() => calls[0].reject(notFoundSignal()))
    await step(() => void client.refetchQueries())
    await step(() => calls.at(-1).resolve(ok('new')))
    expect([caught, container.textContent]).toEqual([[], 'new'])
  })

  test('from a fetch that was cleared is dropped', async () => {
    const { client, defineQuery, watch } = kit()
    const queryFn = controlled()
    const { options } = defineQuery({ queryKey, queryFn })
    const { observer } = watch(options)
    client.clear()
    observer.setOptions(options)
    queryFn.calls[0].reject(notFoundSignal())
    await settle()
    queryFn.calls[1].resolve(ok('new'))
    await settle()
    expect(observer.getOptimisticResult(client.defaultQueryOptions(options)).data).toBe('new')
  })

  test('leaves a subscriber that is no hook its data', async () => {
    const { defineQuery, watch } = kit()
    const queryFn = () => Promise.reject(notFoundSignal())
    const { seen, now } = watch(defineQuery({ queryKey, queryFn, initialData: 'old' }).options)
    await settle()
    expect([seen, now().isError]).toEqual([['old'], true])
  })
})

describe('a router’s signal', () => {
  const signal = new Response(null, { status: 302 })
  const carried = { type: 'Unexpected', cause: signal }

  test('is an Unexpected under a hook, is not retried, and rejects a fetch that joined', async () => {
    const { task, calls, caught, container } = await mounted(
      (options) => useQuery(options).error?.type,
      { retry: 2, retryDelay: 0 },
    )
    const joined = task.fetch().catch((thrown) => thrown)
    await step(() => calls[0].reject(signal))
    expect([container.textContent, calls.length, caught]).toEqual(['Unexpected', 1, []])
    expect(await joined).toBe(signal)
  })

  test('rejects the client’s own query as it is, and is an Unexpected for a later hook', async () => {
    const onError = vi.fn()
    const { client, defineQuery } = kit(
      new QueryClient({ queryCache: new QueryCache({ onError }) }),
    )
    const { options } = defineQuery({ queryKey, queryFn: () => Promise.reject(signal) })
    await expect(client.query(options)).rejects.toBe(signal)
    expect(onError.mock.calls[0][0]).toBe(signal)
    expect(client.getQueryState(queryKey)).toMatchObject({
      error: carried,
      fetchFailureReason: carried,
    })
  })

  test('is an Unexpected for the client’s own query while a hook watches', async () => {
    const { client, defineQuery, watch } = kit()
    const { options } = defineQuery({ queryKey, queryFn: () => Promise.reject(signal) })
    watch(options)
    await expect(client.query(options)).rejects.toMatchObject(carried)
  })

  test('from a mutation keeps its optimistic update if it is a redirect, and only then', async () => {
    const { client, defineMutation } = kit()
    client.setQueryData(queryKey, 0)
    const save = defineMutation({
      mutationFn: (thrown) => Promise.reject(thrown),
      optimistic: () => [patch({ queryKey }, (n) => n + 1)],
    })
    for (const thrown of [signal, new Response(null, { status: 404 })]) {
      await expect(save.execute(thrown)).rejects.toBe(thrown)
      expect(client.getQueryData(queryKey)).toBe(1)
    }
  })

  test('from a refetch under an optimistic update leaves that to be rolled back', async () => {
    const { client, defineQuery, defineMutation } = kit()
    const task = defineQuery({ queryKey, queryFn: () => Promise.reject(signal), initialData: 0 })
    const mutationFn = controlled()
    const done = defineMutation({
      mutationFn,
      optimistic: () => [patch(task, (n) => n + 1)],
    }).execute()
    await expect(task.fetch()).rejects.toBe(signal)
    expect(client.getQueryState(queryKey)).toMatchObject({ data: 1, error: carried })
    mutationFn.calls[0].resolve(err('No'))
    await done
    expect(client.getQueryData(queryKey)).toBe(0)
  })

  test('from a select is an Unexpected under a hook, and rejects fetch', async () => {
    const { defineQuery, watch } = kit()
    const select = () => {
      throw signal
    }
    const task = defineQuery({ queryKey, queryFn: ok, select })
    const { now } = watch(task.options)
    await expect(task.fetch()).rejects.toBe(signal)
    expect(now().error).toMatchObject(carried)
  })
})
