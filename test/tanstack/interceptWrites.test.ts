import { dehydrate, hydrate, InfiniteQueryObserver } from '@tanstack/react-query'
import { expect, test, vi } from 'vitest'
import { interceptWrites, stopIntercepting } from '../../src/tanstack/interceptWrites'
import { FETCH_ENDED, successState } from '../../src/tanstack/successState'
import { kit } from '../support/kit'

const queryKey = ['task']
const MANUAL = { manual: true }

/** A plain query, with spies on its instance where the kit puts its interceptors. */
function spied(options) {
  const { client, watch } = kit()
  const query = client.getQueryCache().build(client, { queryKey, ...options })
  const [setData, setState] = ['setData', 'setState'].map((name) => vi.spyOn(query, name))
  return { client, watch, query, setData, setState }
}

test('a response passes through the instance’s setData, with no options', async () => {
  const { client, setData } = spied()
  await client.query({ queryKey, queryFn: () => 'read' })
  expect(setData.mock.calls).toEqual([['read']])
})

test('setQueryData passes through it as manual', () => {
  const { client, setData } = spied()
  client.setQueryData(queryKey, 'written', { updatedAt: 5 })
  expect(setData.mock.calls).toEqual([['written', { manual: true, updatedAt: 5 }]])
})

test('hydration passes through setState, with the data', () => {
  const server = kit().client
  server.setQueryData(queryKey, 'hydrated')
  const { client, setState } = spied()
  hydrate(client, dehydrate(server))
  expect(setState.mock.calls).toEqual([[expect.objectContaining({ data: 'hydrated' })]])
})

test('a reset is told from other states with data', async () => {
  const { client, query } = spied({ initialData: 'first' })
  const { state: initial } = query
  const resets = []
  interceptWrites(query, {
    setState: () => resets.push(false),
    resetState: () => resets.push(true),
  })
  await client.resetQueries()
  query.setState({ ...initial })
  stopIntercepting(query)
  expect([resets, Object.hasOwn(query, 'reset')]).toEqual([[true, false], false])
})

test('a reset passes through the instance’s reset, which writes once with setState', async () => {
  const { client, query, setState } = spied({ initialData: 'first' })
  client.setQueryData(queryKey, 'later')
  const reset = vi.spyOn(query, 'reset')
  await client.resetQueries()
  expect(reset).toHaveBeenCalledOnce()
  expect(setState.mock.calls).toEqual([[expect.objectContaining({ data: 'first' })]])
})

test('a cancelled fetch puts back the data of its start, or of the last manual write', async () => {
  const { client, query, setState } = spied({ initialData: 'first' })
  for (const write of [() => query.setState({ data: 'x' }), () => query.setData('y', MANUAL)]) {
    client.query({ queryKey, queryFn: () => new Promise(() => {}) }).catch(() => {})
    write()
    await client.cancelQueries()
  }
  const reverts = setState.mock.calls.filter(([state]) => state.fetchStatus === 'idle')
  expect(reverts.map(([state]) => state.data)).toEqual(['first', 'y'])
})

test('setState tells observers and listeners at once, and sends no success', () => {
  const { client, watch, query } = spied({ initialData: 'first', enabled: false })
  const { seen } = watch({ queryKey, enabled: false })
  const actions = []
  client.getQueryCache().subscribe(({ action }) => action && actions.push(action.type))
  query.setState({ data: 'next' })
  expect([seen, actions]).toEqual([['first', 'next'], ['setState']])
})

test.each([undefined, { manual: true, updatedAt: 5 }])(
  'successState is what a success with %j makes of the state',
  (options) => {
    vi.spyOn(Date, 'now').mockReturnValue(1000)
    const { query } = spied()
    const error = new Error('Earlier')
    query.setState({ status: 'error', error, isInvalidated: true, dataUpdateCount: 3 })
    query.setState({ fetchStatus: 'fetching', fetchFailureCount: 2, fetchFailureReason: error })
    const expected = { ...query.state, ...successState(query, options), data: 'read' }
    query.setData('read', options)
    expect(query.state).toEqual(expected)
    expect(query.state.fetchStatus).toBe(options ? 'fetching' : FETCH_ENDED.fetchStatus)
  },
)

test('withPage: a further page comes with a copy of the pages that were shown at its start', async () => {
  const { client, watch, query, setData } = spied({
    initialData: { pages: ['a'], pageParams: [0] },
  })
  const paging = { initialPageParam: 0, getNextPageParam: () => 1, staleTime: Infinity }
  const { observer } = watch(
    { queryKey, queryFn: async () => 'b', ...paging },
    InfiniteQueryObserver,
  )
  const fetched = observer.fetchNextPage()
  query.setState({ data: { pages: ['changed'], pageParams: [0] } })
  await fetched
  expect(setData.mock.calls).toEqual([[{ pages: ['a', 'b'], pageParams: [0, 1] }]])
  expect(client.isFetching()).toBe(0)
})
