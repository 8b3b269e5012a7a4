import { dehydrate, hydrate, skipToken } from '@tanstack/react-query'
import { err, ok } from 'result-query'
import { createTestClient } from 'result-query/testing'
import { describe, expect, test } from 'vitest'
import { microtasks, settle } from '../support/async'
import { board } from './board'

describe('a fetch that overlaps a layer', () => {
  test.each([[['a']], [['a', 'b']]])('is not shown when it answers %j', async (answer) => {
    const { add, client, list, load, watch } = board()
    const { seen, now } = watch(list.options)
    void add.execute('b')
    void client.refetchQueries()
    load.calls[0].resolve(ok(answer))
    await settle()
    expect(seen).toEqual([['a'], ['a', 'b']])
    expect(now()).toMatchObject({ status: 'success', isFetching: false })
  })

  test('cannot land after the last layer, however close the two ends are', async () => {
    for (const refetch of [true, false]) {
      for (let gap = -12; gap <= 12; gap++) {
        const { add, client, list, load, save, watch } = board({ change: { refetch } })
        const { seen } = watch(list.options)
        void client.refetchQueries()
        void add.execute('b')
        await settle()
        const ends = [() => save.calls[0].resolve(ok()), () => load.calls[0].resolve(ok(['a']))]
        const [first, second] = gap < 0 ? ends.toReversed() : ends
        first()
        await microtasks(Math.abs(gap))
        second()
        await settle()
        expect(load.calls, `gap ${gap}`).toHaveLength(2)
        load.calls[1].resolve(ok(['a', 'B']))
        await settle()
        expect(seen, `gap ${gap}`).toEqual([['a'], ['a', 'b'], ['a', 'B']])
      }
    }
  })

  test('gives its caller the answer of the refetch that replaces it', async () => {
    const { add, list, load, save } = board({ query: { staleTime: 0 } })
    void add.execute('b')
    const fetched = list.fetch()
    await settle()
    save.calls[0].resolve(ok())
    await settle()
    load.calls[1].resolve(ok(['a', 'B']))
    expect(await fetched).toEqual(ok(['a', 'B']))
  })

  test('brings back no refused change when it is cancelled', async () => {
    const { add, client, list, save, shown, watch } = board({ change: { refetch: false } })
    watch(list.options)
    void add.execute('b')
    void client.refetchQueries()
    await settle()
    save.calls[0].resolve(err('No'))
    await settle()
    await client.cancelQueries()
    expect(shown()).toEqual(['a'])
  })

  test('still shows its error', async () => {
    const { add, client, list, load, watch } = board()
    const { now } = watch(list.options)
    void add.execute('b')
    void client.refetchQueries()
    load.calls[0].resolve(err('Forbidden'))
    await settle()
    expect(now()).toMatchObject({ data: ['a', 'b'], error: { type: 'Forbidden' } })
  })

  test('does not hold back a later fetch that overlaps none', async () => {
    const { add, client, list, load, save, shown, watch } = board({ change: { refetch: false } })
    watch(list.options)
    void add.execute('b')
    void client.refetchQueries()
    await settle()
    save.calls[0].resolve(ok())
    await settle()
    void client.refetchQueries()
    load.calls[1].resolve(ok(['a', 'B']))
    await settle()
    expect([shown(), load.calls.length]).toEqual([['a', 'B'], 2])
  })

  test('is not shown when it comes by hydration', async () => {
    const { add, client, list, save, shown, state } = board({ change: { refetch: false } })
    const server = createTestClient()
    server.setQueryData(list.queryKey, ['a', 'b'], { updatedAt: Date.now() + 1000 })
    void add.execute('b')
    hydrate(client, dehydrate(server))
    await settle()
    save.calls[0].resolve(err('No'))
    await settle()
    expect([shown(), state().isInvalidated]).toEqual([['a'], true])
  })

  test('that came by hydration is taken when it comes again after the last layer', async () => {
    const { add, client, list, save, shown, watch } = board({ query: { queryFn: skipToken } })
    watch(list.options)
    const server = createTestClient()
    server.setQueryData(list.queryKey, ['a', 'other', 'b'], { updatedAt: Date.now() + 1000 })
    void add.execute('b')
    await settle()
    hydrate(client, dehydrate(server))
    save.calls[0].resolve(ok())
    await settle()
    hydrate(client, dehydrate(server))
    expect(shown()).toEqual(['a', 'other', 'b'])
  })

  test.each([{ enabled: false }, { staleTime: 'static' }])(
    'is made up for on a query with %j',
    async (query) => {
      const { add, list, load, save, shown, watch } = board({ query })
      const { observer } = watch(list.options)
      void add.execute('b')
      void observer.refetch()
      load.calls[0].resolve(ok(['a', 'other']))
      await settle()
      save.calls[0].resolve(ok())
      await settle()
      load.calls[1].resolve(ok(['a', 'other', 'b']))
      await settle()
      expect(shown()).toEqual(['a', 'other', 'b'])
    },
  )

  test('is not replaced once its query has skipToken', async () => {
    const { add, defineQuery, list, load, save, watch } = board()
    const { observer, now } = watch(list.options)
    void observer.refetch()
    void add.execute('b')
    await settle()
    observer.setOptions(defineQuery({ queryKey: ['list'], queryFn: skipToken }).options)
    save.calls[0].resolve(ok())
    await settle()
    load.calls[0].resolve(ok(['a']))
    await settle()
    expect(now()).toMatchObject({ data: ['a', 'b'], failureCount: 0, isFetching: false })
  })
})

describe('a first load', () => {
  test.each(['before', 'after'])('that began %s the call gets the layers on top', async (when) => {
    const { add, list, load, save, shown, watch } = board({ data: null })
    if (when === 'before') watch(list.options)
    void add.execute('b')
    if (when === 'after') watch(list.options)
    await settle()
    expect([shown(), load.calls[0].args[0].signal.aborted]).toEqual([undefined, false])
    load.calls[0].resolve(ok(['a']))
    await settle()
    expect(shown()).toEqual(['a', 'b'])
    save.calls[0].resolve(err('No'))
    await settle()
    expect(shown()).toEqual(['a'])
  })

  test('that outlasts the mutation is not cancelled, and is then refetched', async () => {
    const { add, list, load, shown, watch } = board({ data: null, mutation: { mutationFn: ok } })
    watch(list.options)
    await add.execute('b')
    await settle()
    expect(load.calls).toHaveLength(1)
    load.calls[0].resolve(ok(['a']))
    await settle()
    expect([shown(), load.calls.length]).toEqual([['a', 'b'], 2])
  })

  test('that doubles a change is put right on a static query too', async () => {
    const query = { staleTime: 'static' }
    const { add, list, load, save, shown, watch } = board({ data: null, query })
    watch(list.options)
    void add.execute('b')
    await settle()
    save.calls[0].resolve(ok())
    for (const index of [0, 1]) {
      await settle()
      load.calls[index].resolve(ok(['a', 'b']))
    }
    await settle()
    expect(shown()).toEqual(['a', 'b'])
  })
})

describe('the refetch', () => {
  test('happens once for 50 overlapping mutations, after the last', async () => {
    const { add, list, load, save, watch } = board({ mutation: { invalidates: () => [list] } })
    watch(list.options)
    for (let item = 0; item < 50; item++) void add.execute(item)
    await settle()
    for (const [index, call] of save.calls.entries()) {
      expect(load.calls).toHaveLength(0)
      call.resolve(index % 3 ? ok() : err('No'))
      await settle()
    }
    expect([save.calls.length, load.calls.length]).toEqual([50, 1])
  })

  test('only marks a query that nobody watches', async () => {
    const { add, load, state } = board({ mutation: { mutationFn: ok } })
    await add.execute('b')
    expect([load.calls.length, state().isInvalidated]).toEqual([0, true])
  })

  test('is skipped under refetch: false', async () => {
    const { add, list, load, state, watch } = board({
      change: { refetch: false },
      mutation: { mutationFn: ok },
    })
    watch(list.options)
    await add.execute('b')
    await settle()
    expect(load.calls).toEqual([])
    expect(state()).toMatchObject({ data: ['a', 'b'], isInvalidated: false })
  })

  test("that another mutation's invalidates asks for waits for the last layer", async () => {
    const { add, defineMutation, list, load, save, watch } = board({ change: { refetch: false } })
    watch(list.options)
    void add.execute('b')
    await defineMutation({ mutationFn: ok, invalidates: [list] }).execute()
    await settle()
    expect(load.calls).toHaveLength(0)
    save.calls[0].resolve(ok())
    await settle()
    expect(load.calls).toHaveLength(1)
  })
})
