import { applyPatch, err, ok, patch } from 'result-query'
import { describe, expect, test } from 'vitest'
import { settle } from '../support/async'
import { board } from './board'

const push = (list, item) => patch(list, (items) => [...items, item])
const shout = (list) => patch(list, (items) => items.map((item) => item.toUpperCase()))

describe('applyPatch', () => {
  test('writes underneath what is pending, and survives its rollback', async () => {
    const { add, client, list, save, shown } = board()
    void add.execute('b')
    applyPatch(client, push(list, 'pushed'))
    expect(shown()).toEqual(['a', 'pushed', 'b'])
    await settle()
    save.calls[0].resolve(err('No'))
    await settle()
    expect(shown()).toEqual(['a', 'pushed'])
  })

  test('with nothing pending writes, and neither refetches nor refreshes', async () => {
    const { client, hasListeners, list, load, state, watch } = board()
    client.setQueryData(list.queryKey, ['a'], { updatedAt: 5 })
    watch(list.options)
    applyPatch(client, push(list, 'pushed'))
    await settle()
    expect(state()).toMatchObject({ data: ['a', 'pushed'], dataUpdatedAt: 5 })
    expect([load.calls, hasListeners()]).toEqual([[], false])
  })

  test('is not undone by an older fetch', async () => {
    const { client, list, load, watch } = board()
    const { seen } = watch(list.options)
    void client.refetchQueries()
    applyPatch(client, push(list, 'pushed'))
    load.calls[0].resolve(ok(['a']))
    await settle()
    expect(seen).toEqual([['a'], ['a', 'pushed']])
    expect(load.calls).toHaveLength(2)
  })

  test('lets an overlapping answer land that already holds its change', async () => {
    const { client, list, load, shown, watch } = board()
    watch(list.options)
    void client.refetchQueries()
    applyPatch(client, shout(list))
    load.calls[0].resolve(ok(['A', 'FRESH']))
    await settle()
    expect([shown(), load.calls.length]).toEqual([['A', 'FRESH'], 1])
  })

  test('in onSuccess does not double the closing refetch', async () => {
    const { add, client, list, load, save, shown, watch } = board({
      mutation: { onSuccess: () => applyPatch(client, shout(list)) },
    })
    watch(list.options)
    void add.execute('b')
    await settle()
    save.calls[0].resolve(ok())
    await settle()
    load.calls[0].resolve(ok(['A', 'B']))
    await settle()
    expect([shown(), load.calls.length]).toEqual([['A', 'B'], 1])
  })

  test('in a steady run costs one more try, which lands with the writes on top', async () => {
    const { client, list, load, state, watch } = board()
    watch(list.options)
    void client.invalidateQueries()
    applyPatch(client, push(list, 'first'))
    load.calls[0].resolve(ok(['a', 'fresh']))
    await settle()
    applyPatch(client, push(list, 'second'))
    load.calls[1].resolve(ok(['a', 'fresh', 'first']))
    await settle()
    expect(state()).toMatchObject({ data: ['a', 'fresh', 'first', 'second'], isInvalidated: true })
    expect(load.calls).toHaveLength(2)
  })

  test('does not hold back a fetch that begins right after it', async () => {
    const { client, list, load, shown, watch } = board()
    watch(list.options)
    applyPatch(client, push(list, 'pushed'))
    void client.invalidateQueries()
    load.calls[0].resolve(ok(['fresh']))
    await settle()
    expect([shown(), load.calls.length]).toEqual([['fresh'], 1])
  })

  test('skips a query that has no data', () => {
    const { client, list, shown, watch } = board({ data: null })
    watch(list.options)
    applyPatch(client, push(list, 'pushed'))
    expect(shown()).toBeUndefined()
  })

  test('passes on what apply throws, and changes nothing', async () => {
    const { client, hasListeners, list, shown } = board()
    const broken = patch(list, (items) => items.missing.length)
    expect(() => applyPatch(client, broken)).toThrow(TypeError)
    await settle()
    expect([shown(), hasListeners()]).toEqual([['a'], false])
  })
})

describe('setQueryData while layers are pending', () => {
  test('is kept, and the refetch settles it even under refetch: false', async () => {
    const { add, client, list, load, save, watch } = board({ change: { refetch: false } })
    const { seen } = watch(list.options)
    void add.execute('b')
    client.setQueryData(list.queryKey, (items) => [...items, 'raw'])
    await settle()
    save.calls[0].resolve(err('No'))
    await settle()
    load.calls[0].resolve(ok(['a', 'raw']))
    await settle()
    expect(seen).toEqual([['a'], ['a', 'b'], ['a', 'b', 'raw'], ['a', 'raw']])
  })

  test.each([
    [{ staleTime: 'static' }, 1],
    [{ enabled: false }, 0],
  ])('on a query with %j causes %i refetches', async (query, count) => {
    const { add, client, list, load, save, state, watch } = board({ query })
    watch(list.options)
    void add.execute('b')
    client.setQueryData(list.queryKey, (items) => [...items, 'raw'])
    await settle()
    save.calls[0].resolve(err('No'))
    await settle()
    expect([load.calls.length, state().isInvalidated]).toEqual([count, true])
  })

  test('leaves later layers free to roll back', async () => {
    const { add, client, list, save, shown } = board()
    void add.execute('b')
    client.setQueryData(list.queryKey, (items) => [...items, 'raw'])
    void add.execute('c')
    await settle()
    save.calls[1].resolve(err('No'))
    await settle()
    expect(shown()).toEqual(['a', 'b', 'raw'])
  })
})
