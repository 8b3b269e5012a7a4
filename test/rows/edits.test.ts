import { defineRows, patch } from 'result-query'
import { describe, expect, test } from 'vitest'
import { settle } from '../support/async'
import { task, tasks } from './tasks'

const vote = ({ votes }) => ({ votes: votes + 1 })

describe('an update', () => {
  test('shows in every view, and a refusal takes away its own fields only', async () => {
    const { rows, edit, shown, list, one, byStatus, pages } = tasks()
    const renamed = edit(rows.update(1, { title: 'New' }))
    edit(rows.update(1, vote))
    const seen = () =>
      [list, one(1), byStatus('todo'), pages].map(
        (view) => `${shown(view, 'title')[0]} ${shown(view, 'votes')[0]}`,
      )
    expect(seen()).toEqual(Array(4).fill('New 1'))
    await renamed.refuse()
    expect(seen()).toEqual(Array(4).fill('t1 1'))
  })

  test('moves a row to its place in another view, and back, with no refused change', async () => {
    const data = [task(1, { status: 'done' }), task(2), task(3, { status: 'done' })]
    const { rows, edit, shown, byStatus } = tasks({ data })
    const columns = () => ['todo', 'done'].map((status) => shown(byStatus(status), 'title').join())
    const renamed = edit(rows.update(2, { title: 'New' }))
    const moved = edit(rows.update(2, { status: 'done' }))
    expect(columns()).toEqual(['', 't1,New,t3'])
    await renamed.refuse()
    expect(columns()).toEqual(['', 't1,t2,t3'])
    await moved.refuse()
    expect(columns()).toEqual(['t2', 't1,t3'])
  })

  test('keeps the identity of other rows, and neither writes nor refetches other views', async () => {
    const { rows, edit, dataOf, mount, fetchesOf, list, one, byStatus } = tasks()
    const untouched = [one(2), byStatus('done')]
    const watchers = [list, ...untouched].map(mount)
    const before = dataOf(list)
    await edit(rows.remove(1), rows.update(3, vote)).save()
    expect(dataOf(list)[0]).toBe(before[1])
    expect(watchers.map(({ seen }) => seen.length > 1)).toEqual([true, false, false])
    expect([list, ...untouched].map((view) => fetchesOf(view).length)).toEqual([1, 0, 0])
  })

  test('does not take the reply for the row, so the later call wins', async () => {
    const { rows, edit, shown, list } = tasks()
    const [first, second] = ['First', 'Second'].map((title) => edit(rows.update(1, { title })))
    await second.save(task(1, { title: 'Second' }))
    await first.save(task(1, { title: 'First' }))
    expect(shown(list, 'title')[0]).toBe('Second')
  })

  test('with fields lets a response through, for that row too', async () => {
    const { rows, edit, poll, dataOf, list } = tasks()
    edit(rows.update(1, { title: 'New' }))
    await poll(list, [task(1, { votes: 5 }), task(4)])
    expect(dataOf(list)).toEqual([task(1, { title: 'New', votes: 5 }), task(4)])
  })

  test('with a function keeps only that row of a response out', async () => {
    const { rows, edit, poll, shown, list } = tasks()
    edit(rows.update(1, vote))
    await poll(list, [task(1, { votes: 1 }), task(2, { votes: 7 })])
    expect(shown(list, 'votes')).toEqual([1, 7])
  })

  test('with a function counts once in a view that the row left and came back to', async () => {
    const { rows, edit, mount, answer, shown, list, byStatus } = tasks({ data: [task(1)] })
    for (const view of [list, byStatus('todo')]) mount(view)
    const fields = [{ status: 'done' }, { status: 'todo' }, vote]
    for (const call of fields.map((one) => edit(rows.update(1, one)))) await call.save()
    await answer(list, [task(1, { votes: 1 })])
    expect(shown(byStatus('todo'), 'votes')).toEqual([1])
  })
})

test('a + 1 stays above an earlier edit of its field when another view is refetched', async () => {
  const { rows, edit, mount, answer, shown, list, one } = tasks({ data: [task(1, { votes: 9 })] })
  for (const view of [list, one(1)]) mount(view)
  for (const call of [{ votes: 0 }, vote].map((to) => edit(rows.update(1, to)))) await call.save()
  await answer(list, [task(1, { votes: 1 })])
  expect(shown(one(1), 'votes')).toEqual([1])
})

test('a later saved date wins over an earlier pending one, also after a poll', async () => {
  const { rows, edit, poll, shown, list } = tasks({ data: [task(1)] })
  const [, later] = [1, 2].map((time) => edit(rows.update(1, { due: new Date(time) })))
  await later.save()
  await poll(list, [task(1, { due: new Date(2) })])
  expect(shown(list, 'due')).toEqual([new Date(2)])
})

test('a reply that setQueryData writes goes under the other pending edits', () => {
  const { client, rows, edit, dataOf, one } = tasks()
  edit(rows.update(1, vote), rows.update(1, { status: 'done' }))
  const edited = task(1, { votes: 1, status: 'done' })
  for (const written of [task(1), (shown) => ({ ...shown })]) {
    client.setQueryData(one(1).queryKey, written)
    expect(dataOf(one(1))).toEqual(edited)
  }
})

describe('initialData that is copied from what a list shows', () => {
  test('has each pending edit once, and loses a refused one', async () => {
    const { client, rows, edit, mount, dataOf, list, one } = tasks()
    client.removeQueries(one(1))
    const renamed = edit(rows.update(1, { title: 'New' }))
    edit(rows.update(1, vote))
    mount(one(1).with({ initialData: () => dataOf(list)[0] }))
    expect(dataOf(one(1))).toEqual(task(1, { title: 'New', votes: 1 }))
    await renamed.refuse()
    expect(dataOf(one(1))).toEqual(task(1, { votes: 1 }))
  })

  test('loses a refused draft', async () => {
    const { client, rows, edit, mount, dataOf, shown, list, byStatus } = tasks({ data: [] })
    client.removeQueries(byStatus('todo'))
    const draft = edit(rows.draft(task(-1)))
    mount(byStatus('todo').with({ initialData: () => dataOf(list) }))
    expect(shown(byStatus('todo'))).toEqual([-1])
    await draft.refuse()
    expect(shown(byStatus('todo'))).toEqual([])
  })
})

test('a response keeps the identity of untouched pages, and of what is beside the rows', async () => {
  const { client, rows, edit, mount, answer, dataOf, pages } = tasks()
  const pageOf = (row, next) => ({ items: [row], next, author: { name: 'Ada' } })
  const before = { pages: [pageOf(task(1), 1), pageOf(task(2), null)], pageParams: [0, 1] }
  client.setQueryData(pages.queryKey, before)
  const [first, second] = dataOf(pages).pages
  mount(pages)
  await edit(rows.update(1, vote)).save()
  await answer(pages, pageOf(task(1, { votes: 5 }), 1))
  await answer(pages, pageOf(task(2), null))
  expect(dataOf(pages).pages[0].author).toBe(first.author)
  expect(dataOf(pages).pages[1]).toBe(second)
})

test('a remove takes the row out of lists, and a single-row view keeps it', async () => {
  const { rows, edit, shown, list, one, pages } = tasks()
  const removed = edit(rows.remove(2))
  expect([list, pages, one(2)].map((view) => shown(view))).toEqual([[1, 3], [1], [2]])
  await removed.refuse()
  expect([list, pages].map((view) => shown(view).join())).toEqual(['1,2,3', '1,2'])
})

describe('a new row', () => {
  test.each([
    [undefined, [1, 9]],
    [{ add: 'start' }, [9, 1]],
    [{ add: false }, [1]],
    [{ where: ({ id }) => id < 5 }, [1]],
    [{ order: (a, b) => b.id - a.id }, [9, 1]],
  ])('goes where the view says, with %o', (options, ids) => {
    const { edit, shown, list } = tasks({ data: [task(1)] })
    edit(defineRows().in(list, options).put(task(9)))
    expect(shown(list)).toEqual(ids)
  })

  test('goes in no member of a family without where, but its rows are edited there', () => {
    const { edit, shown, byStatus } = tasks({ data: [task(1)] })
    const rows = defineRows().in(byStatus)
    edit(rows.put(task(9)), rows.update(1, vote))
    expect(shown(byStatus('todo'), 'votes')).toEqual([1])
  })

  test('shows in pages only once its place is loaded, and leaves the total alone', async () => {
    const { rows, edit, shown, dataOf, mount, answer, pages } = tasks()
    edit(rows.put(task(1.5)), rows.put(task(9)))
    expect(shown(pages)).toEqual([1, 1.5, 2])
    void mount(pages).observer.fetchNextPage()
    await answer(pages, { items: [task(3)], next: null })
    expect(shown(pages)).toEqual([1, 1.5, 2, 3, 9])
    expect(dataOf(pages).pages[0].total).toBe(3)
  })

  test.each([
    [undefined, [9, 1]],
    [3, [1]],
  ])('goes at the start of pages with another first parameter, under maxPages: %s', (max, ids) => {
    const { client, edit, shown, pages } = tasks({ data: [task(1)] })
    const fromNow = pages.with({ initialPageParam: 1234, maxPages: max })
    edit(defineRows().in(fromNow, { at: 'items', add: 'start' }).put(task(9)))
    expect([shown(pages), client.isFetching()]).toEqual([ids, 0])
  })

  test('whose id the client made never shows twice, not even in a first load', async () => {
    const { client, rows, edit, poll, shown, list } = tasks()
    client.removeQueries(list)
    edit(rows.put(task(9)))
    await poll(list, [task(1), task(9)])
    expect(shown(list)).toEqual([1, 9])
  })
})

test('row edits and plain patches mix in one mutation and on one query', async () => {
  const { rows, edit, shown, dataOf, pages } = tasks()
  const count = patch(pages, (data) => ({
    ...data,
    pages: data.pages.map((page) => ({ ...page, total: page.total - 1 })),
  }))
  const [first] = [1, 2].map((id) => edit(rows.remove(id), count))
  expect([shown(pages), dataOf(pages).pages[0].total]).toEqual([[], 1])
  await first.refuse()
  expect([shown(pages), dataOf(pages).pages[0].total]).toEqual([[1], 2])
})

test('a view that is added while an edit is pending is refetched after it', async () => {
  const { edit, mount, fetchesOf, list } = tasks()
  const rows = defineRows()
  const renamed = edit(rows.update(1, { title: 'New' }))
  rows.in(list)
  mount(list)
  await renamed.save()
  expect(fetchesOf(list)).toHaveLength(1)
})

test('a view that is added again takes its own place', () => {
  const { rows, edit, shown, list } = tasks({ data: [task(1)] })
  rows.in(list.with({}), { add: 'start' })
  edit(rows.update(1, vote), rows.put(task(2)))
  expect(shown(list, 'votes')).toEqual([0, 1])
})

test('rows go by the id field that is given, at a dotted path', async () => {
  const { client, edit, dataOf, list } = tasks()
  client.setQueryData(list.queryKey, { data: { user: { slug: 'ada', name: 'Ada' } } })
  const users = defineRows({ id: 'slug' }).in(list, { at: 'data.user' })
  edit(users.update('ada', { name: 'Ada L.' }), users.update('bob', { name: 'Bob' }))
  await settle()
  expect(dataOf(list)).toEqual({ data: { user: { slug: 'ada', name: 'Ada L.' } } })
})
