import { defineRows, ok } from 'result-query'
import { describe, expect, test } from 'vitest'
import { settle } from '../support/async'
import { app, boardOf, card, kanban, vote } from './app'

const list = (id) => boardOf(`${id}:`).lists[0]

describe('a move', () => {
  test.each([
    [{ before: 'a' }, 'A:bac B:de'],
    [{ before: null }, 'A:acb B:de'],
    [{ to: 'B', before: 'e' }, 'A:ac B:dbe'],
    [{ to: 'B' }, 'A:ac B:deb'],
    [{ to: 'A' }, 'A:abc B:de'],
    [{ before: 'b' }, 'A:abc B:de'],
    [{ before: 'e' }, 'A:abc B:de'],
    [{ before: 'nobody' }, 'A:abc B:de'],
    [{ to: 'B', before: 'nobody' }, 'A:ac B:deb'],
    [{ to: 'nowhere' }, 'A:ac B:de'],
    [{}, 'A:abc B:de'],
  ])('with %o shows %s, and goes home if it is refused', async (place, shown) => {
    const { cards, edit, text } = kanban()
    const moved = edit(cards.move('b', place))
    expect(text()).toBe(shown)
    await moved.refuse()
    expect(text()).toBe('A:abc B:de')
  })

  test('makes new objects of its two lists and its card, and of nothing else', () => {
    const { cards, edit, dataOf, board } = kanban('A:abc B:de C:f')
    const objects = () => dataOf(board).lists.flatMap((one) => [one, ...one.cards])
    const before = objects()
    edit(cards.move('a', { to: 'B', before: 'd' }))
    expect(
      objects()
        .filter((one) => !before.includes(one))
        .map(({ id }) => id),
    ).toEqual(['A', 'B', 'a'])
  })

  test('that is refused goes home alone', async () => {
    const { cards, lists, edit, text } = kanban()
    const first = edit(cards.move('a', { to: 'B', before: 'd' }))
    edit(cards.move('c', { to: 'B', before: 'a' }), lists.move('B', { before: 'A' }))
    expect(text()).toBe('B:cade A:b')
    await first.refuse()
    expect(text()).toBe('B:dec A:ab')
  })

  test('is what setting the parent’s id does', () => {
    const { cards, edit, text } = kanban()
    edit(
      cards.update('a', { listId: 'B' }),
      cards.update('b', () => ({ listId: 'B' })),
      cards.put(card('d', 'A')),
    )
    expect(text()).toBe('A:cd B:eab')
  })

  test('sets the parent’s id in views without a parent, which ignore its place', () => {
    const { cards, query, family, edit, dataOf } = kanban()
    const all = query([card('a', 'A'), card('b', 'A')])
    const ofList = family(['A', [card('b', 'A')]], ['B', []])
    cards.in(all).in(ofList, { where: (row, id) => row.listId === id })
    edit(cards.move('b', { to: 'B', before: 'a' }))
    expect([all, ofList('A'), ofList('B')].map(dataOf)).toEqual([
      [card('a', 'A'), card('b', 'B')],
      [],
      [card('b', 'B')],
    ])
  })

  test('takes a card from one board to another, and refetches no third', async () => {
    const { family, edit, mount, fetchesOf, dataOf, textOf } = kanban()
    const boards = family([1, boardOf('A:a')], [2, boardOf('B:b')], [3, boardOf('C:c')])
    const lists = defineRows().in(boards, { at: 'lists' })
    const options = {
      at: 'lists.*.cards',
      parent: lists,
      order: 'manual',
      count: 'lists.*.cardCount',
    }
    const cards = defineRows().refers('listId', lists).in(boards, options)
    const members = [1, 2, 3].map(boards)
    members.forEach(mount)
    await edit(cards.move('a', { to: 'B', before: 'b' }), cards.put(card('n', 'B'))).save()
    expect(members.map((one) => textOf(dataOf(one)))).toEqual(['A:', 'B:abn', 'C:c'])
    expect(members.map((one) => fetchesOf(one).length)).toEqual([1, 1, 0])
  })

  test('of a row that no view holds changes nothing, and is followed by a refetch', async () => {
    const { cards, edit, mount, fetchesOf, dataOf, board } = kanban()
    const before = dataOf(board)
    mount(board)
    await edit(cards.move('z', { to: 'B', before: 'd' })).save()
    expect([dataOf(board) === before, fetchesOf(board).length]).toEqual([true, 1])
  })

  test('of an id that two lists have leaves one row', () => {
    const { cards, edit, text, dataOf, board } = kanban('A:ab B:a C:')
    edit(cards.update('a', vote))
    expect(dataOf(board).lists.map((one) => one.cards[0]?.votes)).toEqual([1, 1, undefined])
    edit(cards.move('a', { to: 'C' }))
    expect(text()).toBe('A:b B: C:a')
  })

  test.each([{ to: {} }, { before: NaN }])('to %o fails, and names the cause', (place) => {
    expect(() => kanban().cards.move('a', place)).toThrow('must be a string or a number')
  })

  test('before "2", where the cache has 2, fails', async () => {
    const { query, edit } = app()
    const rows = defineRows().in(query([{ id: 1 }, { id: 2 }]), { order: 'manual' })
    const { error } = await edit(rows.move(1, { before: '2' })).result
    expect(error.cause.message).toContain('The id 2 is a string here')
  })

  test('into pages enters in front of its anchor, and leaves for an end that is not loaded', () => {
    const { query, paged, edit, dataOf } = app()
    const pages = paged({ items: [{ id: 1 }, { id: 2 }], total: 9, next: 1 })
    const rows = defineRows()
      .in(pages, { at: 'items', order: 'manual', count: 'total' })
      .in(query({ id: 7 }))
    edit(rows.move(7, { before: 2 }), rows.move(1, { before: null }))
    expect(dataOf(pages).pages[0]).toMatchObject({ items: [{ id: 7 }, { id: 2 }], total: 9 })
  })
})

describe('moves under a response', () => {
  test.each(['A:abcd', 'A:bacd', 'A:acdb'])(
    'are right whichever of them %s has',
    async (response) => {
      const { cards, edit, poll, text, board } = kanban('A:abcd')
      const [first] = [cards.move('b', { before: 'a' }), cards.move('b', { before: null })].map(
        (one) => edit(one),
      )
      await poll(board, boardOf(response))
      expect(text()).toBe('A:acdb')
      await first.refuse()
      expect(text()).toBe('A:acdb')
    },
  )

  test.each(['A:abcd', 'A:bcad', 'A:dbca'])(
    'keep an anchor that has moved since, in %s',
    async (response) => {
      const { cards, edit, poll, text, board } = kanban('A:abcd')
      edit(cards.move('a', { before: 'd' }))
      edit(cards.move('d', { before: 'b' }))
      await poll(board, boardOf(response))
      expect(text()).toBe('A:dbca')
    },
  )

  test('keep an anchor that was removed since', async () => {
    const { cards, edit, poll, text, board } = kanban('A:abcd')
    edit(cards.move('d', { before: 'b' }))
    edit(cards.remove('b'))
    await poll(board, boardOf('A:adcx'))
    expect(text()).toBe('A:adcx')
  })

  test('are refetched under refetch: false if a teammate removes their anchor', async () => {
    const { query, mount, edit, push, answer, dataOf } = app()
    const rowsOf = (ids) => [...ids].map((id) => ({ id }))
    const view = query(rowsOf('abc'))
    const rows = defineRows().in(view, { order: 'manual', refetch: false })
    mount(view)
    const move = edit(rows.move('a', { before: 'c' }))
    push(rows.remove('c'))
    await move.save()
    await answer(view, rowsOf('ba'))
    expect(dataOf(view)).toEqual(rowsOf('ba'))
  })

  test('go home after a setQueryData that has them in it', async () => {
    const { client, cards, edit, text, board } = kanban()
    const moved = edit(
      cards.move('a', { to: 'B', before: 'e' }),
      cards.draft(card('n', 'A')),
      cards.remove('c'),
    )
    client.setQueryData(board.queryKey, (old) => ({ ...structuredClone(old), name: 'New' }))
    expect(text()).toBe('A:bn B:dae')
    await moved.refuse()
    expect(text()).toBe('A:abc B:de')
  })
})

describe('a pushed move', () => {
  test('goes under the pending ones', async () => {
    const { cards, edit, push, text } = kanban()
    const mine = edit(cards.move('a', { to: 'B', before: 'd' }))
    push(cards.move('a', { before: null }))
    push(cards.move('d', { to: 'B', before: null }))
    expect(text()).toBe('A:bc B:ead')
    await mine.refuse()
    expect(text()).toBe('A:bca B:ed')
  })

  test('that repeats an earlier move of this client changes nothing', async () => {
    const { cards, edit, push, mount, answer, text, board } = kanban('A:abcd')
    mount(board)
    const moves = [cards.move('a', { before: 'd' }), cards.move('d', { before: 'b' })]
    for (const move of moves) await edit(move).save()
    await answer(board, boardOf('A:dbca'))
    for (const move of moves) {
      push(move)
      expect(text()).toBe('A:dbca')
    }
  })

  test('that only repeats the place of an earlier move still brings its fields', async () => {
    const { cards, edit, push, dataOf, board } = kanban('A:ab')
    await edit(cards.move('a', { before: null })).save()
    push(cards.put({ ...card('a', 'A'), votes: 5 }, { before: null }))
    expect(dataOf(board).lists[0].cards[1].votes).toBe(5)
  })

  test('of a card that no view holds refetches the board that it comes to', async () => {
    const { cards, push, mount, fetchesOf, board } = kanban()
    mount(board)
    for (const to of ['elsewhere', 'B']) {
      push(cards.move('z', { to }))
      await settle()
      expect(fetchesOf(board)).toHaveLength(to === 'B' ? 1 : 0)
    }
  })
})

test('a row whose removal was pushed stays away when the user’s own is refused', async () => {
  const { cards, edit, push, text } = kanban('A:ab')
  const removed = edit(cards.remove('a'))
  push(cards.remove('a'))
  await removed.refuse()
  expect(text()).toBe('A:b')
})

describe('a draft', () => {
  test('goes where its place says, or its parent’s id, and else waits for the refetch', () => {
    const { cards, edit, text } = kanban()
    edit(
      cards.draft(card('x'), { to: 'B', before: 'e' }),
      cards.draft(card('y', 'A')),
      cards.draft(card('z')),
    )
    expect(text()).toBe('A:abcy B:dxe')
  })

  test('is an anchor, also once it is saved, and a missing one once it is refused', async () => {
    const { cards, edit, text } = kanban('A:abc')
    const [x, y] = ['x', 'y'].map((id) => edit(cards.draft(card(id, 'A'), { before: 'a' })))
    edit(
      cards.move('b', { before: 'x' }),
      cards.move('c', { before: 'y' }),
      cards.move('y', { before: null }),
    )
    expect(text()).toBe('A:bxcay')
    await x.save(card('X', 'A'))
    await y.refuse()
    expect(text()).toBe('A:bXac')
    edit(cards.move('a', { before: 'x' }))
    expect(text()).toBe('A:baXc')
  })

  test('that is saved may be named in a push by its old id', async () => {
    const { cards, lists, edit, push, text } = kanban('A:ab')
    await edit(lists.draft(list('n'))).save(list('N'))
    push(cards.move('a', { to: 'n' }))
    expect(text()).toBe('A:b N:a')
  })

  test('list takes cards, which follow it to its saved id in one step', async () => {
    const { cards, lists, edit, mount, textOf, board } = kanban('A:ab')
    const added = edit(lists.draft(list('n')))
    const inner = edit(cards.draft(card('x'), { to: 'n' }))
    edit(cards.move('a', { to: 'n', before: 'x' }))
    const { seen } = mount(board)
    await added.save(list('N'))
    await inner.save(card('X', 'N'))
    expect(seen.map(textOf)).toEqual(['A:b n:ax', 'A:b N:ax', 'A:b N:aX'])
  })

  test('list that is refused voids the moves into it', async () => {
    const { cards, lists, edit, text } = kanban('A:ab')
    const added = edit(lists.draft(list('n')))
    edit(cards.move('a', { to: 'n' }), cards.update('b', { listId: 'n' }))
    await added.refuse()
    expect(text()).toBe('A:ab')
  })

  test('that rows of its own table refer to is followed by them', async () => {
    const { query, edit, dataOf } = app()
    const thread = query([])
    const comments = defineRows().in(thread)
    comments.refers('parentId', comments)
    const parent = edit(comments.draft({ id: -1, parentId: null }))
    edit(comments.draft({ id: -2, parentId: -1 }))
    await parent.save({ id: 7, parentId: null })
    expect(dataOf(thread)).toEqual([
      { id: 7, parentId: null },
      { id: -2, parentId: 7 },
    ])
    expect(await comments.whenSaved(-1, ok)).toEqual(ok(7))
  })
})

describe('a list’s cards and count', () => {
  test('stay the query’s own under a function edit of the list', async () => {
    const { cards, lists, edit, poll, text, dataOf, board } = kanban('A:a')
    edit(lists.update('A', vote))
    await edit(cards.draft(card('x', 'A'))).save(card('X', 'A'))
    await poll(board, boardOf('A:aXt'))
    expect([text(), dataOf(board).lists[0].votes]).toEqual(['A:aXt', 1])
  })

  test('stay under a put of the list, and come with a list that is new', () => {
    const { lists, edit, push, text } = kanban('A:a')
    edit(lists.put(list('A')), lists.put(boardOf('B:b').lists[0]))
    push(lists.put(boardOf('A:zzz').lists[0]))
    expect(text()).toBe('A:a B:b')
  })
})

test('parent and refers take a table', () => {
  const view = app().query([])
  expect(() => defineRows().in(view, { parent: view })).toThrow(
    'parent takes a table from defineRows',
  )
  expect(() => defineRows().refers('listId', undefined)).toThrow(
    'refers takes a table from defineRows',
  )
})
