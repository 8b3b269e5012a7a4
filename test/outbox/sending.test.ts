import { MutationCache, MutationObserver, dehydrate, onlineManager } from '@tanstack/react-query'
import { err, isErrorOf, ok } from 'result-query'
import { createOutbox, queued } from 'result-query/outbox'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { kit } from '../support/kit'
import { after, memoryStorage, NETWORK, openApp, withFakeTime } from './app'

withFakeTime()

const http = (status, more) => ({ type: 'Http', status, retryable: status >= 500, ...more })

describe('set-up', () => {
  const mutationFn = queued(() => ok())
  const create = (configs, options) => () => {
    const { client, defineMutation } = kit()
    const mutations = configs.map((config) => defineMutation(config))
    createOutbox(client, { name: 'ada', storage: memoryStorage(), mutations, ...options })
  }
  const valid = { mutationKey: ['a'], mutationFn }

  test.each([
    ['no key', [{ mutationFn }], {}, /needs a mutationKey/],
    ['a key twice', [valid, { ...valid }], {}, /mutationKey of its own/],
    ['a plain function', [{ ...valid, mutationFn: () => ok() }], {}, /\["a"\] needs queued/],
    ['a scope', [{ ...valid, scope: { id: 'x' } }], {}, /scope or retry/],
    ['retry', [{ ...valid, retry: 2 }], {}, /scope or retry/],
    ['no name', [valid], { name: undefined }, /name/],
    ['a time-out of 0', [valid], { timeoutMs: 0 }, /timeoutMs/],
    ['no storage outside a browser', [valid], { storage: undefined }, /storage/],
  ])('refuses %s', (_, configs, options, message) => {
    expect(create(configs, options)).toThrow(message)
  })

  test.each([
    ['a plain function', [{ ...valid, mutationFn: () => ok() }], {}, 'mutation ["a"]'],
    ['no storage', [valid], { storage: undefined }, 'storage'],
  ])('refuses %s in production too, and names what is at fault', (_, configs, options, fault) => {
    vi.stubEnv('NODE_ENV', 'production')
    onTestFinished(() => void vi.unstubAllEnvs())
    expect(create(configs, options)).toThrow(`Outbox: bad ${fault}`)
  })

  test('a queued definition that no outbox lists fails, and says why', async () => {
    const { defineMutation } = openApp(memoryStorage())
    const { error } = await defineMutation(valid).execute()
    expect(error).toMatchObject({
      type: 'Unexpected',
      message: expect.stringMatching(/createOutbox/),
    })
  })

  test('TanStack neither pauses nor retries a call, whatever the defaults', async () => {
    const mutations = { retry: 3, scope: { id: 'all' }, networkMode: 'online' }
    const app = openApp(memoryStorage(), {
      idempotent: false,
      config: { defaultOptions: { mutations } },
    })
    onlineManager.setOnline(false)
    const observer = new MutationObserver(app.client, app.say.options)
    const first = observer.mutate('one').catch((error) => error)
    observer.setOptions({ ...app.say.options })
    void app.say.execute('two')
    await after()
    expect(
      app.client
        .getMutationCache()
        .getAll()
        .map(({ state }) => state.isPaused),
    ).toEqual([false, false])
    expect(dehydrate(app.client).mutations).toEqual([])
    onlineManager.setOnline(true)
    await app.reply(err(http(503)))
    await after(10_000)
    expect(app.sent()).toEqual(['one', 'two'])
    expect(isErrorOf(await first, app.say)).toBe(true)
  })

  test('a page that opens offline sends nothing until it is online', async () => {
    vi.stubGlobal('navigator', { onLine: false })
    const app = openApp(memoryStorage())
    void app.say.execute('one')
    await after(60_000)
    expect(app.sent()).toEqual([])
    onlineManager.setOnline(true)
    await after()
    expect(app.sent()).toEqual(['one'])
  })
})

describe('a call', () => {
  test('shows at once, is stored before it is sent, and is marked before it leaves', async () => {
    const storage = memoryStorage()
    const commits = []
    const set = (id, text) => new Promise((done) => commits.push(() => done(storage.set(id, text))))
    const app = openApp({ ...storage, set })
    const done = app.vote.execute('a')
    expect(app.shown()).toEqual(['a:1'])
    await after()
    commits[0]()
    await after()
    expect([storage.records()[0].sent, app.sent()]).toEqual([undefined, []])
    commits[1]()
    await after()
    expect([storage.records()[0].sent, app.sent()]).toEqual([true, ['vote a']])
    await app.reply(ok(1))
    expect([await done, storage.records()]).toEqual([ok(1), []])
  })

  test('waits for the one before it, though its onMutate ends first', async () => {
    const onMutate = (text) => new Promise((done) => setTimeout(done, text === 'slow' ? 50 : 0))
    const app = openApp(memoryStorage(), { settings: { onMutate } })
    void app.say.execute('slow')
    void app.say.execute('fast')
    await after(100)
    expect(app.sent()).toEqual(['slow'])
    await app.reply()
    expect(app.sent()).toEqual(['slow', 'fast'])
  })

  test('has its own id and its own answer, though another has the same variables', async () => {
    const app = openApp(memoryStorage())
    const results = [app.say.execute('same'), app.say.with({ meta: {} }).execute('same')]
    await app.reply(ok(1))
    await app.reply(ok(2))
    expect(await Promise.all(results)).toEqual([ok(1), ok(2)])
    const [first, second] = app.requests().map(({ callId }) => callId)
    expect(first).not.toBe(second)
    expect(first).toMatch(/^[a-z\d]{20,}$/)
  })

  test('has its own answer, though a later one with the same variables is ready first', async () => {
    const delays = [50, 0]
    const onMutate = () => new Promise((done) => setTimeout(done, delays.shift()))
    const app = openApp(memoryStorage(), { settings: { onMutate } })
    const results = [app.say.execute('same'), app.say.execute('same')]
    await after(50)
    await app.reply(ok(1))
    await app.reply(ok(2))
    expect(await Promise.all(results)).toEqual([ok(1), ok(2)])
  })

  test('whose onMutate throws is dropped, and blocks nothing', async () => {
    const storage = memoryStorage()
    const app = openApp(storage, { settings: { onMutate: () => Promise.reject(new Error('bug')) } })
    const failed = app.say.execute('one')
    void app.vote.execute('a')
    await app.reply()
    expect([(await failed).error.message, app.sent(), storage.records()]).toEqual([
      'bug',
      ['vote a'],
      [],
    ])
  })

  test('may be awaited by the callback of the one before it', async () => {
    const app = openApp(memoryStorage(), { settings: { onSuccess: () => app.vote.execute('a') } })
    const done = app.say.execute('one')
    await app.reply()
    await app.reply()
    expect([(await done).ok, app.sent()]).toEqual([true, ['one', 'vote a']])
  })

  test.each([
    ['a declared error', (call) => call.resolve(err({ type: 'No' })), 'No'],
    ['a first 409', (call) => call.resolve(err(http(409))), 'Http'],
    ['a bug', (call) => call.reject(new TypeError('fetchTask is not a function')), 'Unexpected'],
  ])('ends with %s, is rolled back, and lets the next one go', async (_, answer, type) => {
    const app = openApp(memoryStorage())
    const done = app.vote.execute('a')
    void app.say.execute('next')
    await after()
    answer(app.api.calls[0])
    await after()
    expect([(await done).error.type, app.shown(), app.sent()]).toEqual([
      type,
      ['a:0'],
      ['vote a', 'next'],
    ])
  })

  test('lets a redirect through', async () => {
    const app = openApp(memoryStorage())
    const redirect = Object.assign(new Error('redirect'), { digest: 'NEXT_REDIRECT;push;/;307;' })
    const thrown = app.say.execute('one').catch((signal) => signal)
    await after()
    app.api.calls[0].reject(redirect)
    expect(await thrown).toBe(redirect)
  })

  test('goes to the id that its draft was saved with', async () => {
    const app = openApp(memoryStorage())
    void app.add.execute('draft')
    void app.vote.execute('draft')
    await app.reply(ok({ id: 'b', votes: 0 }))
    expect([app.sent(), app.shown()]).toEqual([
      ['add draft', 'vote b'],
      ['a:0', 'b:1'],
    ])
  })
})

describe('an idempotent call', () => {
  test('waits out a lost connection for ever, from 1 to 30 s apart, under one id', async () => {
    const app = openApp(memoryStorage())
    const done = app.vote.execute('a')
    void app.say.execute('next')
    for (const [tries, seconds] of [1, 2, 4, 8, 16, 30, 30, 30].entries()) {
      await app.reply(err(NETWORK))
      await after(seconds * 1000 - 1)
      expect(app.sent()).toHaveLength(tries + 1)
      await after(1)
      expect(app.sent()).toHaveLength(tries + 2)
    }
    expect([new Set(app.requests().map(({ callId }) => callId)).size, app.shown()]).toEqual([
      1,
      ['a:1'],
    ])
    await app.reply()
    expect((await done).ok).toBe(true)
  })

  test.each([
    'Failed to fetch',
    'NetworkError when attempting to fetch resource.',
    'Load failed',
    'Network request failed',
    'fetch failed',
  ])('takes a thrown "%s" for a lost connection', async (message) => {
    const app = openApp(memoryStorage())
    void app.say.execute('one')
    await after()
    app.api.calls[0].reject(new TypeError(message))
    await after(1000)
    expect(app.sent()).toEqual(['one', 'one'])
  })

  test('is tried at once when the network is back, and not while it is gone', async () => {
    const app = openApp(memoryStorage())
    void app.say.execute('one')
    await app.reply(err(NETWORK))
    onlineManager.setOnline(false)
    await after(500)
    onlineManager.setOnline(true)
    await app.reply(err(NETWORK))
    onlineManager.setOnline(false)
    await after(60_000)
    expect(app.sent()).toEqual(['one', 'one'])
  })

  test('is aborted at the time-out and sent again, and its late reply is ignored', async () => {
    const app = openApp(memoryStorage(), { timeoutMs: 100 })
    const done = app.say.execute('one')
    await after(100)
    expect(app.requests()[0].signal.aborted).toBe(true)
    await app.reply(ok('late'))
    await after(1000)
    await app.reply(ok('again'))
    expect([await done, app.requests()[1].signal.aborted]).toEqual([ok('again'), false])
  })

  test('has no time-out under Infinity', async () => {
    const app = openApp(memoryStorage(), { timeoutMs: Infinity })
    void app.say.execute('one')
    await after(1e6)
    expect(app.requests().map(({ signal }) => signal.aborted)).toEqual([false])
  })

  test.each([
    ['a retryable error', http(503)],
    ['a 409 on a resend', http(409)],
    ['an error in retryOn', { type: 'Busy' }],
    ['a crash on the server', { type: 'Unexpected', name: 'Unexpected', message: 'x', id: '1' }],
  ])('gets five tries after %s, and then its outcome is unknown', async (_, error) => {
    const app = openApp(memoryStorage(), { settings: { retryOn: ['Busy'] } })
    const done = app.say.execute('one')
    await app.reply(err(NETWORK))
    for (let tries = 0; tries < 5; tries++) {
      await after(1000 * 2 ** tries)
      await app.reply(err(error))
    }
    expect((await done).error).toEqual({
      type: 'OutcomeUnknown',
      message: expect.any(String),
      cause: error,
    })
    expect(app.sent()).toHaveLength(6)
  })

  test('waits as long as Retry-After asks', async () => {
    const app = openApp(memoryStorage())
    void app.say.execute('one')
    await app.reply(err(http(503, { retryAfterMs: 45_000 })))
    await after(44_999)
    expect(app.sent()).toHaveLength(1)
    await after(1)
    expect(app.sent()).toHaveLength(2)
  })
})

describe('any other call', () => {
  test.each([
    ['a lost connection', (app) => app.reply(err(NETWORK))],
    ['a time-out', () => after(30_000)],
  ])('holds the queue for 1 s after %s, and is never sent again', async (_, lose) => {
    const app = openApp(memoryStorage(), { idempotent: false })
    const done = app.vote.execute('a')
    void app.say.execute('next')
    await lose(app)
    await after(999)
    expect(app.sent()).toEqual(['vote a'])
    await after(1)
    expect([(await done).error.type, app.sent()]).toEqual(['OutcomeUnknown', ['vote a', 'next']])
  })
})

describe.each([true, false])('an error in holdOn, with idempotent: %s', (idempotent) => {
  const options = { idempotent, holdOn: ['SignedOut'] }

  test('puts the call back with its edits until resume', async () => {
    const app = openApp(memoryStorage(), options)
    const done = app.vote.execute('a')
    void app.say.execute('next')
    await app.reply(err({ type: 'SignedOut' }))
    onlineManager.setOnline(false)
    onlineManager.setOnline(true)
    await after(1e6)
    expect([app.sent(), app.shown(), app.client.isMutating(app.outbox.unsent)]).toEqual([
      ['vote a'],
      ['a:1'],
      2,
    ])
    app.outbox.resume()
    await app.reply()
    expect([(await done).ok, app.sent()]).toEqual([true, ['vote a', 'vote a', 'next']])
  })

  test('or until the next page load', async () => {
    const storage = memoryStorage()
    const app = openApp(storage, options)
    void app.vote.execute('a')
    await app.reply(err('SignedOut'))
    app.crash()
    const next = openApp(storage, options)
    await after()
    expect(next.sent()).toEqual(['vote a'])
  })

  test('holds the next call in its turn, if the first is cancelled', async () => {
    const app = openApp(memoryStorage(), options)
    void app.vote.execute('a')
    void app.say.execute('next')
    await app.reply(err('SignedOut'))
    app.outbox.cancel({ mutationKey: ['vote'] })
    await app.reply(err('SignedOut'))
    await after(1e6)
    expect([app.failures, app.client.isMutating(app.outbox.unsent)]).toEqual([['Cancelled'], 1])
  })

  test('is tried again if resume came while it was in flight', async () => {
    const app = openApp(memoryStorage(), options)
    void app.say.execute('one')
    await after()
    app.outbox.resume()
    await app.reply(err('SignedOut'))
    await app.reply(err('SignedOut'))
    expect(app.sent()).toEqual(['one', 'one'])
  })
})

describe('cancel', () => {
  test('ends the unsent calls that match, rolls them back, and counts them', async () => {
    const storage = memoryStorage()
    const onError = vi.fn()
    const app = openApp(storage, { config: { mutationCache: new MutationCache({ onError }) } })
    void app.vote.execute('a')
    const cancelled = app.vote.execute('a')
    void app.say.execute('kept')
    await after()
    expect(app.client.isMutating(app.outbox.unsent)).toBe(2)
    expect([
      app.outbox.cancel(app.tasks.pending('a')),
      app.outbox.cancel({ mutationKey: ['vote'] }),
    ]).toEqual([1, 0])
    expect((await cancelled).error).toEqual({ type: 'Cancelled', message: expect.any(String) })
    await after()
    expect([app.shown(), storage.records().length, onError.mock.calls.length]).toEqual([
      ['a:1'],
      2,
      1,
    ])
    await app.reply()
    expect(app.sent()).toEqual(['vote a', 'kept'])
  })

  test('works in the tick of the call, and fails the calls behind its draft', async () => {
    const app = openApp(memoryStorage())
    void app.add.execute('draft')
    void app.vote.execute('draft')
    expect(app.outbox.cancel({ mutationKey: ['add'] })).toBe(1)
    await after()
    expect([app.failures, app.sent(), app.shown()]).toEqual([
      ['Cancelled', 'NeverSaved'],
      [],
      ['a:0'],
    ])
  })

  test('leaves a call that the server may have', async () => {
    const app = openApp(memoryStorage())
    void app.say.execute('one')
    await app.reply(err(NETWORK))
    expect(app.outbox.cancel()).toBe(0)
  })

  test('listeners of the cache hear of each change to unsent', async () => {
    const app = openApp(memoryStorage())
    let count
    app.client
      .getMutationCache()
      .subscribe(() => (count = app.client.isMutating(app.outbox.unsent)))
    void app.say.execute('one')
    expect(count).toBe(1)
    await after()
    expect(count).toBe(0)
  })

  test('a mutation that leaves the cache leaves the outbox', async () => {
    const storage = memoryStorage()
    const app = openApp(storage)
    const results = [app.say.execute('in flight'), app.say.execute('unsent')]
    await after()
    app.client.clear()
    await after(60_000)
    expect((await Promise.all(results)).map(({ error }) => error.type)).toEqual([
      'OutcomeUnknown',
      'Cancelled',
    ])
    expect([app.sent(), storage.records()]).toEqual([['in flight'], []])
  })
})

describe('close', () => {
  async function closed(options) {
    const storage = memoryStorage()
    const app = openApp(storage)
    void app.add.execute('draft')
    void app.vote.execute('draft')
    await after()
    await app.outbox.close(options)
    void app.say.execute('too late')
    await after(60_000)
    return { app, storage }
  }

  test('aborts, answers every caller, and sends nothing more', async () => {
    const { app } = await closed()
    expect([app.sent(), app.requests()[0].signal.aborted, app.shown()]).toEqual([
      ['add draft'],
      true,
      ['a:0'],
    ])
    expect(app.failures).toEqual(['OutcomeUnknown', 'Cancelled', 'Cancelled'])
  })

  test('keeps the calls for the next outbox of that name, and no other', async () => {
    const { app } = await closed()
    const other = app.open({ name: 'bob' })
    await after(60_000)
    expect(app.sent()).toEqual(['add draft'])
    await other.close({ discard: true })
    await app.open().ready
    expect(app.shown()).toEqual(['a:0', 'draft:1'])
    await app.reply(ok({ id: 'b', votes: 0 }))
    expect(app.sent()).toEqual(['add draft', 'add draft', 'vote b'])
    expect(app.requests()[1].callId).toBe(app.requests()[0].callId)
  })

  test('discards them if told to', async () => {
    const { storage } = await closed({ discard: true })
    expect(storage.records()).toEqual([])
  })

  test('a client that is cleared afterwards does not discard them', async () => {
    const storage = memoryStorage()
    const app = openApp(storage, { idempotent: false })
    onlineManager.setOnline(false)
    void app.say.execute('one')
    void app.outbox.close()
    app.client.clear()
    await after()
    expect(storage.records()).toMatchObject([{ variables: 'one' }])
  })
})
