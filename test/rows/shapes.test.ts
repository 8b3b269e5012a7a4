import { defineRows, ok } from 'result-query'
import { describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { app, vote } from './app'

const row = (id, fields) => ({ id, votes: 0, ...fields })
const ids = (rows) => rows.map(({ id }) => id)

describe('a path', () => {
  test('may hold an index, and the array stays one', () => {
    const { query, edit, dataOf } = app()
    const view = query({ lists: [{ cards: [row(1)] }, { cards: [] }] })
    const rows = defineRows().in(view, { at: 'lists.0.cards' })
    edit(rows.put(row(2)))
    expect(dataOf(view)).toStrictEqual({ lists: [{ cards: [row(1), row(2)] }, { cards: [] }] })
  })

  test('skips what is missing or null on the way', () => {
    const { query, edit, dataOf } = app()
    const others = [null, {}, { cards: null }, 'text']
    const view = query({ lists: [...others, { cards: [null, row(1)] }] })
    edit(defineRows().in(view, { at: 'lists.*.cards' }).update(1, vote))
    expect(dataOf(view).lists).toStrictEqual([...others, { cards: [null, row(1, { votes: 1 })] }])
  })

  test('that ends at single rows follows update and put in every place, and nothing else', async () => {
    const { query, edit, dataOf } = app()
    const posts = [1, 2, 1].map((id, at) => ({ id: at, author: row(id) }))
    const feed = query({ posts })
    const authors = defineRows().in(feed, { at: 'posts.*.author' })
    const changed = edit(
      authors.update(1, vote),
      authors.put(row(2, { votes: 5 })),
      authors.put(row(3)),
      authors.remove(1),
    )
    expect(dataOf(feed).posts.map(({ author }) => author.votes)).toEqual([1, 5, 1])
    await changed.refuse()
    expect(dataOf(feed)).toEqual({ posts })
  })

  test('may go through two levels of lists', () => {
    const { query, edit, dataOf } = app()
    const view = query({
      boards: [
        { id: 'x', lists: [{ id: 'A', n: 1, cards: [row(1)] }], n: 1 },
        { id: 'y', lists: [{ id: 'B', n: 0, cards: [] }], n: 0 },
      ],
    })
    const cards = defineRows().in(view, {
      at: 'boards.*.lists.*.cards',
      parent: defineRows(),
      count: 'boards.*.n',
    })
    edit(cards.move(1, { to: 'B' }))
    expect(dataOf(view).boards.map(({ n, lists }) => [n, ids(lists[0].cards)])).toEqual([
      [0, []],
      [1, [1]],
    ])
  })
})

describe('several lists', () => {
  function keyed(options) {
    const tools = app()
    const view = tools.query({
      by: { todo: [row(1, { status: 'todo' })], done: [] },
      counts: { todo: 1, done: 0 },
    })
    const rows = defineRows().in(view, { at: 'by.*', count: 'counts.*', ...options })
    const shown = () => [
      ...Object.values(tools.dataOf(view).by).map(ids),
      tools.dataOf(view).counts,
    ]
    return { ...tools, view, rows, shown }
  }

  test('in a record have its keys as their holders', () => {
    const { rows, edit, shown } = keyed({ where: ({ status }, _, key) => status === key })
    edit(rows.update(1, { status: 'done' }), rows.put(row(2, { status: 'done' })))
    expect(shown()).toEqual([[], [1, 2], { todo: 0, done: 2 }])
  })

  test('in a record take its keys for the ids of their parents', () => {
    const { rows, edit, shown } = keyed({ parent: defineRows() })
    edit(rows.move(1, { to: 'done' }))
    expect(shown()).toEqual([[], [1], { todo: 0, done: 1 }])
  })

  test.each([undefined, () => true])('never all get a new row, with where: %s', async (where) => {
    const { rows, edit, mount, fetchesOf, shown, view } = keyed({ where })
    mount(view)
    await edit(rows.put(row(2)), rows.update(1, vote)).save()
    expect([shown(), fetchesOf(view).length]).toEqual([[[1], [], { todo: 1, done: 0 }], 1])
  })

  test('of a family have its input as their parent', () => {
    const { family, edit, dataOf } = app()
    const cardsOf = family(['A', [row(1)]], ['B', []])
    const cards = defineRows().in(cardsOf, { parent: defineRows() })
    edit(cards.move(1, { to: 'B' }), cards.put(row(2), { to: 'A' }), cards.put(row(3)))
    expect(['A', 'B'].map((id) => ids(dataOf(cardsOf(id))))).toEqual([[2], [1]])
  })

  test('may be the replies to rows of the same table', async () => {
    const { query, edit, dataOf } = app()
    const thread = query([])
    const comments = defineRows().in(thread, { where: ({ parentId }) => !parentId })
    comments.refers('parentId', comments).in(thread, { at: '*.replies', parent: comments })
    const top = edit(comments.draft({ id: -1, parentId: null, replies: [] }))
    edit(comments.draft({ id: -2, parentId: -1, replies: [] }))
    await top.save({ id: 7, parentId: null, replies: [] })
    expect(dataOf(thread)).toEqual([
      { id: 7, parentId: null, replies: [{ id: -2, parentId: 7, replies: [] }] },
    ])
  })
})

describe('wrapped rows', () => {
  const edge = (id, fields) => ({ cursor: `c${id}`, node: row(id, fields) })
  const wrap = (node) => ({ node, cursor: '' })

  test('come and go with their items, and one that moves keeps its own fields', async () => {
    const { query, edit, dataOf } = app()
    const feed = query({ edges: [edge(1), edge(2), edge(3)] })
    const rows = defineRows().in(feed, {
      at: 'edges.*.node',
      wrap,
      order: (a, b) => b.votes - a.votes,
    })
    const [, second] = dataOf(feed).edges
    const changed = edit(rows.remove(1), rows.update(3, vote), rows.draft(row(-1)))
    expect(dataOf(feed).edges).toEqual([edge(3, { votes: 1 }), edge(2), wrap(row(-1))])
    await changed.refuse()
    expect(dataOf(feed).edges).toEqual([edge(1), edge(2), edge(3)])
    expect(dataOf(feed).edges[1]).toBe(second)
  })

  test('need a * for their items', () => {
    expect(() => defineRows().in(app().query([]), { at: 'edges', wrap })).toThrow('wrap needs a *')
  })

  test('keep their embedded author’s saved name under a function edit', async () => {
    const { query, edit, poll, dataOf } = app()
    const withAuthor = (name) => ({ edges: [edge(1, { author: { id: 1, name } })] })
    const feed = query(withAuthor('Old'))
    const posts = defineRows().in(feed, { at: 'edges.*.node', wrap })
    const authors = defineRows().in(feed, { at: 'edges.*.node.author' })
    edit(posts.update(1, vote))
    await edit(authors.update(1, { name: 'New' })).save()
    await poll(feed, withAuthor('Newer'))
    expect(dataOf(feed).edges[0].node).toEqual(
      row(1, { votes: 1, author: { id: 1, name: 'Newer' } }),
    )
    edit(posts.put(row(1, { author: { id: 2, name: 'Other' } })))
    expect(dataOf(feed).edges[0].node.author.name).toBe('Other')
  })
})

describe('a view with more fields', () => {
  test('keeps them under a put and a push', () => {
    const { query, edit, push, dataOf } = app()
    const detail = query(row(1, { body: 'Text' }))
    const rows = defineRows().in(detail, { fill: false })
    push(rows.put(row(1, { votes: 1 })))
    expect(dataOf(detail)).toEqual(row(1, { votes: 1, body: 'Text' }))
    edit(rows.put(row(1, { votes: 2 })))
    expect(dataOf(detail)).toEqual(row(1, { votes: 2, body: 'Text' }))
  })

  test.each([
    [(given) => ({ ...given, body: '' }), [row(1, { body: '' })]],
    [false, []],
  ])('takes a new row as its fill says', async (fill, shown) => {
    const { query, edit, mount, fetchesOf, dataOf } = app()
    const view = query([])
    mount(view)
    await edit(defineRows().in(view, { fill }).draft(row(-1))).save(row(1))
    expect([dataOf(view), fetchesOf(view).length]).toEqual([shown, 1])
  })
})

describe('a count', () => {
  function counted(...pages) {
    const tools = app()
    const view = tools.paged(...pages)
    const rows = defineRows().in(view, { at: 'items', count: 'total', add: 'start' })
    return {
      ...tools,
      view,
      rows,
      totals: () => tools.dataOf(view).pages.map(({ total }) => total),
    }
  }
  const page = (items, total, next = null) => ({ items: items.map((id) => row(id)), total, next })

  test('changes in every page by the sum, and not for a row that is not loaded', () => {
    const { rows, edit, totals } = counted(page([1, 2], 9, 1), page([3], 9, 2))
    edit(rows.remove(1), rows.remove(3), rows.put(row(0)), rows.remove(8))
    expect(totals()).toEqual([8, 8])
  })

  test('has each edit once, whether a response has it or not', async () => {
    const { rows, edit, poll, totals, view } = counted(page([1, 2], 2))
    edit(rows.remove(1), rows.remove(2), rows.put(row(3)), rows.put(row(4)), rows.draft(row(-1)))
    for (const response of [page([1, 2], 2), page([3, 2], 2), page([7, 4, 3], 3)]) {
      await poll(view, response)
      expect(totals()).toEqual([3])
    }
  })
})

describe('numbered pages', () => {
  function numbered(options) {
    const tools = app()
    const search = tools.family(
      [{ page: 1 }, { items: [row(10), row(20)], total: 6 }],
      [{ page: 2 }, { items: [row(30), row(40)], total: 6 }],
    )
    const add = ({ page }) => (page === 1 ? 'start' : false)
    const rows = defineRows().in(search, { at: 'items', count: 'total', add, ...options })
    const shown = () =>
      [1, 2]
        .map((page) => tools.dataOf(search({ page })))
        .map(({ items, total }) => `${ids(items).join()} of ${total}`)
    return { ...tools, rows, shown }
  }

  test('take a new row where add says, and never one that is on another page', () => {
    const { rows, edit, push, shown } = numbered()
    edit(rows.draft(row(-1)))
    push(rows.put(row(30, { votes: 1 })))
    expect(shown()).toEqual(['-1,10,20 of 7', '30,40 of 6'])
  })

  test('with an order take it between two rows, or at the end that add names', () => {
    const { rows, edit, shown } = numbered({ order: (a, b) => a.id - b.id })
    edit(...[5, 25, 35, 45].map((id) => rows.put(row(id))))
    expect(shown()).toEqual(['5,10,20 of 7', '30,35,40 of 7'])
  })
})

describe('refetch: false', () => {
  function feed() {
    const tools = app()
    const view = tools.paged(
      ...Array.from({ length: 20 }, (_, id) => ({ items: [row(id)], next: id + 1 })),
    )
    tools.mount(view)
    const rows = defineRows().in(view, { at: 'items', refetch: false })
    return { ...tools, view, rows, first: () => tools.dataOf(view).pages[0].items[0] }
  }

  test('lets a like in 20 pages make no request but its own, with or without its echo', async () => {
    const { rows, edit, push, load, first } = feed()
    await edit(rows.update(0, vote)).save()
    await edit(rows.update(0, vote)).refuse()
    const liked = edit(rows.update(0, vote))
    push(rows.put(row(0, { votes: 2 })))
    await liked.save()
    expect([first().votes, load.calls.length]).toEqual([2, 0])
  })

  test('still refetches for invalidates', async () => {
    const { rows, defineMutation, load, view } = feed()
    await defineMutation({
      mutationFn: () => ok(),
      optimistic: () => [rows.update(0, vote)],
      invalidates: [view],
    }).execute()
    await settle()
    expect(load.calls).toHaveLength(1)
  })

  test('still refetches where a push could not be shown', async () => {
    const { rows, edit, push, load } = feed()
    const liked = edit(rows.update(0, vote))
    push(rows.put(row(0, { votes: 5 })))
    await liked.save()
    expect(load.calls).toHaveLength(1)
  })
})

describe('saved', () => {
  test('sets fields from the reply, at its edit’s place among the calls', async () => {
    const { query, edit, dataOf } = app()
    const view = query([row(1)])
    const rows = defineRows().in(view, { refetch: false })
    const liked = edit(
      rows.update(1, vote, { saved: ({ id }) => ({ likeId: id, title: 'Reply' }) }),
    )
    const renamed = edit(rows.update(1, { title: 'Later' }, { saved: () => undefined }))
    const added = edit(rows.put(row(2), { saved: (slug) => ({ slug }) }))
    await liked.save({ id: 9 })
    await added.save('two')
    const expected = [row(1, { votes: 1, likeId: 9, title: 'Later' }), row(2, { slug: 'two' })]
    expect(dataOf(view)).toEqual(expected)
    await renamed.save()
    expect(dataOf(view)).toEqual(expected)
  })

  test('that throws is reported, and the view is refetched in any case', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const { query, edit, mount, fetchesOf, dataOf } = app()
    const view = query([row(1)])
    mount(view)
    const rows = defineRows().in(view, { refetch: false })
    await edit(rows.update(1, vote, { saved: ({ id }) => ({ likeId: id }) })).save()
    expect([dataOf(view), fetchesOf(view).length]).toEqual([[row(1, { votes: 1 })], 1])
    expect(logged).toHaveBeenCalledWith(expect.any(TypeError))
  })
})
