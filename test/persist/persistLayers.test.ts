// @vitest-environment happy-dom
import { readFileSync } from 'node:fs'
import { onlineManager } from '@tanstack/react-query'
import { err, ok, persistLayers } from 'result-query'
import { describe, expect, test, vi } from 'vitest'
import { kit } from '../support/kit'
import { act, goOffline, goOnline, KEY, loadedApp, openApp, stored } from './openApp'

const row = (id, title) => ({ id, title })
const quiet = () => vi.spyOn(console, 'error').mockImplementation(() => {})

async function addOffline(items, options) {
  const app = await loadedApp(['a'], options)
  await goOffline()
  for (const item of items) await app.call(app.add, item)
  return app
}

describe('what is stored', () => {
  test('is the confirmed data, stale while a change is pending', async () => {
    const app = await loadedApp(['a'])
    expect(stored().queries[0].state).toMatchObject({ data: ['a'], isInvalidated: false })
    for (const item of 'bc') await app.call(app.add, item)
    await app.reply(1, ok())
    expect(stored().queries[0].state).toMatchObject({ data: ['a', 'c'], isInvalidated: true })
  })

  test('is stale where a pending mutation will invalidate', async () => {
    const mutation = { optimistic: undefined, invalidates: [{ queryKey: ['list'] }] }
    const app = await loadedApp(['a'], { mutation })
    await app.call(app.add, 'b')
    expect(stored().queries[0].state.isInvalidated).toBe(true)
  })

  test('has been through the client’s serializeData', async () => {
    const dehydrate = { serializeData: (items) => items.join('|') }
    const hydrate = { deserializeData: (text) => text.split('|') }
    const app = await addOffline('b', { defaultOptions: { dehydrate, hydrate } })
    expect(stored().queries[0].state.data).toBe('a')
    expect((await app.reload()).text()).toBe('a,b')
  })

  test('lacks a query with pending changes where only the persister has serializeData', async () => {
    const logged = quiet()
    await addOffline('bc', { dehydrateOptions: { serializeData: String } })
    expect(stored()).toMatchObject({ queries: [], mutations: { length: 2 } })
    expect(logged.mock.calls).toEqual([[expect.stringContaining('move serializeData')]])
  })
})

test.each([[['a']], [['a', 'b']]])(
  'the next read, %j, decides a change in flight',
  async (data) => {
    const before = await loadedApp(['a'])
    await before.call(before.add, 'b')
    const app = await before.reload()
    await app.answer(data)
    expect([app.text(), app.sent()]).toEqual([data.join(), []])
  },
)

describe('a restored mutation', () => {
  test('shows in the first render with data, is sent once, and is refused alone', async () => {
    const app = await (await addOffline('bc')).reload()
    expect([...app.texts]).toEqual(['a,b,c'])
    await goOnline()
    await app.reply(0, err('No'))
    expect([app.text(), app.sent()]).toEqual(['a,c', ['b', 'c']])
    await app.reply(1, ok())
    await app.answer(['a', 'c'])
    expect([...app.texts]).toEqual(['a,b,c', 'a,c'])
  })

  test('outlasts more reloads, ahead of later calls', async () => {
    const second = await (await addOffline('b')).reload()
    await second.call(second.add, 'c')
    const app = await (await second.reload()).reload()
    await goOnline()
    expect([[...app.texts], app.sent()]).toEqual([['a,b,c'], ['b', 'c']])
  })

  test('is not sent again by a reload while it is in flight', async () => {
    const second = await (await addOffline('b')).reload({ online: true })
    expect(second.sent()).toEqual(['b'])
    expect((await second.reload()).sent()).toEqual([])
  })

  test('whose optimistic now throws fails alone', async () => {
    const logged = quiet()
    const first = await addOffline('b')
    await first.call(first.draft, row(-1, 'Draft'))
    const app = await first.reload({ mutation: { optimistic: () => JSON.parse('') } })
    await goOnline()
    expect([app.text(), app.sent()]).toEqual(['a,-1 Draft', ['draft Draft']])
    expect(logged).toHaveBeenCalledWith(expect.any(SyntaxError))
  })
})

test('a page that is reloaded while still offline keeps its mutations', async () => {
  const first = await loadedApp(['a'])
  await goOffline()
  await first.call(first.add, 'b')
  vi.spyOn(navigator, 'onLine', 'get').mockReturnValue(false)
  const app = await first.reload({ online: true })
  expect([app.text(), app.sent(), stored().mutations.length]).toEqual(['a,b', [], 1])
  await goOnline()
  expect(app.sent()).toEqual(['b'])
})

describe('a page whose requests fail after beforeunload, as in Firefox', () => {
  async function leavingPage() {
    const app = await loadedApp(['a'], { mutation: { scope: { id: 'list' } } })
    for (const item of 'bc') await app.call(app.add, item)
    const timers = vi.spyOn(globalThis, 'setTimeout')
    await app.fire('beforeunload')
    await app.reply(0, err('Network'))
    const [stay] = timers.mock.calls.find(([, ms]) => ms === 3000)
    return { ...app, stay: () => act(stay) }
  }

  test('sends nothing more, and goes on storing', async () => {
    const first = await leavingPage()
    await first.call(first.add, 'd')
    await first.fire('pagehide')
    const app = await first.reload({ online: true })
    await app.reply(0, ok())
    expect([first.sent(), app.sent()]).toEqual([['b'], ['c', 'd']])
  })

  test.each([
    [true, ['b', 'c']],
    [false, ['b']],
  ])('goes on if it is still there after 3 s, and onLine is %s', async (onLine, sent) => {
    const app = await leavingPage()
    vi.spyOn(navigator, 'onLine', 'get').mockReturnValue(onLine)
    await app.stay()
    expect(app.sent()).toEqual(sent)
  })

  test('goes on when the Back button wakes it', async () => {
    const app = await leavingPage()
    await app.fire('pagehide')
    await app.fire('pageshow')
    expect(app.sent()).toEqual(['b', 'c'])
  })

  test('does not listen once nothing is queued', async () => {
    const app = await loadedApp(['a'], { mutation: { scope: { id: 'list' } } })
    for (const item of 'bc') await app.call(app.add, item)
    await app.reply(0, ok())
    await app.fire('beforeunload')
    expect(onlineManager.isOnline()).toBe(true)
  })
})

describe('a page that is being left', () => {
  /** b is in flight and c is next in line. The browser then fails b's request. */
  async function leftPage() {
    const app = await loadedApp(['a'], { mutation: { scope: { id: 'list' } } })
    for (const item of 'bc') await app.call(app.add, item)
    await app.fire('pagehide')
    await app.reply(0, err('Network'))
    return app
  }

  test('sends nothing more, so that the next page sends it once', async () => {
    const first = await leftPage()
    const app = await first.reload({ online: true })
    expect([first.sent(), app.sent()]).toEqual([['b'], ['c']])
  })

  test('goes on when the Back button wakes it', async () => {
    const app = await leftPage()
    await app.fire('pageshow')
    expect([app.sent(), stored().mutations]).toEqual([['b', 'c'], []])
  })

  test('is reloaded when it wakes, if another page has taken its mutations over', async () => {
    const reload = vi.spyOn(location, 'reload').mockImplementation(() => {})
    const app = await leftPage()
    const cache = JSON.parse(localStorage.getItem(KEY))
    localStorage.setItem(KEY, JSON.stringify({ ...cache, timestamp: Date.now() + 1000 }))
    await app.fire('pageshow')
    expect([app.sent(), reload.mock.calls.length]).toEqual([['b'], 1])
  })
})

describe('a draft', () => {
  async function renamedDraft(offline) {
    const app = await loadedApp([])
    if (offline) await goOffline()
    await app.call(app.draft, row(-1, 'Draft'))
    await app.call(app.rename, row(-1, 'Renamed'))
    return app
  }

  test('made offline survives with its edit, which then gets the saved id', async () => {
    const app = await (await renamedDraft(true)).reload()
    expect(app.client.isMutating(app.rows.pending(-1))).toBe(2)
    await goOnline()
    await app.reply(0, ok(row(7, 'Draft')))
    expect(app.sent()).toEqual(['draft Draft', '7 Renamed'])
    expect([...app.texts]).toEqual(['-1 Renamed', '7 Renamed'])
  })

  test('that was saved before the reload still names its row for an unsent edit', async () => {
    const first = await loadedApp([])
    await first.call(first.draft, row(-1, 'Draft'))
    await goOffline()
    await first.call(first.rename, row(-1, 'Renamed'))
    await first.reply(0, ok(row(7, 'Draft')))
    const app = await (await first.reload()).reload()
    await goOnline()
    expect([[...app.texts], app.sent()]).toEqual([['7 Renamed'], ['7 Renamed']])
  })

  test('in flight at the reload is decided by the next read, and its edit is NeverSaved', async () => {
    const app = await (await renamedDraft(false)).reload()
    await app.answer([row(7, 'Draft')])
    const [{ state }] = app.client.getMutationCache().getAll()
    expect([state.error.type, app.sent(), app.text()]).toEqual(['NeverSaved', [], '7 Draft'])
  })
})

describe('a mutation that waits for a draft', () => {
  const storedKeys = () => stored().mutations.map(({ mutationKey }) => mutationKey.join())

  /** `add` edits the draft, with this as its `mutationFn`. */
  async function waitingWith(mutationFn) {
    const optimistic = () => [app.rows.update(-1, { title: 'Edited' })]
    const mutation = { optimistic, mutationFn: (how) => mutationFn(app.rows, how) }
    const app = await loadedApp([row(1, 'Saved')], { mutation })
    await app.call(app.draft, row(-1, 'Draft'))
    return app
  }

  test('is not stored if another part of it was sent', async () => {
    const both = (rows, ids) => Promise.all(ids.map((id) => rows.whenSaved(id, ok))).then(ok)
    const app = await waitingWith(both)
    await app.call(app.add, [-1, 1])
    await app.call(app.add, [1, -1])
    expect(storedKeys()).toEqual([])
  })

  test('after an await is stored, unless it could be taken for one in flight', async () => {
    const app = await waitingWith(async (rows, how) => {
      await new Promise((resolve) => how === 'waits' && resolve())
      return rows.whenSaved(-1, ok)
    })
    await app.call(app.add, 'waits')
    await app.call(app.add, 'is in flight')
    await app.call(app.add, 'waits')
    expect(storedKeys()).toEqual(['add'])
  })
})

test('an edit that waits for a put in flight is sent after the reload', async () => {
  const mutation = { optimistic: (added) => [first.rows.put(added)] }
  const first = await loadedApp([], { mutation })
  await first.call(first.add, row(7, 'New'))
  await first.call(first.rename, row(7, 'Renamed'))
  expect((await first.reload()).sent()).toEqual(['7 Renamed'])
})

test.each([
  [undefined, ''],
  [{ shouldDehydrateQuery: ({ state }) => state.data !== undefined }, 'a,b'],
])('a list whose refetch failed, stored with %o, comes back as "%s"', async (options, text) => {
  const first = await loadedApp(['a'], { dehydrateOptions: options })
  void first.client.refetchQueries()
  await act(() => first.load.calls[1].resolve(err('Down')))
  await goOffline()
  await first.call(first.add, 'b')
  expect((await first.reload()).text()).toBe(text)
})

describe('a cache', () => {
  test('that release 0.1 stored opens whole, with nothing doubled, also at the next reload', async () => {
    localStorage.setItem(KEY, readFileSync('test/optimistic/persisted-0.1.json', 'utf8'))
    await goOffline()
    const first = await openApp()
    await act(() => first.client.setQueryData(['other'], 1))
    const app = await first.reload()
    await goOnline()
    expect([...first.texts, ...app.texts, ...app.sent()]).toEqual(['a,b', 'a,b', 'b'])
  })

  test('that release 0.2 stored opens whole', async () => {
    localStorage.setItem(KEY, readFileSync('test/persist/persisted-0.2.json', 'utf8'))
    const app = await openApp()
    expect([...app.texts]).toEqual(['7 Renamed,-2 Second'])
    expect(app.sent()).toEqual(['7 Renamed', 'draft Second'])
  })

  test('stored without the wrapper opens with nothing doubled', async () => {
    const app = await (await addOffline('b', { wrapped: false })).reload({ wrapped: true })
    await goOnline()
    expect([[...app.texts], app.sent()]).toEqual([['a,b'], ['b']])
  })

  test('stored with the wrapper opens without it, and its mutation is sent', async () => {
    const app = await (await addOffline('b')).reload({ wrapped: false })
    await goOnline()
    await app.reply(0, ok())
    await app.answer(['a', 'b'])
    expect([app.text(), app.sent()]).toEqual(['a,b', ['b']])
  })

  test.each([
    ['is cut short', (text) => text.slice(0, -20)],
    ['has damaged draft ids', (text) => text.replace(/"draftIds":\[/, '$&["x",5],')],
  ])('that %s is dropped', async (_, damage) => {
    quiet()
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    const first = await loadedApp([])
    await goOffline()
    await first.call(first.draft, row(-1, 'Draft'))
    localStorage.setItem(KEY, damage(localStorage.getItem(KEY)))
    const app = await first.reload()
    await goOnline()
    await app.answer(['fresh'])
    expect([[...app.texts], app.sent()]).toEqual([['fresh'], []])
  })
})

test('a list with a missing or a repeated key is refused', () => {
  const { client, defineMutation } = kit()
  const withKey = (mutationKey) => defineMutation({ mutationKey, mutationFn: ok })
  expect(() => persistLayers(client, {}, [withKey()])).toThrow('each mutation needs a mutationKey')
  expect(() => persistLayers(client, {}, [withKey(['a']), withKey(['a'])])).toThrow(
    'two mutations have the key ["a"]',
  )
})
