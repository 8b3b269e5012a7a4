// @vitest-environment happy-dom
import { QueriesObserver, QueryObserver, useQueries, useQuery } from '@tanstack/react-query'
import { renderHook } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { kit } from '../support/kit'
import { providerOf } from '../support/react'
import { notFoundSignal } from '../support/signals'
import { isBefore } from '../support/version'

const options = { queryKey: ['task'], queryFn: () => new Promise(() => {}) }
const observersOf = (client) => client.getQueryCache().find(options).observers

test.each([
  ['useQuery', () => useQuery(options)],
  ['useQueries', () => useQueries({ queries: [options] })],
])(
  '%s is one of the query’s observers, is marked, and calls getOptimisticResult in render',
  (_, hook) => {
    const { client } = kit()
    const { rerender } = renderHook(hook, { wrapper: providerOf(client) })
    const [observer] = observersOf(client)
    expect(observer.options._optimisticResults).toBeTruthy()
    const asked = vi.spyOn(observer, 'getOptimisticResult')
    rerender()
    expect(asked).toHaveBeenCalled()
  },
)

test('an observer keeps its subscribers in listeners, and has no mark outside a hook', () => {
  const observer = new QueryObserver(kit().client, options)
  const listener = () => {}
  observer.subscribe(listener)
  expect([[...observer.listeners], observer.options._optimisticResults]).toEqual([
    [listener],
    undefined,
  ])
})

test.skipIf(isBefore(101))(
  'a QueriesObserver tells of a suspended query without asking combine',
  () => {
    const { client } = kit()
    const listener = vi.fn()
    const queries = new QueriesObserver(client, [])
    queries.setQueries([options], { combine: () => 'same' })
    queries.subscribe(listener)
    const [observer] = observersOf(client)
    const tell = () => observer.listeners.forEach((told) => told(observer.getCurrentResult()))
    tell()
    listener.mockClear()
    tell()
    expect(listener).not.toHaveBeenCalled()
    observer.options = { ...observer.options, suspense: true }
    tell()
    expect(listener).toHaveBeenCalledOnce()
  },
)

test('where an observer has changed, the console is told once and the signal is the hook’s error', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const { defineQuery, watch } = kit()
  const signal = notFoundSignal()
  const task = defineQuery({ ...options, queryFn: () => Promise.reject(signal) })
  const { observer, now } = watch(task.options)
  observer.getOptimisticResult = undefined
  await observer.refetch()
  await observer.refetch()
  expect(now().error).toBe(signal)
  expect(logged.mock.calls).toEqual([[expect.stringContaining('QueryObserver')]])
})
