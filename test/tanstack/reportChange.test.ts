// Each test changes TanStack Query as a later version might. The kit must say so once, and the data
// must still end as the server has it.
import { dehydrate, hydrate, InfiniteQueryObserver, Mutation, Query } from '@tanstack/react-query'
import { err, ok, patch } from 'result-query'
import { controlled } from 'result-query/testing'
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { board } from '../optimistic/board'
import { settle } from '../support/async'
import { kit } from '../support/kit'
import { isBefore } from '../support/version'

let logged
beforeEach(() => {
  logged = vi.spyOn(console, 'error').mockImplementation(() => {})
})
const saidOnce = (part) => [[expect.stringContaining(`TanStack Query's ${part} has changed`)]]

function redefine({ prototype }, name, descriptor) {
  const original = Object.getOwnPropertyDescriptor(prototype, name)
  Object.defineProperty(prototype, name, { configurable: true, ...descriptor })
  onTestFinished(() => void Object.defineProperty(prototype, name, original))
}

/** As if TanStack called a private method: what is set on the instance is never called. */
function bypass(name) {
  const method = Query.prototype[name]
  redefine(Query, name, { get: () => method, set() {} })
}

/** Adds b, lets `meanwhile` happen, ends the mutation, and answers every fetch with the truth. */
async function endsAs(truth, meanwhile) {
  const app = board({ change: { refetch: false } })
  app.watch(app.list.options)
  void app.add.execute('b')
  await settle()
  await meanwhile(app)
  await settle()
  app.save.calls[0].resolve(truth.includes('b') ? ok() : err('No'))
  await settle()
  for (const call of app.load.calls) {
    call.resolve(ok(truth))
    await settle()
  }
  expect(app.state()).toMatchObject({ data: truth, fetchStatus: 'idle' })
  expect(app.hasListeners()).toBe(false)
}

async function staleResponse({ client, load }) {
  void client.refetchQueries()
  load.calls[0].resolve(ok(['a', 'x']))
}

test('a response no longer passes through setData', async () => {
  bypass('setData')
  await endsAs(['a', 'b', 'x'], staleResponse)
  await endsAs(['a', 'x'], staleResponse)
  expect(logged.mock.calls).toEqual(saidOnce('Query.setData'))
})

test('hydration no longer passes through setState', async () => {
  bypass('setState')
  const server = kit().client
  server.setQueryData(['list'], ['a', 'x'], { updatedAt: Date.now() + 1000 })
  await endsAs(['a', 'b', 'x'], ({ client }) => hydrate(client, dehydrate(server)))
  expect(logged.mock.calls).toEqual(saidOnce('Query.setState'))
})

test('setQueryData no longer says manual', async () => {
  await endsAs(['a', 'w'], ({ client }) => {
    const query = client.getQueryCache().getAll()[0]
    query.setData(['a', 'b', 'w'], { source: 'user' })
  })
  expect(logged.mock.calls).toEqual(saidOnce("setData's manual option"))
})

test.skipIf(isBefore(91))('resetState is gone, which needs no word', async () => {
  const resetState = Object.getOwnPropertyDescriptor(Query.prototype, 'resetState')
  redefine(Query, 'resetState', { get: () => undefined })
  redefine(Query, 'reset', {
    value() {
      this.destroy()
      this.setState(resetState.get.call(this))
    },
  })
  await endsAs(['a', 'x'], ({ client }) => void client.resetQueries())
  expect(logged.mock.calls).toEqual([])
})

test.each(['pending', 'error'])('the devtools’ faked %s state needs no word', async (status) => {
  const { defineQuery, defineMutation, watch } = kit()
  const list = defineQuery({ queryKey: ['list'], queryFn: () => ok(['a']) })
  const { observer, now } = watch(list.options)
  const query = observer.getCurrentQuery()
  await settle()
  const __previousQueryOptions = query.options
  query.fetch({ ...query.options, queryFn: () => new Promise(() => {}) }).catch(() => {})
  query.setState({ status, data: undefined, fetchMeta: { __previousQueryOptions } })
  await defineMutation({ mutationFn: ok, optimistic: () => [patch(list, () => [])] }).execute()

  // This is what the button to restore it does.
  void query.cancel({ silent: true })
  query.setState({ ...query.state, fetchStatus: 'idle', fetchMeta: null })
  query.fetch(__previousQueryOptions).catch(() => {})
  await settle()
  expect([now().data, logged.mock.calls]).toEqual([['a'], []])
})

test('fetchMeta names a further page otherwise', async () => {
  const { client, defineInfiniteQuery, defineMutation, watch } = kit()
  const [load, save] = [controlled(), controlled()]
  const list = defineInfiniteQuery({
    queryKey: ['pages'],
    queryFn: load,
    initialPageParam: 0,
    getNextPageParam: () => 1,
    initialData: { pages: ['a'], pageParams: [0] },
    staleTime: Infinity,
  })
  const query = watch(list.options, InfiniteQueryObserver).observer.getCurrentQuery()
  let { state } = query
  Object.defineProperty(query, 'state', {
    get: () => state,
    set(next) {
      state = { ...next, fetchMeta: next.fetchMeta && { page: 'next' } }
    },
  })
  const edit = patch(list, (data) => ({ ...data, pages: ['edited'] }), { repeatable: true })
  void defineMutation({ mutationFn: save, optimistic: () => [edit] }).execute()
  void query.fetch(undefined, { meta: { fetchMore: { direction: 'forward' } } })
  await settle()
  load.calls[0].resolve(ok('b'))
  await settle()
  save.calls[0].resolve(err('No'))
  for (const page of 'ab') {
    await settle()
    load.calls.at(-1).resolve(ok(page))
  }
  await settle()
  expect(client.getQueryData(list.queryKey).pages).toEqual(['a', 'b'])
  expect(logged.mock.calls).toEqual(saidOnce('fetchMeta'))
})

test('Mutation.continue no longer gives the promise of the tries', async () => {
  redefine(Mutation, 'continue', { value: async () => {} })
  await endsAs(['a'], () => {})
  expect(logged.mock.calls).toEqual(saidOnce('Mutation.continue'))
})

test('Mutation.continue is gone, which needs no word: layers end with the mutation', async () => {
  redefine(Mutation, 'continue', { value: undefined })
  await endsAs(['a'], () => {})
  await endsAs(['a', 'b'], () => {})
  expect(logged).not.toHaveBeenCalled()
})
