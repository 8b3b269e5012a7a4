import { MutationCache } from '@tanstack/react-query'
import { err, ok, patch } from 'result-query'
import { createTestClient, expectErr, expectOk } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { notFoundSignal, redirectSignal } from '../support/signals'
import { board } from './board'

describe('order', () => {
  test('changes show at once, in the order of the calls', () => {
    const { add, shown } = board()
    void add.execute('b')
    void add.execute('c')
    expect(shown()).toEqual(['a', 'b', 'c'])
  })

  test('a success keeps its place when it arrives before an earlier call', async () => {
    const { add, save, shown } = board({ change: { confirm: (items, saved) => [...items, saved] } })
    void add.execute('b')
    void add.execute('c')
    await settle()
    save.calls[1].resolve(ok('C'))
    await settle()
    expect(shown()).toEqual(['a', 'b', 'C'])
    save.calls[0].resolve(ok('B'))
    await settle()
    expect(shown()).toEqual(['a', 'B', 'C'])
  })

  test('a slow cache-wide onMutate does not change the order', async () => {
    const gates = []
    const onMutate = () => new Promise((resolve) => gates.push(resolve))
    const client = createTestClient({ mutationCache: new MutationCache({ onMutate }) })
    const { add, shown } = board({ client })
    void add.execute('b')
    void add.execute('c')
    gates[1]()
    await settle()
    gates[0]()
    await settle()
    expect(shown()).toEqual(['a', 'b', 'c'])
  })

  test('two patches of one mutation on one query apply in their order', () => {
    const { list, defineMutation, save, shown } = board()
    const optimistic = () => ['b', 'c'].map((item) => patch(list, (items) => [...items, item]))
    void defineMutation({ mutationFn: save, optimistic }).execute()
    expect(shown()).toEqual(['a', 'b', 'c'])
  })
})

describe('failure', () => {
  test('takes away its own change only, before onError', async () => {
    let atError
    const { add, save, shown } = board({ mutation: { onError: () => (atError = shown()) } })
    const first = add.execute('b')
    void add.execute('c')
    await settle()
    save.calls[0].resolve(err('No'))
    expect(await first).toEqual(err('No'))
    expect(atError).toEqual(['a', 'c'])
  })

  test('is rolled back before a cache-wide onError too', async () => {
    let atError
    const mutationCache = new MutationCache({ onError: () => (atError = shown()) })
    const { add, save, shown } = board({ client: createTestClient({ mutationCache }) })
    void add.execute('b')
    await settle()
    save.calls[0].resolve(err('No'))
    await settle()
    expect(atError).toEqual(['a'])
  })

  test('keeps the change on screen until the last retry', async () => {
    const { add, save, shown } = board({ mutation: { retry: 1, retryDelay: 0 } })
    const result = add.execute('b')
    await settle()
    save.calls[0].reject(new Error('Down'))
    await vi.waitUntil(() => save.calls[1])
    expect(shown()).toEqual(['a', 'b'])
    save.calls[1].reject(new Error('Down'))
    expectErr(await result, 'Unexpected')
    expect(shown()).toEqual(['a'])
  })

  test('a throw in onSuccess leaves the change that the server accepted', async () => {
    const onSuccess = () => Promise.reject(new Error('Bug'))
    const { add, shown } = board({ mutation: { mutationFn: () => ok(), onSuccess } })
    expectErr(await add.execute('b'), 'Unexpected')
    expect(shown()).toEqual(['a', 'b'])
  })

  test.each([
    ['a redirect counts as success', redirectSignal(), ['a', 'b']],
    ['a thrown 302 counts as success', new Response(null, { status: 302 }), ['a', 'b']],
    ['notFound() rolls back', notFoundSignal(), ['a']],
  ])('%s', async (_, signal, expected) => {
    const confirm = vi.fn()
    const mutationFn = () => Promise.reject(signal)
    const { add, shown } = board({ change: { confirm }, mutation: { mutationFn } })
    await expect(add.execute('b')).rejects.toBe(signal)
    expect(shown()).toEqual(expected)
    expect(confirm).not.toHaveBeenCalled()
  })
})

describe('a change that throws', () => {
  const bug = new Error('Bug')
  const throwing = () => {
    throw bug
  }

  test('at the call fails the mutation unsent, with its other patches', async () => {
    const { defineMutation, list, save, shown, hasListeners } = board()
    const optimistic = () => [patch(list, () => ['x']), patch(list, throwing)]
    const result = await defineMutation({ mutationFn: save, optimistic }).execute()
    expect(result.error).toMatchObject({ type: 'Unexpected', cause: bug })
    expect([shown(), save.calls, hasListeners()]).toEqual([['a'], [], false])
  })

  test('on a replay is reported and dropped, and the query is refetched', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const { add, defineMutation, list, save, shown, state } = board({ change: { refetch: false } })
    const needsB = (items) => (items.includes('b') ? [...items, 'after b'] : throwing())
    const optimistic = () => [patch(list, needsB, { refetch: false })]
    void add.execute('b')
    const second = defineMutation({ mutationFn: save, optimistic }).execute()
    await settle()
    save.calls[0].resolve(err('No'))
    await settle()
    expect(shown()).toEqual(['a'])
    save.calls[1].resolve(ok())
    expectOk(await second)
    expect(logged.mock.calls).toEqual([[bug]])
    expect(state().isInvalidated).toBe(true)
  })

  test('in confirm gives way to apply', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const mutation = { mutationFn: () => ok() }
    const { add, shown } = board({ change: { confirm: throwing }, mutation })
    expectOk(await add.execute('b'))
    expect(shown()).toEqual(['a', 'b'])
    expect(logged.mock.calls).toEqual([[bug]])
  })
})

describe('targets', () => {
  test('a definition is that query exactly, and filters are all that match', () => {
    const { client, defineMutation, list, save } = board()
    client.setQueryData(['list', 'mine'], ['m'])
    client.setQueryData(['other'], ['o'])
    const optimistic = () => [
      patch(list, (items) => [...items, 'exact']),
      patch({ queryKey: ['list'] }, (items) => [...items, 'filter']),
    ]
    void defineMutation({ mutationFn: save, optimistic }).execute()
    expect(client.getQueriesData({}).map(([, data]) => data)).toEqual([
      ['a', 'exact', 'filter'],
      ['m', 'filter'],
      ['o'],
    ])
  })

  test('a patch creates no query', async () => {
    const { add, client } = board({ data: null, mutation: { mutationFn: () => ok() } })
    expectOk(await add.execute('b'))
    expect(client.getQueryCache().getAll()).toEqual([])
  })

  test('a patch does not make stale data count as fresh', async () => {
    const { add, client, list, save, state } = board({ change: { refetch: false } })
    client.setQueryData(list.queryKey, ['old'], { updatedAt: 5 })
    await client.invalidateQueries()
    void add.execute('b')
    expect(state()).toMatchObject({ data: ['old', 'b'], dataUpdatedAt: 5, isInvalidated: true })
    await settle()
    save.calls[0].resolve(err('No'))
    await settle()
    expect(state()).toMatchObject({ data: ['old'], dataUpdatedAt: 5, isInvalidated: true })
  })

  test('a filter that throws for a new query does not fail whoever creates it', () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const predicate = ({ queryKey }) => queryKey[0].startsWith('list')
    const optimistic = () => [patch({ predicate }, (items) => items)]
    const { add, client } = board({ mutation: { optimistic } })
    void add.execute()
    expect(client.setQueryData([7], 'seven')).toBe('seven')
    expect(logged.mock.calls).toEqual([[expect.any(TypeError)]])
  })

  test.each([
    [undefined, true],
    [false, false],
    [(_old, next) => next, false],
  ])('structuralSharing: %s is honoured', (structuralSharing, shared) => {
    const optimistic = () => [patch(list, (rows) => structuredClone(rows))]
    const { add, list, shown, watch } = board({
      data: [{ id: 1 }],
      query: { structuralSharing },
      mutation: { optimistic },
    })
    watch(list.options)
    const before = shown()
    void add.execute()
    expect(shown() === before).toBe(shared)
  })
})
