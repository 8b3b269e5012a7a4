import { dehydrate, hydrate } from '@tanstack/react-query'
import { defineRows } from 'result-query'
import { describe, expect, test } from 'vitest'
import { settle } from '../support/async'
import { task, tasks } from './tasks'

const vote = ({ votes }) => ({ votes: votes + 1 })
const at = (version, fields) => task(1, { version, title: `v${version}`, ...fields })
const versioned = (row = at(1)) => tasks({ data: [row], options: { version: 'version' } })

test('a push goes to every view, under what is pending, and fetches nothing', async () => {
  const { rows, edit, push, mount, load, dataOf, shown, one, byStatus } = versioned()
  mount(byStatus('done'))
  edit(rows.update(1, { title: 'Mine' }))
  push(rows.put(at(2, { status: 'done' })))
  await settle()
  const row = at(2, { status: 'done', title: 'Mine' })
  expect([dataOf(one(1)), dataOf(byStatus('done'))]).toEqual([row, [row]])
  expect([shown(byStatus('todo')), load.calls]).toEqual([[], []])
})

test.each(['before', 'after'])('an echo of + 1 %s the reply counts once', async (when) => {
  const { rows, edit, push, mount, list } = versioned()
  const { seen } = mount(list)
  const voted = edit(rows.update(1, vote))
  if (when === 'after') await voted.save()
  push(rows.put(at(2, { votes: 1 })))
  await voted.save()
  expect(new Set(seen.slice(1).map(([row]) => row.votes))).toEqual(new Set([1]))
})

test('a push that one view has from a response is still news to the others', async () => {
  const { rows, push, poll, shown, list, one } = versioned()
  await poll(one(1), at(2))
  push(rows.put(at(2)))
  expect(shown(list, 'title')).toEqual(['v2'])
})

test('a newer push moves a saved draft in a view that has yet to be refetched', async () => {
  const { rows, edit, push, mount, answer, shown, list, byStatus } = versioned()
  for (const view of [list, byStatus('todo')]) mount(view)
  await edit(rows.draft(task(-1))).save(task(7, { version: 2 }))
  await answer(list, [at(1), task(7, { version: 2 })])
  push(rows.put(task(7, { version: 3, status: 'done' })))
  await settle()
  expect([shown(byStatus('todo')), shown(byStatus('done'))]).toEqual([[1], [7]])
})

test('a push does not let a saved edit undo a later one', async () => {
  const { rows, edit, push, mount, answer, shown, list, byStatus } = versioned()
  for (const view of [list, byStatus('done')]) mount(view)
  for (const status of ['todo', 'done']) await edit(rows.update(1, { status })).save()
  push(rows.put(at(3, { status: 'done' })))
  await answer(byStatus('done'), [at(3, { status: 'done' })])
  expect(shown(byStatus('done'))).toEqual([1])
})

test('a pushed update of a row that no view holds refetches the view that it moves to', async () => {
  const { rows, push, mount, fetchesOf, list, byStatus } = versioned()
  const views = [list, byStatus('todo'), byStatus('done')]
  for (const view of views) mount(view)
  for (const fields of [{ title: 'New' }, { status: 'done' }]) push(rows.update(9, fields))
  await settle()
  expect(views.map((view) => fetchesOf(view).length)).toEqual([0, 0, 1])
})

test('a computed push applies once, also to a response that it crosses', async () => {
  const { rows, push, mount, answer, shown, list } = versioned()
  void mount(list).observer.refetch()
  push(rows.update(1, vote))
  await answer(list, [at(2, { votes: 1 })])
  expect(shown(list, 'votes')).toEqual([1])
})

describe('with a version', () => {
  test.each([
    [9, 10],
    [9n, 10n],
    ['9', '10'],
    ['9007199254740992', '9007199254740993'],
    [new Date(1), new Date(2)],
    ['2026-03-01T12:00:00+02:00', '2026-03-01T11:00:00Z'],
    ['2026-03-01T11:00:00.123456Z', '2026-03-01T11:00:00.1235Z'],
  ])('%o is older than %o, so its push is ignored', (older, newer) => {
    const { rows, push, shown, list } = versioned(at(older))
    for (const version of [newer, older]) push(rows.put(at(version)))
    expect(shown(list, 'version')).toEqual([newer])
  })

  test('a row that has none is taken as it comes', () => {
    const { rows, push, shown, list } = versioned(at(5))
    push(rows.put(at(null)))
    expect(shown(list, 'version')).toEqual([null])
  })

  test('a response never undoes a newer push, even one from before its fetch', async () => {
    const { rows, push, poll, shown, list } = versioned()
    push(rows.put(at(3)))
    await settle()
    await poll(list, [at(2), task(2)])
    expect(shown(list, 'title')).toEqual(['v3', 't2'])
    await poll(list, [at(4)])
    expect(shown(list, 'title')).toEqual(['v4'])
  })

  test('a push that a response has overtaken refetches only the views that lag', async () => {
    const { rows, push, poll, mount, fetchesOf, shown, list, one, byStatus } = versioned()
    const views = [list, one(1), byStatus('done'), byStatus('other')]
    await poll(byStatus('other'), [])
    await poll(list, [at(3, { status: 'done' })])
    for (const view of views) mount(view)
    const before = views.map((view) => fetchesOf(view).length)
    push(rows.put(at(2, { status: 'done' })))
    await settle()
    expect(shown(one(1), 'title')).toEqual(['v1'])
    expect(views.map((view, index) => fetchesOf(view).length - before[index])).toEqual([0, 1, 1, 0])
  })

  test('a pushed update keeps its own fields from an older response, and no others', async () => {
    const { rows, push, poll, dataOf, list } = versioned()
    push(rows.update(1, { version: 3, title: 'Pushed' }))
    push(rows.update(1, { version: 4, votes: 1 }))
    await poll(list, [at(2, { status: 'done' })])
    expect(dataOf(list)).toEqual([at(4, { title: 'Pushed', votes: 1, status: 'done' })])
  })

  test('a view that is opened after a push keeps it too', async () => {
    const { client, rows, push, poll, shown, one } = versioned()
    client.removeQueries(one(1))
    push(rows.put(at(3)))
    await poll(one(1), at(2))
    expect(shown(one(1), 'title')).toEqual(['v3'])
  })

  test('hydration does not undo a push, in a cached query or a new one', async () => {
    const { client, rows, push, shown, list, one } = versioned()
    const state = dehydrate(versioned(at(2)).client)
    for (const query of state.queries) query.state.dataUpdatedAt += 1000
    client.removeQueries(one(1))
    push(rows.put(at(3)))
    await settle()
    hydrate(client, state)
    expect([list, one(1)].flatMap((view) => shown(view, 'title'))).toEqual(['v3', 'v3'])
  })

  test('clear() forgets the pushed and the removed rows', async () => {
    const { client, rows, push, poll, shown, list } = versioned()
    push(rows.put(at(9)))
    push(rows.remove(2))
    client.clear()
    await poll(list, [at(1)])
    push(rows.put(task(2)))
    expect(shown(list, 'title')).toEqual(['v1', 't2'])
  })

  test('setQueryData may still write an older row', async () => {
    const { client, rows, push, shown, list } = versioned()
    push(rows.put(at(3)))
    await settle()
    client.setQueryData(list.queryKey, [at(2)])
    expect(shown(list, 'title')).toEqual(['v2'])
  })
})

describe('a removed row', () => {
  test.each(['push', 'mutation'])(
    'does not come back with a late push, after a %s',
    async (way) => {
      const { rows, edit, push, shown, list } = versioned()
      if (way === 'push') push(rows.remove(1))
      else await edit(rows.remove(1)).save()
      push(rows.put(at(2)))
      expect(shown(list)).toEqual([])
    },
  )

  test.each(['response', 'put'])('comes back with a %s, and takes pushes again', async (way) => {
    const { rows, edit, push, poll, shown, list, byStatus } = versioned()
    push(rows.remove(1))
    if (way === 'response') await poll(list, [at(2)])
    else await edit(rows.put(at(2))).save()
    push(rows.put(at(3, { status: 'done' })))
    expect([shown(list, 'title'), shown(byStatus('done'))]).toEqual([['v3'], [1]])
  })

  test('that makes a page look like the last one causes a refetch', async () => {
    const { push, mount, fetchesOf, pages } = tasks()
    const byLength = pages.with({ getNextPageParam: ({ items }) => (items.length < 2 ? null : 1) })
    mount(pages)
    push(defineRows().in(byLength, { at: 'items' }).remove(1))
    await settle()
    expect(fetchesOf(pages)).toHaveLength(1)
  })

  test('stays in a single-row view, which is then stale', () => {
    const { client, rows, push, one } = versioned()
    push(rows.remove(1))
    expect(client.getQueryState(one(1).queryKey)).toMatchObject({
      data: at(1),
      isInvalidated: true,
    })
  })

  test('is not brought back into lists by a single-row view’s response', async () => {
    const { rows, edit, push, poll, shown, list, one } = versioned()
    edit(rows.update(1, vote))
    push(rows.remove(1))
    await poll(one(1), at(1))
    expect([shown(list), shown(one(1), 'votes')]).toEqual([[], [1]])
  })
})
