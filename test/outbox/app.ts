import { QueryClient, onlineManager } from '@tanstack/react-query'
import { defineRows, ok } from 'result-query'
import { createOutbox, queued } from 'result-query/outbox'
import { controlled } from 'result-query/testing'
import { afterEach, beforeEach, onTestFinished, vi } from 'vitest'
import { kit } from '../support/kit'

export const NETWORK = { type: 'Network', message: 'Failed to fetch', retryable: true }

export function withFakeTime() {
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })
    // A real channel would deliver in real time.
    vi.stubGlobal('BroadcastChannel', undefined)
  })
  afterEach(() => {
    vi.useRealTimers()
    vi.unstubAllGlobals()
    onlineManager.setOnline(true)
  })
}

export const after = (ms = 0) => vi.advanceTimersByTimeAsync(ms)

export function memoryStorage(entries = []) {
  const texts = new Map(entries)
  return {
    texts,
    records: () => [...texts.values()].map((text) => JSON.parse(text)),
    getAll: () => [...texts.values()],
    set: (id, text) => void texts.set(id, text),
    remove: (id) => void texts.delete(id),
  }
}

const never = () => new Promise(() => {})

/**
 * One page of an app with a list of tasks. `api` is its server, answered by hand. `crash` ends the
 * page without a word: its storage and its server never answer again.
 */
export function openApp(storage, { idempotent = true, config, settings, ...options } = {}) {
  const { client, defineQuery, defineMutation } = kit(new QueryClient(config))
  const api = controlled()
  const [problems, failures] = [[], []]
  let crashed = false
  const alive =
    (work) =>
    (...args) =>
      crashed ? never() : work(...args)
  const request = alive((what, { callId, signal }) => api({ what, callId, signal }))

  const list = defineQuery({
    queryKey: ['tasks'],
    queryFn: async () => ok<{ id: string; votes: number }[]>([]),
  })
  client.setQueryData(list.queryKey, [{ id: 'a', votes: 0 }])
  const tasks = defineRows().in(list)
  const onError = (error) => void failures.push(error.type)
  const add = defineMutation({
    mutationKey: ['add'],
    mutationFn: queued((id: string, context) => request(`add ${id}`, context), { idempotent }),
    optimistic: (id) => [tasks.draft({ id, votes: 0 })],
    onError,
  })
  const vote = defineMutation({
    mutationKey: ['vote'],
    mutationFn: queued(
      (id, context) => tasks.whenSaved(id, (saved) => request(`vote ${saved}`, context)),
      { idempotent },
    ),
    optimistic: (id) => [tasks.update(id, ({ votes }) => ({ votes: votes + 1 }))],
    onError,
  })
  const say = defineMutation({
    mutationKey: ['say'],
    mutationFn: queued(request, { idempotent }),
    onError,
    ...settings,
  })

  const open = (more) => {
    const outbox = createOutbox(client, {
      name: 'ada',
      mutations: [add, vote, say],
      storage: storage && {
        getAll: alive(() => storage.getAll()),
        set: alive((id, text) => storage.set(id, text)),
        remove: alive((id) => storage.remove(id)),
      },
      onStorageError: (error) => problems.push(error.message),
      ...options,
      ...more,
    })
    onTestFinished(() => void outbox.close())
    return outbox
  }

  const requests = () => api.calls.map(({ args }) => args[0])
  return {
    client,
    outbox: open(),
    open,
    defineMutation,
    tasks,
    add,
    vote,
    say,
    api,
    problems,
    failures,
    requests,
    sent: () => requests().map(({ what }) => what),
    shown: () => client.getQueryData(list.queryKey).map(({ id, votes }) => `${id}:${votes}`),
    /** Answers the latest request. */
    async reply(result = ok()) {
      await after()
      api.calls.at(-1).resolve(result)
      await after()
    },
    crash: () => void (crashed = true),
  }
}

/** Leaves these calls in the storage, from a page that was offline. */
export async function storeCalls(storage, makeCalls, options) {
  onlineManager.setOnline(false)
  const page = openApp(storage, options)
  makeCalls(page)
  await after()
  page.crash()
  onlineManager.setOnline(true)
}
