import { defineRows, ok } from 'result-query'
import { expect, test, vi } from 'vitest'
import { task, tasks } from './tasks'

test.each([undefined, null, NaN, {}])(
  'a row with the id %o fails its mutation unsent',
  async (id) => {
    const { rows, defineMutation, shown, list } = tasks()
    const mutationFn = vi.fn(ok)
    for (const edit of [rows.put, rows.draft]) {
      const optimistic = () => [rows.remove(1), edit({ id })]
      const { error } = await defineMutation({ mutationFn, optimistic }).execute()
      expect(error.cause.message).toContain(`A row's "id" must be a string or a number`)
    }
    expect([mutationFn.mock.calls, shown(list)]).toEqual([[], [1, 2, 3]])
  },
)

test('what a list holds besides rows is left alone', () => {
  const { client, edit, dataOf, list } = tasks()
  const others = [null, 'Heading', { title: 'No id' }]
  client.setQueryData(list.queryKey, [...others, task(1)])
  const rows = defineRows().in(list)
  edit(rows.remove(1), rows.draft(task(-1)))
  expect(dataOf(list)).toEqual([...others, task(-1)])
})

test.each([
  [7, '7', 'The id 7 is a string here, but a number in the cached row'],
  ['7', 7, 'The id 7 is a number here, but a string in the cached row'],
])('the cached id %o is not taken for %o', async (cached, given, message) => {
  const { rows, edit, push, dataOf, list } = tasks({ data: [task(cached)] })
  const { error } = await edit(rows.put(task(8)), rows.remove(given)).result
  expect(error.cause.message).toBe(message)
  expect(() => push(rows.put(task(given)))).toThrow(message)
  expect(dataOf(list)).toEqual([task(cached)])
})

test('where both 7 and "7" are cached, they are two rows', () => {
  const { rows, edit, shown, list } = tasks({ data: [task(7), task('7')] })
  edit(rows.remove('7'))
  expect(shown(list)).toEqual([7])
})

test.each([0, ''])('%o is an id like any other', async (id) => {
  const { rows, edit, push, dataOf, list } = tasks({ data: [] })
  await edit(rows.draft(task(-1))).save(task(id))
  push(rows.update(id, { votes: 1 }))
  expect(dataOf(list)).toEqual([task(id, { votes: 1 })])
  expect(await rows.whenSaved(-1, ok)).toEqual(ok(id))
  await edit(rows.remove(id)).save()
  await edit(rows.draft(task(id))).save(task(5))
  expect(dataOf(list).map(rows.keyOf)).toEqual([id])
})

test('an edit of a row that no view holds changes nothing, and shows once the row loads', async () => {
  const { rows, edit, push, poll, dataOf, shown, list, one } = tasks()
  const before = dataOf(list)
  const renamed = edit(rows.update(9, { title: 'New' }), rows.remove(8))
  push(rows.update(7, { title: 'Pushed' }))
  expect(dataOf(list)).toBe(before)
  await poll(one(9), task(9))
  expect(shown(one(9), 'title')).toEqual(['New'])
  await renamed.save()
  expect(await renamed.result).toEqual(ok())
})

test('a view whose data, list or page is null stays so, and is refetched', async () => {
  const { client, rows, edit, mount, dataOf, fetchesOf, list, one, pages } = tasks()
  const paged = { pages: [null, { items: null }], pageParams: [0, 1] }
  const cases = [
    [list, null],
    [one(1), null],
    [pages, paged],
  ]
  for (const [view, data] of cases) client.setQueryData(view.queryKey, data)
  mount(list)
  await edit(rows.put(task(9)), rows.update(1, { title: 'New' }), rows.remove(2)).save()
  for (const [view, data] of cases) expect(dataOf(view)).toEqual(data)
  expect(fetchesOf(list)).toHaveLength(1)
})

test('a draft cannot take the id of another row or of a pending draft', async () => {
  const { rows, edit, shown, list } = tasks()
  edit(rows.draft(task(-1)))
  for (const id of [1, -1]) {
    const { error } = await edit(rows.draft(task(id))).result
    expect(error.cause.message).toContain('A draft needs an id of its own')
  }
  expect(shown(list)).toEqual([1, 2, 3, -1])
})

test('an update whose function throws fails its mutation, and later edits work', async () => {
  const { client, rows, edit, shown, list } = tasks()
  const { error } = await edit(rows.update(1, () => JSON.parse(''))).result
  expect(error.cause).toBeInstanceOf(SyntaxError)
  edit(rows.update(1, { title: 'New' }))
  expect([shown(list, 'title')[0], client.isMutating(rows.pending(1))]).toEqual(['New', 1])
})

test('applyPatch takes no draft, and a view must be a definition', () => {
  const { rows, push, list } = tasks()
  expect(() => push(rows.draft(task(-1)))).toThrow('applyPatch takes no draft')
  expect(() => rows.in(list.queryKey)).toThrow('A view must be a query definition or a family')
})
