// Row edits beside all else that happens to a query: patches, writes, failures and other tables.
import { dehydrate, hydrate, QueryClient } from '@tanstack/react-query'
import {
  createQueryFactories,
  defineRows,
  err,
  matching,
  ok,
  patch,
  resultStream,
} from 'result-query'
import { describe, expect, test, vi } from 'vitest'
import { storeOf } from '../../src/rows/state'
import { settle } from '../support/async'
import { app, vote } from './app'

const row = (id, fields) => ({ id, title: `t${id}`, votes: 0, ...fields })
const ids = (rows) => rows.map(({ id }) => id)

function oneList(data = [row(1)], options) {
  const tools = app()
  const list = tools.query(data)
  const retitle = (title, given) =>
    patch(list, (old) => old.map((one) => ({ ...one, title })), given)
  const titles = () => tools.dataOf(list).map(({ title }) => title)
  return { ...tools, list, retitle, titles, rows: defineRows(options).in(list) }
}

describe('with plain patches', () => {
  test('a later row edit beats an earlier patch, and a later patch an earlier edit', async () => {
    const { rows, edit, poll, retitle, titles, list } = oneList()
    const repeatable = { repeatable: true }
    edit(retitle('Patch', repeatable))
    await edit(rows.update(1, { title: 'Edit' })).save()
    await poll(list, [row(1, { title: 'Edit' })])
    expect(titles()).toEqual(['Edit'])
    edit(rows.update(1, { title: 'Second edit' }))
    await edit(retitle('Last', repeatable)).save()
    await poll(list, [row(1, { title: 'Last' })])
    expect(titles()).toEqual(['Last'])
  })

  test('an earlier patch does not reach a later draft, in one mutation either', async () => {
    const { rows, edit, retitle, titles } = oneList()
    edit(rows.draft(row(-1)), retitle('Patch'), rows.draft(row(-2)))
    await edit(rows.remove(1)).refuse()
    expect(titles()).toEqual(['Patch', 'Patch', 't-2'])
  })

  test('a row that a pending patch added can be edited', async () => {
    const { rows, edit, dataOf, list } = oneList([])
    edit(patch(list, (old) => [...old, row(1)]))
    edit(rows.update(1, vote))
    await edit(rows.remove(1)).refuse()
    expect(dataOf(list)).toEqual([row(1, { votes: 1 })])
  })

  test('pushes of both kinds apply in their order', () => {
    const { rows, edit, push, retitle, titles } = oneList()
    edit(rows.update(1, { votes: 1 }))
    push(rows.put(row(2)))
    push(retitle('Pushed'))
    push(rows.put(row(3)))
    expect(titles()).toEqual(['Pushed', 'Pushed', 't3'])
  })
})

describe('a view’s own data', () => {
  test('has no field that only another view has, not even in a row that enters', async () => {
    const { query, family, edit, poll, dataOf } = app()
    const detail = query(row(1, { done: false, body: 'Text' }))
    const lists = family([false, [row(1, { done: false })]], [true, []])
    const rows = defineRows()
      .in(detail)
      .in(lists, { where: (one, done) => one.done === done })
    await poll(detail, row(1, { done: false, body: 'Newer' }))
    edit(rows.update(1, vote))
    await poll(lists(false), [row(1, { done: false, votes: 1 })])
    expect(dataOf(lists(false))).toEqual([row(1, { done: false, votes: 1 })])
    edit(rows.update(1, { done: true }))
    expect(dataOf(lists(true))).toEqual([row(1, { done: true, votes: 1 })])
  })

  test('has no field of a detail that alone held the row', () => {
    const { query, edit, dataOf } = app()
    const done = query([row(2, { done: true })])
    const detail = query(row(1, { done: false, body: 'Text' }))
    edit(
      defineRows()
        .in(detail)
        .in(done, { where: (one) => one.done })
        .update(1, { done: true }),
    )
    expect(dataOf(done)[1]).toEqual(row(1, { done: true }))
  })

  test('has no field of a detail, once responses have emptied every list', async () => {
    const { query, family, edit, poll, dataOf } = app()
    const detail = query(row(1, { done: false, body: 'Text' }))
    const lists = family([false, [row(1, { done: false })]], [true, []])
    const rows = defineRows()
      .in(detail, { fill: false })
      .in(lists, { where: (one, done) => one.done === done })
    edit(rows.update(1, { done: true }))
    await poll(lists(false), [])
    await poll(detail, row(1, { done: true, body: 'Newer' }))
    await poll(lists(true), [])
    expect(dataOf(lists(true))).toEqual([row(1, { done: true })])
  })

  test('gets a field that only some rows have, with the row that enters', () => {
    const { query, edit, dataOf } = app()
    const starred = query([row(2, { star: true })])
    const rows = defineRows()
      .in(query([row(1, { due: 5 }), row(2, { star: true })]))
      .in(starred, { where: ({ star }) => !!star })
    edit(rows.update(1, { star: true }))
    expect(dataOf(starred)[1]).toEqual(row(1, { due: 5, star: true }))
  })

  test('is its own response, without a version', async () => {
    const { query, edit, poll, dataOf } = app()
    const [first, second] = [query([row(1)]), query([row(1)])]
    edit(defineRows().in(first).in(second).update(1, { title: 'New' }))
    await poll(first, [row(1, { votes: 1 })])
    await poll(second, [row(1, { votes: 2 })])
    expect([first, second].map((view) => dataOf(view)[0].votes)).toEqual([1, 2])
  })

  test('may hold two tables', async () => {
    const { query, edit, dataOf } = app()
    const home = query({ tasks: [row(1)], users: [row(1)] })
    const [tasks, users] = ['tasks', 'users'].map((at) => defineRows().in(home, { at }))
    const removed = edit(tasks.remove(1))
    edit(users.update(1, vote))
    await removed.refuse()
    expect(dataOf(home)).toEqual({ tasks: [row(1)], users: [row(1, { votes: 1 })] })
  })

  test('has an edit once where two views name it', () => {
    const { rows, edit, dataOf, list } = oneList()
    edit(rows.in(matching({ queryKey: list.queryKey })).update(1, vote))
    expect(dataOf(list)[0].votes).toBe(1)
  })
})

describe('after a setQueryData with an updater', () => {
  test('a refused edit rolls back, and what the updater changed stays', async () => {
    const { client, rows, edit, dataOf, list } = oneList([row(1), row(2), row(3)])
    const changed = edit(
      rows.update(1, { title: 'New', due: 1 }),
      rows.update(1, vote),
      rows.remove(2),
      rows.draft(row(-1)),
    )
    client.setQueryData(list.queryKey, (old) => [
      ...old.map((one) => ({ ...one, read: true })),
      row(4),
    ])
    expect(ids(dataOf(list))).toEqual([1, 3, 4, -1])
    await changed.refuse()
    expect(dataOf(list)).toStrictEqual([
      row(1, { read: true }),
      row(2),
      row(3, { read: true }),
      row(4),
    ])
  })

  test('the write wins over a saved edit and over a push', async () => {
    const { client, rows, edit, push, mount, titles, list } = oneList([row(1), row(2)])
    mount(list)
    await edit(rows.update(1, { title: 'Saved' })).save()
    push(rows.update(2, { title: 'Pushed' }))
    client.setQueryData(list.queryKey, (old) => old.map((one) => ({ ...one, title: 'Written' })))
    await settle()
    expect(titles()).toEqual(['Written', 'Written'])
  })
})

test('hydrated data does not undo a saved edit that waits for its refetch', async () => {
  const { client, rows, edit, mount, dataOf, list } = oneList()
  const state = dehydrate(oneList([row(1), row(2)]).client)
  state.queries[0].state.dataUpdatedAt += 1000
  mount(list)
  await edit(rows.update(1, { title: 'New' }), rows.update(1, vote)).save()
  hydrate(client, state)
  expect(dataOf(list)).toEqual([row(1, { title: 'New', votes: 1 }), row(2)])
})

test('a stream’s chunks go under the edits, and have each once', async () => {
  const { defineQuery, edit, mount, dataOf } = app()
  const { readable, writable } = new TransformStream()
  const writer = writable.getWriter()
  const list = defineQuery({
    queryKey: ['stream'],
    queryFn: resultStream({ streamFn: () => readable }),
  })
  const rows = defineRows().in(list, { refetch: false })
  mount(list)
  const send = (id) =>
    writer.write(ok(row(id))).then(() => vi.waitUntil(() => ids(dataOf(list) ?? []).includes(id)))
  await send(1)
  const voted = edit(rows.update(1, vote))
  await send(2)
  await voted.save()
  await send(3)
  expect(dataOf(list).map(({ votes }) => votes)).toEqual([1, 0, 0])
})

test('an update with undefined sets the field to undefined, as a spread does', () => {
  const { rows, edit, dataOf, list } = oneList()
  edit(rows.update(1, { title: undefined }))
  expect(dataOf(list)).toStrictEqual([row(1, { title: undefined })])
})

test('a function that throws on later data is reported once, and the query is refetched', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const { rows, edit, poll, mount, fetchesOf, titles, list } = oneList([])
  mount(list)
  const changed = edit(
    rows.update(1, ({ tags }) => ({ tags: [...tags] })),
    rows.update(1, { title: 'New' }),
  )
  await poll(list, [row(1)])
  await changed.save()
  expect([titles(), logged.mock.calls.length, fetchesOf(list).length]).toEqual([['New'], 1, 2])
})

test('a run of pushes does not put off the refetch of an edit', async () => {
  const { rows, edit, push, mount, answer, fetchesOf, dataOf, list } = oneList(
    [row(1, { at: 0 })],
    { version: 'at' },
  )
  mount(list)
  await edit(rows.update(1, vote)).save()
  for (const at of [2, 3, 4]) {
    push(rows.put(row(1, { at, votes: at })))
    await settle()
  }
  await answer(list, [row(1, { at: 2, votes: 2 })])
  expect([fetchesOf(list).length, dataOf(list)[0].votes]).toEqual([1, 4])
})

describe('at rest', () => {
  test('no query is intercepted, and the log is empty', async () => {
    const { client, rows, query, edit, push, mount, answer, list } = oneList([row(1)], {
      version: 'votes',
    })
    rows.in(query(row(5)))
    mount(list)
    await edit(rows.update(1, vote), rows.draft(row(-1))).save(row(2))
    await edit(rows.remove(1)).refuse()
    push(rows.put(row(3)))
    await answer(list, [row(1, { votes: 1 }), row(2), row(3)])
    const [{ changes, entries, views }] = storeOf(client).tables
    expect([changes, entries.size, views.size]).toEqual([[], 0, 0])
    expect(
      client
        .getQueryCache()
        .getAll()
        .map((one) => Object.hasOwn(one, 'setData')),
    ).toEqual([false, false])
    expect(client.getQueryCache().hasListeners()).toBe(false)
  })

  test('is not needed for saved edits to leave the log', async () => {
    const { client, rows, edit, mount, dataOf, list } = oneList()
    mount(list)
    let earlier = edit(rows.update(1, vote))
    for (let count = 1; count < 300; count++) {
      const next = edit(rows.update(1, vote))
      await earlier.save()
      earlier = next
    }
    expect(dataOf(list)[0].votes).toBe(300)
    expect(storeOf(client).tables[0].changes.length).toBeLessThan(110)
  })
})

describe('a Date input that has been through JSON', () => {
  function restored() {
    const day = new Date('2026-03-02')
    const state = JSON.parse(
      JSON.stringify(
        ((first) => (first.family([day, [row(1, { day: 2 })]]), dehydrate(first.client)))(app()),
      ),
    )
    const tools = app()
    hydrate(tools.client, state)
    const onDay = tools.family()
    const rows = defineRows().in(onDay, { where: (one, date) => one.day === date.getUTCDate() })
    return { ...tools, rows, member: onDay(day) }
  }

  test('reaches where as the hook gave it', () => {
    const { rows, edit, mount, dataOf, member } = restored()
    mount(member)
    edit(rows.update(1, { day: 3 }))
    expect(dataOf(member)).toEqual([])
  })

  test('fails no edit or push before a hook has used the query, which then shows the edit', async () => {
    const { client, rows, edit, push, mount, dataOf, member } = restored()
    push(rows.put(row(2, { day: 9 })))
    const renamed = edit(rows.update(1, { title: 'New' }))
    await settle()
    mount(member)
    expect(dataOf(member)).toEqual([row(1, { day: 2, title: 'New' })])
    await renamed.save()
    expect([await renamed.result, client.getQueryState(member.queryKey).isInvalidated]).toEqual([
      ok(),
      true,
    ])
  })
})

describe('a teammate’s edit of an old row', () => {
  function newest() {
    const tools = app()
    const pages = tools.paged({ items: [row(4), row(3)], next: 1 })
    const rows = defineRows()
      .in(pages, { at: 'items', add: 'start' })
      .in(tools.query(row(1)))
    const { observer } = tools.mount(pages)
    return {
      ...tools,
      pages,
      rows,
      observer,
      shown: () => ids(tools.dataOf(pages).pages.flatMap(({ items }) => items)),
    }
  }

  test('that the client knows does not put it on page 1, and nor does a put of the user’s', async () => {
    const { rows, edit, push, load, shown } = newest()
    push(rows.put(row(1, { votes: 1 })))
    await settle()
    edit(rows.put(row(1, { votes: 2 })))
    expect([shown(), load.calls]).toEqual([[4, 3], []])
  })

  test('that it does not know shows once, when its page is loaded', async () => {
    const { rows, push, answer, observer, shown, pages } = newest()
    push(rows.put(row(2)))
    await settle()
    void observer.fetchNextPage()
    await answer(pages, { items: [row(2), row(1)], next: null })
    expect(shown()).toEqual([4, 3, 2, 1])
  })

  test('that changes nothing may be a new row, so the pages are refetched', async () => {
    const { rows, push, load } = newest()
    push(rows.put(row(1)))
    await settle()
    expect(load.calls).toHaveLength(1)
  })
})

describe('a query whose first load failed', () => {
  test.each(['before', 'after'])('%s a row was saved is fetched again', async (when) => {
    const { family, edit, mount, answer, fetchesOf, dataOf } = app()
    const detail = family()
    const added = edit(defineRows().in(detail).put(row(1)))
    mount(detail(1))
    const fail = () => (fetchesOf(detail(1)).at(-1).resolve(err('NotFound')), settle())
    if (when === 'before') await fail()
    await added.save()
    if (when === 'after') await fail()
    await answer(detail(1), row(1))
    expect(dataOf(detail(1))).toEqual(row(1))
  })

  test('is fetched once more, and not for an update or a refusal', async () => {
    const { query, edit, mount, load } = app()
    const list = query(undefined)
    const rows = defineRows().in(list)
    mount(list)
    const fail = () => (load.calls.at(-1).resolve(err('Down')), settle())
    await fail()
    await edit(rows.update(1, vote)).save()
    await edit(rows.put(row(1))).refuse()
    await edit(rows.draft(row(-1))).save(row(2))
    await fail()
    expect(load.calls).toHaveLength(2)
  })
})

describe('what is known of new rows', () => {
  test('tells apart 100 drafts from one loop, with ids as the manual advises', async () => {
    const { rows, edit, dataOf, list } = oneList([])
    for (let count = 0; count < 100; count++)
      edit(rows.draft(row(-Math.ceil(Math.random() * 2 ** 52))))
    expect(dataOf(list)).toHaveLength(100)
  })

  test('lets a later call through where the reply to a put was lost', async () => {
    const { rows, edit } = oneList()
    const added = edit(rows.put(row(2)))
    const waiting = rows.whenSaved(2, ok)
    await added.refuse({ type: 'Network', retryable: true })
    expect([await waiting, await rows.whenSaved(2, ok)]).toEqual([
      err({ type: 'NeverSaved' }),
      ok(2),
    ])
    expect((await waiting).error.message).toContain('could not be saved')
  })

  test('ends with clear(), for a put that was refused', async () => {
    const { client, rows, edit } = oneList()
    await edit(rows.put(row(2))).refuse()
    client.clear()
    expect(await rows.whenSaved(2, ok)).toEqual(ok(2))
  })

  test('is nothing to the next client', async () => {
    let client = new QueryClient()
    const { defineQuery, defineMutation } = createQueryFactories(() => client)
    const rows = defineRows().in(defineQuery({ queryKey: ['list'], queryFn: () => ok([]) }))
    const call = (edit, reply) =>
      defineMutation({ mutationFn: () => reply, optimistic: () => [edit] }).execute()
    await call(rows.draft(row(-1)), ok(row(7)))
    await call(rows.put(row(8)), err('No'))
    const known = async () => [
      rows.keyOf(row(7)),
      await rows.whenSaved(-1, ok),
      (await rows.whenSaved(8, ok)).ok,
    ]
    expect(await known()).toEqual([-1, ok(7), false])
    client = new QueryClient()
    expect(await known()).toEqual([7, ok(-1), true])
  })

  test('serves keyOf where hooks have another client than the definitions', async () => {
    const { defineQuery, defineMutation } = createQueryFactories(() => JSON.parse(''))
    const rows = defineRows().in(defineQuery({ queryKey: ['list'], queryFn: () => ok([]) }))
    const add = defineMutation({
      mutationFn: () => ok(row(7)),
      optimistic: () => [rows.draft(row(-1))],
    })
    await add.execute(undefined, { client: new QueryClient() })
    expect(rows.keyOf(row(7))).toBe(-1)
  })

  test('outlasts a hot reload of the module with defineRows', async () => {
    const { client, rows, edit, dataOf, list } = oneList([])
    const added = edit(rows.draft(row(-1)))
    const reloaded = defineRows().in(list.with({}))
    const waiting = reloaded.whenSaved(-1, ok)
    edit(reloaded.update(-1, vote))
    expect(client.isMutating(reloaded.pending(-1))).toBe(2)
    await added.save(row(7))
    expect([await waiting, reloaded.keyOf(row(7)), dataOf(list)]).toEqual([
      ok(7),
      -1,
      [row(7, { votes: 1 })],
    ])
  })
})
