import * as one from 'result-query'
import { controlled } from 'result-query/testing'
import { expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { board } from '../optimistic/board'

vi.resetModules()
const other = await import('../../src/index')

test.each([0, 1])('two copies share a query’s layers, when call %i is refused', async (refused) => {
  expect(other.patch).not.toBe(one.patch)
  const { client, list, add, save, load, shown, watch } = board()
  watch(list.options)
  const addOther = other.createQueryFactories(client).defineMutation({
    mutationFn: save,
    optimistic: (item) => [other.patch(list, (items) => [...items, item])],
  })
  void add.execute('b')
  void addOther.execute('c')
  await settle()
  save.calls[refused].resolve(one.err('No'))
  await settle()
  expect([shown(), load.calls.length]).toEqual([['a', refused ? 'b' : 'c'], 0])
  save.calls[1 - refused].resolve(one.err('No'))
  await settle()
  expect([shown(), load.calls.length]).toEqual([['a'], 1])
})

test('one copy’s mutation and applyPatch take the other’s row edits', async () => {
  const { client, list, shown, defineMutation } = board({ data: [] })
  const rows = other.defineRows().in(list)
  const save = controlled()
  const optimistic = (row) => [rows.draft(row)]
  const done = defineMutation({ mutationFn: save, optimistic }).execute({ id: -1 })
  one.applyPatch(client, rows.put({ id: 1 }))
  expect(shown()).toEqual([{ id: -1 }])
  await settle()
  save.calls[0].resolve(one.ok({ id: 1 }))
  await done
  expect(shown()).toEqual([{ id: 1 }])
})
