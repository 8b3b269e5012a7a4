// Where two features of rows meet.
import { defineRows, matching, ok } from 'result-query'
import { describe, expect, test, vi } from 'vitest'
import { app, boardOf, card, kanban, vote } from './app'
import { settle } from '../support/async'

const ids = (rows) => rows.map(({ id }) => id)
/** An updater that changes something beside the rows. */
const touch = (client, view) => client.setQueryData(view.queryKey, (d) => ({ ...d, seen: true }))

/** The first of two pages, with the most votes first. */
function ranking(options) {
  const tools = app()
  const items = [
    { id: 1, votes: 9 },
    { id: 2, votes: 5 },
  ]
  const view = tools.paged({ items, total: 4, next: 1 })
  const order = (a, b) => b.votes - a.votes
  const rows = defineRows().in(view, { at: 'items', count: 'total', order, ...options })
  return { ...tools, view, rows, pages: () => tools.dataOf(view).pages }
}

describe('in pages', () => {
  test('the last loaded row stays when a vote sorts it upwards', async () => {
    const { rows, edit, pages } = ranking({ refetch: false })
    await edit(rows.update(2, vote)).save()
    expect(ids(pages()[0].items)).toEqual([1, 2])
  })

  test('pages of single rows are refetched where one of them is null', async () => {
    const { paged, mount, edit, fetchesOf } = app()
    const view = paged({ pinned: { id: 1 }, next: 1 }, { pinned: null })
    const rows = defineRows().in(view, { at: 'pinned' })
    mount(view)
    await edit(rows.put({ id: 2 })).save()
    expect(fetchesOf(view)).toHaveLength(1)
  })

  test('a refused removal of the last loaded row rolls back after setQueryData', async () => {
    const { client, view, rows, edit, pages } = ranking()
    const removal = edit(rows.remove(2))
    touch(client, view)
    await removal.refuse()
    expect(ids(pages()[0].items)).toEqual([1, 2])
  })

  test('a refused removal goes back to its own page after setQueryData', async () => {
    const { client, paged, edit, dataOf } = app()
    const view = paged({ items: [{ id: 1 }], next: 1 }, { items: [{ id: 2 }, { id: 3 }] })
    const removal = edit(defineRows().in(view, { at: 'items' }).remove(2))
    touch(client, view)
    await removal.refuse()
    expect(dataOf(view).pages.map(({ items }) => ids(items))).toEqual([[1], [2, 3]])
  })

  test('a page that is read after a saved removal is refetched for its count', async () => {
    const { view, rows, mount, edit, answer, fetchesOf } = ranking({ refetch: false })
    const other = edit(rows.update(1, { title: 'x' }))
    await edit(rows.remove(2)).save()
    void mount(view).observer.fetchNextPage()
    await answer(view, {
      items: [
        { id: 3, votes: 2 },
        { id: 4, votes: 1 },
      ],
      total: 3,
    })
    await other.save()
    expect(fetchesOf(view).map(({ args }) => args[0].pageParam)).toEqual([1, 0])
  })

  test('a pushed row that turns out to be on the next page has its count refetched', async () => {
    const { paged, mount, push, answer, fetchesOf } = app()
    const view = paged({ items: [{ id: 1 }], total: 2, next: 1 })
    const rows = defineRows().in(view, { at: 'items', count: 'total', add: 'start' })
    push(rows.put({ id: 2 }))
    void mount(view).observer.fetchNextPage()
    await answer(view, { items: [{ id: 2 }], total: 2 })
    expect(fetchesOf(view).map(({ args }) => args[0].pageParam)).toEqual([1, 0])
  })
})

describe('in several lists', () => {
  test('a card goes back into its own wrapped list when a response has a new list', async () => {
    const { query, edit, poll, dataOf } = app()
    const edge = (id, ...cards) => ({ node: { id, cards } })
    const board = query({ edges: [edge('A', { id: 1 }), edge('B')] })
    const lists = defineRows().in(board, { at: 'edges.*.node', wrap: (node) => ({ node }) })
    const cards = defineRows().in(board, { at: 'edges.*.node.cards', parent: lists })
    const move = edit(cards.move(1, { to: 'B' }))
    const response = { edges: [edge('Z'), edge('A', { id: 1 }), edge('B')] }
    await poll(board, structuredClone(response))
    await move.refuse()
    expect(dataOf(board)).toEqual(response)
  })

  test('a card stays in its group without an id when a response has a new group', async () => {
    const { query, edit, poll, dataOf } = app()
    const group = (day, ...all) => ({ day, cards: all.map((id) => ({ id })) })
    const days = query([group('Tue', 1, 2)])
    const cards = defineRows().in(days, { at: '*.cards', order: 'manual' })
    edit(cards.move(2, { before: 1 }))
    await poll(days, [group('Mon'), group('Tue', 1, 2)])
    expect(dataOf(days)).toEqual([group('Mon'), group('Tue', 2, 1)])
  })

  test('a card that changes its list stays with its user', () => {
    const { query, edit, dataOf } = app()
    const one = { id: 1, listId: 'A', userId: 'U' }
    const board = query([
      { id: 'A', cards: [one] },
      { id: 'B', cards: [] },
    ])
    const team = query([{ id: 'U', cards: [one] }])
    const [lists, users] = [defineRows().in(board), defineRows().in(team)]
    const cards = defineRows()
      .refers('listId', lists)
      .refers('userId', users)
      .in(board, { at: '*.cards', parent: lists })
      .in(team, { at: '*.cards', parent: users })
    edit(cards.update(1, { listId: 'B' }))
    expect(ids(dataOf(team)[0].cards)).toEqual([1])
  })

  test.each(['draft', 'push'])('a %s for a key that the record lacks refetches it', async (way) => {
    const { query, mount, edit, push, fetchesOf } = app()
    const groups = query({ todo: [{ id: 1, status: 'todo' }] })
    const rows = defineRows().in(groups, { at: '*', where: (row, _, key) => row.status === key })
    mount(groups)
    if (way === 'push') push(rows.update(1, { status: 'done' }))
    else await edit(rows.draft({ id: -1, status: 'done' })).save({ id: 2, status: 'done' })
    await settle()
    expect(fetchesOf(groups)).toHaveLength(1)
  })

  test('a move shows in a family with `parent` whose lists are at a path', () => {
    const { family, edit, dataOf } = app()
    const column = family(['A', { items: [card('a', 'A')] }], ['B', { items: [] }])
    const lists = defineRows()
    const cards = defineRows().refers('listId', lists).in(column, { at: 'items', parent: lists })
    edit(cards.move('a', { to: 'B' }))
    expect(['A', 'B'].map((id) => ids(dataOf(column(id)).items))).toEqual([[], ['a']])
  })

  test('a row enters a second list that `where` now names', () => {
    const { query, edit, dataOf } = app()
    const byTag = query({ a: [{ id: 1, tags: ['a'] }], b: [], c: [] })
    const rows = defineRows().in(byTag, { at: '*', where: (row, _, tag) => row.tags.includes(tag) })
    edit(rows.update(1, { tags: ['a', 'b'] }))
    expect(Object.values(dataOf(byTag)).map(ids)).toEqual([[1], [1], []])
  })
})

describe('with a reply', () => {
  test('a field from `saved` takes a row into the view that it then fits', async () => {
    const { family, edit, dataOf } = app()
    const by = family(['todo', [{ id: 1, status: 'todo' }]], ['done', []])
    const rows = defineRows().in(by, { where: (row, key) => row.status === key, refetch: false })
    await edit(rows.update(1, { left: 0 }, { saved: (status) => ({ status }) })).save('done')
    expect([ids(dataOf(by('todo'))), ids(dataOf(by('done')))]).toEqual([[], [1]])
  })

  test('a parent’s id from `saved` beats the one of the call', async () => {
    const { cards, edit, text } = kanban('A:a B: C:')
    await edit(cards.update('a', { listId: 'B' }, { saved: (listId) => ({ listId }) })).save('C')
    expect(text()).toBe('A: B: C:a')
  })

  test('a removed mutation sends nothing after its second wait', async () => {
    const { client, query, edit, defineMutation } = app()
    const rows = defineRows().in(query([]))
    const [a, b] = [edit(rows.draft({ id: 'a' })), edit(rows.draft({ id: 'b' }))]
    const send = vi.fn(() => ok())
    const link = defineMutation({
      mutationKey: ['link'],
      optimistic: () => [rows.update('a', { next: 'b' }), rows.update('b', { previous: 'a' })],
      mutationFn: async () => {
        await rows.whenSaved('a', (id) => ok(id))
        return rows.whenSaved('b', send)
      },
    })
    link.execute().catch(() => {})
    await settle()
    await a.save({ id: 'A' })
    const cache = client.getMutationCache()
    cache.remove(cache.find({ mutationKey: ['link'] }))
    await b.save({ id: 'B' })
    expect(send).not.toHaveBeenCalled()
  })

  test('1,000 puts do not take the key of the only draft', async () => {
    const { query, edit } = app()
    const rows = defineRows().in(query([]))
    await edit(rows.draft({ id: 'draft' })).save({ id: 'saved' })
    await edit(...Array.from({ length: 1000 }, (_, at) => rows.put({ id: `p${at}` }))).save()
    expect(rows.keyOf({ id: 'saved' })).toBe('draft')
  })
})

describe('with a push', () => {
  test('a teammate’s move is no echo of one from 12 moves ago', async () => {
    const { board, cards, edit, poll, push, text } = kanban('A:a B: C:')
    for (const to of 'BCACACACACACA') await edit(cards.move('a', { to, before: null })).save()
    await poll(board, boardOf('A:a B: C:'))
    push(cards.move('a', { to: 'B', before: null }))
    expect(text()).toBe('A: B:a C:')
  })

  test('a teammate’s move is no echo of a refused one', async () => {
    const { board, cards, edit, poll, push, text } = kanban('A:a B:')
    await edit(cards.move('a', { to: 'B', before: null })).refuse()
    await poll(board, boardOf('A:a B:'))
    push(cards.move('a', { to: 'B', before: null }))
    expect(text()).toBe('A: B:a')
  })

  test('a view that is added after a push keeps it from a lagging response', async () => {
    const { query, push, poll, dataOf } = app()
    const [first, lazy] = [query([{ id: 1, v: 1 }]), query([{ id: 1, v: 1 }])]
    const rows = defineRows({ version: 'v' }).in(first)
    push(rows.put({ id: 1, v: 2 }))
    await settle()
    rows.in(lazy)
    await poll(lazy, [{ id: 1, v: 1 }])
    expect(dataOf(lazy)).toEqual([{ id: 1, v: 2 }])
  })

  test('a row that a draft hides outlasts a setQueryData', async () => {
    const { client, board, cards, edit, push, text } = kanban('A: B:')
    const draft = edit(cards.draft(card('x', 'A')))
    push(cards.put(card('z', 'B')))
    touch(client, board)
    await draft.save(card('y', 'A'))
    expect(text()).toBe('A:y B:z')
  })
})

test('two matchings whose predicates come from one function are two views', () => {
  const { client, edit } = app()
  for (const name of 'ab') client.setQueryData(['todos', name], [{ id: 1 }])
  const only = (name) => matching({ queryKey: ['todos'], predicate: (q) => q.queryKey[1] === name })
  edit(defineRows().in(only('a')).in(only('b')).remove(1))
  expect(client.getQueryData(['todos', 'a'])).toEqual([])
})
