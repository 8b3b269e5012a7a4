import { onlineManager } from '@tanstack/react-query'
import { err, ok } from 'result-query'
import { describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { after, memoryStorage, withFakeTime } from './app'
import { fakeBrowser } from './browser'

withFakeTime()

/** Tabs that have been open for a while. */
async function openTabs(count, options) {
  const [browser, storage] = [fakeBrowser(), memoryStorage()]
  const tabs = Array.from({ length: count }, () => browser.openTab(storage, options))
  await after(10_000)
  return { browser, storage, tabs, openTab: () => browser.openTab(storage, options) }
}

async function say(tab, text) {
  void tab.say.execute(text)
  await after(1)
}

describe('tabs', () => {
  test('send their own calls, one at a time and in one order', async () => {
    const { tabs, browser } = await openTabs(3)
    const turns = [0, 1, 2, 0, 2, 1]
    for (const [index, turn] of turns.entries()) await say(tabs[turn], index)
    await after(10_000)
    for (const [index, turn] of turns.entries()) {
      expect([tabs[turn].sent().at(-1), tabs.flatMap((tab) => tab.sent()).length]).toEqual([
        index,
        index + 1,
      ])
      await tabs[turn].reply()
    }
    await after(10_000)
    expect(browser.locks.held()).toEqual([])
  })

  test('a new one leaves a live tab’s calls alone', async () => {
    const { tabs, openTab } = await openTabs(1)
    await say(tabs[0], 'one')
    const second = openTab()
    await second.outbox.ready
    await tabs[0].reply()
    await after(10_000)
    expect([second.sent(), second.client.isMutating()]).toEqual([[], 0])
  })

  test('one old tab adopts a dead tab’s calls after 2 s, with the ids of its drafts', async () => {
    const { tabs } = await openTabs(3)
    const [dead, ...others] = tabs
    void dead.add.execute('draft')
    void dead.vote.execute('draft')
    await dead.reply(ok({ id: 'b', votes: 0 }))
    dead.kill()
    await after(1999)
    expect(others.flatMap((tab) => tab.sent())).toEqual([])
    await after(10_000)
    expect(others.flatMap((tab) => tab.sent())).toEqual(['vote b'])
  })

  test('adopted calls go before the later ones of the tab that adopts them', async () => {
    const { tabs } = await openTabs(2)
    await say(tabs[0], 'one')
    await say(tabs[1], 'two')
    await say(tabs[0], 'three')
    tabs[0].kill()
    await after(2000)
    for (let count = 0; count < 2; count++) await tabs[1].reply()
    expect(tabs[1].sent()).toEqual(['one', 'two', 'three'])
  })

  test('a tab’s own calls and those that it adopted are adopted together', async () => {
    const { tabs, browser, storage } = await openTabs(2)
    const [first, second] = tabs
    onlineManager.setOnline(false)
    await say(second, 'own')
    void first.add.execute('draft')
    await after(1)
    first.kill()
    await after(2000)
    void second.vote.execute('draft')
    // One looks for locks to take while the other reads the log again.
    const heirs = [7, 10].map((ms) => {
      const getAll = () => new Promise((done) => setTimeout(() => done(storage.getAll()), ms))
      return browser.openTab({ ...storage, getAll })
    })
    await after(10_000)
    second.kill()
    await after(3000)
    onlineManager.setOnline(true)
    for (let round = 0; round < 4; round++) {
      await after(2000)
      for (const heir of heirs) if (heir.sent()[0]) await heir.reply(ok({ id: 'b', votes: 0 }))
    }
    expect(heirs.flatMap((heir) => heir.sent())).toEqual(['own', 'add draft', 'vote b'])
  })

  test('a reloaded page gets its own calls back, each time', async () => {
    const { tabs, openTab } = await openTabs(2)
    let [page] = tabs
    void page.vote.execute('a')
    for (let reloads = 0; reloads < 2; reloads++) {
      await after(5000)
      page.kill()
      await after(500)
      page = openTab()
      await page.outbox.ready
      expect(page.shown()).toEqual(['a:1'])
    }
    await after(5000)
    expect([page.sent(), tabs[1].sent()]).toEqual([['vote a'], []])
  })

  test('and at once, if the old page’s lock is released late', async () => {
    const { tabs, openTab } = await openTabs(1)
    await say(tabs[0], 'one')
    const page = openTab()
    await after(50)
    tabs[0].kill()
    await after(1)
    expect(page.sent()).toEqual(['one'])
  })

  test('the log is read again once the lock is taken', async () => {
    const { tabs, storage, browser } = await openTabs(1, { idempotent: false })
    await say(tabs[0], 'one')
    await say(tabs[0], 'two')
    const stale = {}
    stale.promise = new Promise((resolve) => (stale.resolve = resolve))
    const texts = storage.getAll()
    const getAll = vi.fn(storage.getAll).mockReturnValueOnce(stale.promise)
    const page = browser.openTab({ ...storage, getAll }, { idempotent: false })
    await tabs[0].reply()
    await tabs[0].reply()
    stale.resolve(texts)
    await after(10_000)
    expect([page.sent(), page.failures]).toEqual([[], []])
  })

  test('close stops every tab, and resume resumes every tab', async () => {
    const { tabs, storage } = await openTabs(2, { holdOn: ['SignedOut'] })
    await say(tabs[0], 'one')
    await say(tabs[0], 'two')
    await tabs[0].reply(err('SignedOut'))
    tabs[1].outbox.resume()
    await after()
    expect(tabs[0].sent()).toEqual(['one', 'one'])
    await tabs[1].outbox.close({ discard: true })
    await tabs[0].reply()
    await after(60_000)
    expect([tabs[0].sent().length, tabs[0].failures]).toEqual([2, ['OutcomeUnknown', 'Cancelled']])
    expect(storage.records()).toEqual([])
  })

  test('a log that can no longer be read does not keep a call waiting for another tab', async () => {
    const { tabs, storage } = await openTabs(2)
    await say(tabs[0], 'one')
    await say(tabs[1], 'two')
    storage.getAll = () => Promise.reject(new Error('blocked'))
    await tabs[0].reply()
    expect(tabs[1].sent()).toEqual(['two'])
  })

  test('one that is being left adopts nothing, and takes no lock', async () => {
    const { tabs, browser } = await openTabs(2)
    await say(tabs[0], 'one')
    tabs[1].fire('pagehide')
    tabs[0].kill()
    await after(10_000)
    expect([tabs[1].client.isMutating(), browser.locks.held()]).toEqual([0, []])
    tabs[1].fire('pageshow', { persisted: true })
    await after()
    expect(tabs[1].sent()).toEqual(['one'])
  })

  test('locks that are refused block nothing', async () => {
    const { openTab } = fakeBrowser()
    const page = openTab(memoryStorage())
    navigator.locks.request = () => Promise.reject(new Error('SecurityError'))
    await say(page, 'one')
    expect(page.sent()).toEqual(['one'])
  })
})

describe('a page that is being left', () => {
  const never = () => new Promise(() => {})

  /** From now on its writes do not commit. */
  async function slowPage(options) {
    const [browser, storage] = [fakeBrowser(), memoryStorage()]
    const slow = { ...storage }
    const page = browser.openTab(slow, options)
    await after()
    async function reload() {
      page.kill()
      const next = browser.openTab(storage, options)
      await after()
      return next
    }
    return {
      browser,
      storage,
      page,
      reload,
      stall: () => Object.assign(slow, { set: never, remove: never }),
    }
  }

  test('sends nothing more', async () => {
    const { page, reload } = await slowPage({ idempotent: false })
    await say(page, 'one')
    await say(page, 'two')
    page.fire('pagehide')
    await page.reply()
    await after(10_000)
    expect([page.sent(), (await reload()).sent()]).toEqual([['one'], ['two']])
  })

  test('rescues a call made just before pagehide, and one made in it', async () => {
    const { page, reload, stall, browser } = await slowPage({ idempotent: false })
    stall()
    await say(page, 'before')
    page.fire('pagehide')
    void page.say.execute('in pagehide')
    const next = await reload()
    expect(Object.keys(browser.localStorage)).toEqual([])
    await next.reply()
    expect([next.sent(), next.failures]).toEqual([['before', 'in pagehide'], []])
  })

  test('takes no lock for its last calls, but keeps them together for one tab to adopt', async () => {
    const { page, browser, storage } = await slowPage()
    page.fire('pagehide')
    await say(page, 'one')
    await say(page, 'two')
    const owners = new Set(storage.records().map(({ owner }) => owner))
    expect([browser.locks.held(), owners.size]).toEqual([[], 1])
  })

  test('takes back the mark of a call that will not leave now', async () => {
    const [browser, storage] = [fakeBrowser(), memoryStorage()]
    const commits = []
    const set = (id, text) => new Promise((done) => commits.push(() => done(storage.set(id, text))))
    const page = browser.openTab({ ...storage, set }, { idempotent: false })
    await say(page, 'one')
    page.fire('pagehide')
    for (const index of [0, 1]) {
      commits[index]()
      await after()
    }
    page.kill()
    expect([storage.records()[0].sent, page.sent()]).toEqual([true, []])
    const next = browser.openTab(storage, { idempotent: false })
    await after()
    expect(next.sent()).toEqual(['one'])
  })

  test('rescues a cancellation and a reply', async () => {
    const { page, reload, stall, browser } = await slowPage()
    await say(page, 'answered')
    await say(page, 'cancelled')
    stall()
    page.outbox.cancel()
    await after()
    page.fire('pagehide')
    await page.reply()
    expect([(await reload()).sent(), Object.keys(browser.localStorage)]).toEqual([[], []])
  })

  test('a rescued copy that comes back after its call has ended is not sent', async () => {
    const { page, reload, stall, browser, storage } = await slowPage()
    stall()
    await say(page, 'one')
    page.fire('pagehide')
    const copy = { ...browser.localStorage }
    await (await reload()).reply()
    Object.assign(browser.localStorage, copy)
    const later = browser.openTab(storage)
    await after(10_000)
    expect(later.sent()).toEqual([])
  })

  test('is reloaded when the Back button wakes it with calls, and only then', async () => {
    const { page, browser } = await slowPage()
    page.fire('pagehide')
    page.fire('pageshow', { persisted: true })
    await say(page, 'one')
    expect([page.sent(), browser.location.reload.mock.calls.length]).toEqual([['one'], 0])
    await say(page, 'two')
    page.fire('pagehide')
    page.fire('pageshow', { persisted: true })
    await page.reply()
    expect([page.sent(), browser.location.reload.mock.calls.length]).toEqual([['one'], 1])
  })
})

describe('the default storage', () => {
  async function idle() {
    for (let turns = 0; turns < 40; turns++) await settle()
  }

  async function storeOne(browser) {
    onlineManager.setOnline(false)
    const page = browser.openTab()
    void page.say.execute('one')
    await idle()
    await page.outbox.close()
    onlineManager.setOnline(true)
    return page
  }

  test.each([
    ['IndexedDB', true, 1, 0],
    ['sessionStorage without Web Locks', false, 0, 1],
  ])('is %s', async (_, hasLocks, databases, items) => {
    const browser = fakeBrowser({ hasLocks })
    await storeOne(browser)
    expect(await browser.indexedDB.databases()).toHaveLength(databases)
    expect(Object.keys(browser.sessionStorage)).toHaveLength(items)
    const page = browser.openTab()
    await idle()
    expect([page.sent(), page.problems]).toEqual([['one'], []])
  })

  test('a database that the app deletes is made anew', async () => {
    const browser = fakeBrowser()
    const page = browser.openTab()
    await idle()
    const [{ name }] = await browser.indexedDB.databases()
    browser.indexedDB.deleteDatabase(name)
    await idle()
    expect(await browser.indexedDB.databases()).toEqual([])
    void page.say.execute('one')
    await idle()
    expect([page.sent(), page.problems, (await browser.indexedDB.databases()).length]).toEqual([
      ['one'],
      [],
      1,
    ])
  })

  test('a database of a later version is reported, and blocks nothing', async () => {
    const browser = fakeBrowser()
    await storeOne(browser)
    const [{ name }] = await browser.indexedDB.databases()
    browser.indexedDB.open(name, 2).onupgradeneeded = ({ target }) =>
      target.result.deleteObjectStore('calls')
    await idle()
    const page = browser.openTab()
    void page.say.execute('two')
    await idle()
    expect(page.sent()).toEqual(['two'])
    expect(page.problems).not.toEqual([])
  })
})
