import { readFileSync } from 'node:fs'
import { hydrate, MutationCache, onlineManager } from '@tanstack/react-query'
import { err, ok, persistLayers } from 'result-query'
import { describe, expect, test, vi } from 'vitest'
import { after, memoryStorage, NETWORK, openApp, storeCalls, withFakeTime } from './app'

withFakeTime()

const DAY = 86_400_000

function addAndVote({ add, vote }) {
  void add.execute('draft')
  void vote.execute('draft')
}

describe('after a crash', () => {
  test('the stored calls show when the outbox is ready, and go before new ones', async () => {
    const storage = memoryStorage()
    await storeCalls(storage, addAndVote)
    await after(1)
    const app = openApp(storage)
    void app.say.execute('new')
    await app.outbox.ready
    expect(app.shown()).toEqual(['a:0', 'draft:1'])
    await app.reply(ok({ id: 'b', votes: 0 }))
    await app.reply()
    expect(app.sent()).toEqual(['add draft', 'vote b', 'new'])
  })

  test('they go first though the clock was set back, after another crash too', async () => {
    const storage = memoryStorage()
    await storeCalls(storage, ({ say }) => say.execute('first'))
    vi.setSystemTime(Date.now() - DAY)
    await storeCalls(storage, ({ say }) => say.execute('second'))
    const app = openApp(storage)
    await app.reply()
    expect(app.sent()).toEqual(['first', 'second'])
  })

  test('an idempotent call in flight is sent again under its id', async () => {
    const storage = memoryStorage()
    const first = openApp(storage)
    void first.vote.execute('a')
    await after()
    first.crash()
    const app = openApp(storage)
    await after()
    expect(app.requests()[0].callId).toBe(first.requests()[0].callId)
    expect(app.outbox.cancel()).toBe(0)
  })

  test('any other holds the queue for 1 s, and fails into both onError', async () => {
    const storage = memoryStorage()
    const first = openApp(storage, { idempotent: false })
    addAndVote(first)
    void first.say.execute('next')
    await after()
    first.crash()
    const onError = vi.fn()
    const config = { mutationCache: new MutationCache({ onError }) }
    const app = openApp(storage, { idempotent: false, config })
    await after(999)
    expect([app.sent(), app.failures]).toEqual([[], []])
    await after(1)
    expect([app.sent(), app.failures]).toEqual([['next'], ['OutcomeUnknown', 'NeverSaved']])
    expect(onError).toHaveBeenCalledTimes(2)
  })

  test.each([
    ['saved', ok({ id: 'b', votes: 0 }), ['vote b'], []],
    ['refused', err('No'), [], ['NeverSaved']],
  ])('a call knows that its draft was %s by an earlier page', async (_, result, sent, failures) => {
    const storage = memoryStorage()
    const first = openApp(storage)
    addAndVote(first)
    await after()
    onlineManager.setOnline(false)
    first.api.calls[0].resolve(result)
    await after()
    first.crash()
    onlineManager.setOnline(true)
    const app = openApp(storage)
    await after()
    expect([app.sent(), app.failures]).toEqual([sent, failures])
  })

  test('a call knows that its draft was cancelled in the tick of its call', async () => {
    const storage = memoryStorage()
    await storeCalls(storage, (page) => {
      addAndVote(page)
      page.outbox.cancel({ mutationKey: ['add'] })
    })
    const app = openApp(storage)
    await after()
    expect([app.sent(), app.failures]).toEqual([[], ['NeverSaved']])
  })

  test('a cache persister that drops its cache leaves those ids alone', async () => {
    const storage = memoryStorage()
    const first = openApp(storage)
    void first.add.execute('draft')
    void first.say.execute('draft')
    await first.reply(ok({ id: 'b', votes: 0 }))
    first.crash()
    const app = openApp(storage)
    await app.outbox.ready
    const clientState = { queries: [], mutations: [], draftIds: [] }
    const persister = persistLayers(
      app.client,
      { restoreClient: () => ({ clientState }), removeClient() {} },
      [],
    )
    await persister.restoreClient()
    await persister.removeClient()
    void app.vote.execute('draft')
    await app.reply()
    expect(app.sent()).toEqual(['draft', 'vote b'])
  })

  test('a draft that a plain persister stored as data is still sent', async () => {
    const storage = memoryStorage()
    await storeCalls(storage, addAndVote)
    const app = openApp(storage)
    app.client.setQueryData(['tasks'], [{ id: 'draft', votes: 0 }])
    await after()
    expect([app.sent(), app.failures]).toEqual([['add draft'], []])
  })

  test('a call whose optimistic now throws fails alone', async () => {
    const storage = memoryStorage()
    await storeCalls(storage, ({ say, vote }) => [say.execute('one'), vote.execute('a')])
    const app = openApp(storage, { settings: { optimistic: (text) => text.no.such } })
    await after()
    expect([app.sent(), app.failures]).toEqual([['vote a'], ['Unexpected']])
  })

  test('ended calls are pruned after 24 h, but not while one is open', async () => {
    const storage = memoryStorage()
    const first = openApp(storage)
    addAndVote(first)
    await first.reply(ok({ id: 'b', votes: 0 }))
    first.crash()
    vi.setSystemTime(Date.now() + 2 * DAY)
    const app = openApp(storage)
    await app.reply(err(NETWORK))
    expect(storage.records()).toHaveLength(2)
    await after(1000)
    await app.reply()
    expect(storage.records()).toMatchObject([{ key: '["vote"]', endedAt: expect.any(Number) }])
    vi.setSystemTime(Date.now() + DAY + 1)
    await openApp(storage).outbox.ready
    expect(storage.records()).toEqual([])
  })

  test('mutations that persistLayers stored move into the outbox, in their order', async () => {
    const storage = memoryStorage()
    const app = openApp(storage)
    persistLayers(app.client, {}, [app.add, app.vote])
    const paused = (key, id) => ({
      mutationKey: [key],
      scope: { id },
      state: { status: 'pending', isPaused: true, variables: 'draft' },
      _unapplied: true,
    })
    hydrate(app.client, {
      mutations: [paused('add', 'x'), paused('vote', 'x'), paused('vote', 'y')],
    })
    await after()
    void app.client.resumePausedMutations()
    await after()
    expect([storage.records().length, app.shown()]).toEqual([3, ['a:0', 'draft:2']])
    expect(
      app.client
        .getMutationCache()
        .getAll()
        .filter(({ state }) => state.isPaused),
    ).toEqual([])
    await app.reply(ok({ id: 'b', votes: 0 }))
    await app.reply()
    expect(app.sent()).toEqual(['add draft', 'vote b', 'vote b'])
  })
})

describe('records of format 1', () => {
  const texts = JSON.parse(readFileSync(`${import.meta.dirname}/outbox-format-1.json`, 'utf8'))

  test('open whole: an ended draft, a call in flight and two unsent ones', async () => {
    const app = openApp(memoryStorage(Object.entries(texts)))
    await app.reply()
    await app.reply(ok({ id: 'c', votes: 0 }))
    await app.reply()
    expect(app.sent()).toEqual(['vote b', 'add second', 'vote c'])
    expect([app.requests()[0].callId, app.problems]).toEqual([Object.keys(texts)[1], []])
  })
})

describe('bad storage', () => {
  const full = () => {
    throw new Error('full')
  }
  const never = () => new Promise(() => {})

  test.each([
    ['full', { set: full }],
    ['blocked', { getAll: full, set: full, remove: full }],
    ['rejecting', { getAll: async () => full(), set: async () => full() }],
    ['giving no list', { getAll: () => null }],
    ['hanging', { getAll: never, set: never, remove: never }],
  ])('that is %s is reported, and calls are sent from memory', async (_, methods) => {
    const app = openApp({ ...memoryStorage(), ...methods }, { idempotent: false })
    addAndVote(app)
    await after(5100)
    await app.outbox.ready
    await app.reply(ok({ id: 'b', votes: 0 }))
    await after(100)
    expect([app.sent(), app.failures]).toEqual([['add draft', 'vote b'], []])
    expect(app.problems).not.toEqual([])
  })

  test('that fails again after it has worked is reported again', async () => {
    const storage = memoryStorage()
    const failing = { ...storage }
    const app = openApp(failing)
    const reported = []
    for (const set of [full, storage.set, full]) {
      failing.set = set
      void app.say.execute('one')
      await app.reply()
      reported.push(app.problems.splice(0).includes('full'))
    }
    expect(reported).toEqual([true, false, true])
  })

  test('goes to the console by default', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    await openApp({ getAll: full }, { onStorageError: undefined }).outbox.ready
    expect(logged.mock.calls).toEqual([[new Error('full')]])
  })

  test.each([
    [false, []],
    [true, ['one']],
  ])('a stored call that cannot be marked, with idempotent: %s', async (idempotent, early) => {
    const storage = memoryStorage()
    await storeCalls(storage, ({ say }) => say.execute('one'))
    const failing = { ...storage, set: full }
    const app = openApp(failing, { idempotent })
    await after(10_000)
    expect(app.sent()).toEqual(early)
    failing.set = storage.set
    await after(10_000)
    expect([app.sent(), app.failures]).toEqual([['one'], []])
  })

  test('calls that could not be read at first are restored once they can', async () => {
    const storage = memoryStorage()
    await storeCalls(storage, ({ say }) => say.execute('old'))
    await after(1)
    const failing = { ...storage, getAll: full }
    const app = openApp(failing)
    await after(60_000)
    failing.getAll = storage.getAll
    void app.say.execute('new')
    await app.reply()
    expect(app.sent()).toEqual(['old', 'new'])
  })

  test('a call whose record cannot be removed is not sent again by its page', async () => {
    const app = openApp({ ...memoryStorage(), remove: full })
    void app.say.execute('one')
    await app.reply()
    void app.say.execute('two')
    await app.reply()
    await after(60_000)
    expect(app.sent()).toEqual(['one', 'two'])
  })

  test('a record that could not be removed is removed once it can be', async () => {
    const failing = { ...memoryStorage(), remove: full }
    const app = openApp(failing)
    void app.say.execute('one')
    await app.reply()
    expect([failing.records().length, new Set(app.problems)]).toEqual([1, new Set(['full'])])
    failing.remove = (id) => failing.texts.delete(id)
    void app.say.execute('two')
    await app.reply()
    expect(failing.records()).toEqual([])
  })

  test('writes of one record keep their order in a storage that does not', async () => {
    const storage = memoryStorage()
    const set = (id, text) =>
      new Promise((done) => setTimeout(() => done(storage.set(id, text)), 50))
    const app = openApp({ ...storage, set })
    void app.say.execute('one')
    app.outbox.cancel()
    await after(1000)
    expect(storage.records()).toEqual([])
  })

  test.each([
    ['cut short', (record) => JSON.stringify(record).slice(0, -5)],
    ['null', () => 'null'],
    ['without its place', (record) => JSON.stringify({ ...record, at: 'soon' })],
    ['without its id', (record) => JSON.stringify({ ...record, id: undefined })],
    ['with damaged drafts', (record) => JSON.stringify({ ...record, endedAt: 1, drafts: [1] })],
    ['of a later format', (record) => JSON.stringify({ ...record, format: 2 })],
    ['of an unknown key', (record) => JSON.stringify({ ...record, key: '["gone"]' })],
  ])('a record that is %s is reported once and kept, and blocks nothing', async (_, damage) => {
    const storage = memoryStorage()
    await storeCalls(storage, ({ say }) => [say.execute('bad'), say.execute('good')])
    const [record] = storage.records()
    storage.set(record.id, damage(record))
    await after(2 * DAY)
    const app = openApp(storage)
    await app.reply()
    void app.say.execute('new')
    await app.reply()
    expect([app.sent(), app.problems.length]).toEqual([['good', 'new'], 1])
    expect(storage.texts.get(record.id)).toBe(damage(record))
  })

  const loop = {}
  loop.self = loop
  test.each([
    [new Date(0)],
    [{ a: [new Map()] }],
    [NaN],
    [[undefined]],
    [{ f() {} }],
    [1n],
    [loop],
  ])(
    'variables that JSON would change are reported at the call, and sent as they are: %o',
    async (variables) => {
      onlineManager.setOnline(false)
      const app = openApp(memoryStorage())
      void app.say.execute(variables)
      await after()
      expect(app.problems).not.toEqual([])
      onlineManager.setOnline(true)
      await after()
      expect(app.sent()[0]).toBe(variables)
    },
  )

  test('each call with such variables is reported once', async () => {
    const app = openApp(memoryStorage())
    for (const variables of [new Date(0), new Date(1)]) {
      void app.say.execute(variables)
      await app.reply()
    }
    expect(app.problems).toEqual(
      Array(2).fill('Outbox: JSON would change the variables of ["say"]'),
    )
  })

  test.each([[undefined], [{ a: undefined, b: [null, true, -1.5, ''] }], [Object.create(null)]])(
    'others are not: %o',
    async (variables) => {
      const app = openApp(memoryStorage())
      void app.say.execute(variables)
      await app.reply()
      expect(app.problems).toEqual([])
    },
  )
})
