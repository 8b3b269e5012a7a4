// @vitest-environment happy-dom
import { readFileSync } from 'node:fs'
import {
  defaultShouldDehydrateQuery,
  dehydrate,
  hydrate,
  HydrationBoundary,
  onlineManager,
  QueryClient,
  QueryErrorResetBoundary,
  useQuery,
  useSuspenseQuery,
} from '@tanstack/react-query'
import { render } from '@testing-library/react'
import { Suspense } from 'react'
import { renderToString } from 'react-dom/server'
import { createQueryFactories, dehydrateWithErrors, err, ok, ResultError } from 'result-query'
import { controlled, createTestClient } from 'result-query/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'
import { Boundary, providerOf, step } from '../support/react'
import { redirectSignal } from '../support/signals'
import { isBefore } from '../support/version'

const SECRET = 'password=hunter2'
const notFound = { type: 'NotFound', message: 'No task 7', id: '7' }
const down = { type: 'Network', message: 'Down', retryable: true }
const overJson = (state) => JSON.parse(JSON.stringify(state))
const keysOf = ({ queries }) => queries.map(({ queryKey }) => queryKey[0])

/** A server's client that has fetched each key once. */
async function serverWith(queryFns, client = createTestClient()) {
  const { defineQuery } = createQueryFactories(client)
  for (const [key, queryFn] of Object.entries(queryFns)) {
    await defineQuery({ queryKey: [key], queryFn }).fetch()
  }
  return client
}

/** A browser whose `task` query has the given service. */
function browser(client = createTestClient()) {
  const app = kit(client)
  const load = controlled()
  const task = app.defineQuery({ queryKey: ['task'], queryFn: load })
  const shown = []
  function Task() {
    const { data, error, isPending } = useQuery(task.options)
    shown.push(isPending ? 'spinner' : error ? `${error.type} ${error.error.id}` : data)
    return <p>{shown.at(-1)}</p>
  }
  const Provider = providerOf(client)
  const page = (state) => (
    <Provider>
      <HydrationBoundary state={state}>
        <Task />
      </HydrationBoundary>
    </Provider>
  )
  return { ...app, load, task, shown, page }
}

describe('what leaves the server', () => {
  test('is data and declared errors, and no Unexpected', async () => {
    const server = await serverWith({
      list: () => ok([1]),
      missing: () => err(notFound),
      broken: () => Promise.reject(new Error(SECRET)),
    })
    const state = dehydrateWithErrors(server)
    expect(keysOf(state)).toEqual(['list', 'missing'])
    expect(state.queries[0].state).toEqual(dehydrate(server).queries[0].state)
    expect(JSON.stringify(state)).not.toContain(SECRET)
  })

  test('has a declared error as plain data without its cause', async () => {
    const failing = Object.assign(new Error('Gone', { cause: SECRET }), { code: 'Gone', id: '7' })
    const state = dehydrateWithErrors(await serverWith({ task: () => err(failing) }))
    const { error } = state.queries[0].state
    expect(Object.getPrototypeOf(error)).toBe(Object.prototype)
    expect(error.type).toBe('Gone')
    expect(ResultError.extract(error)).toStrictEqual({
      code: 'Gone',
      name: 'Error',
      message: 'Gone',
      id: '7',
    })
    expect(JSON.stringify(state)).not.toMatch(/hunter2|stack/)
  })

  test('holds no Unexpected even for a filter that takes every query', async () => {
    const server = await serverWith({ broken: () => Promise.reject(new Error(SECRET)) })
    expect(keysOf(dehydrateWithErrors(server, { shouldDehydrateQuery: () => true }))).toEqual([])
  })

  test('holds no Unexpected of a query or a mutation that is between tries', async () => {
    const { client, defineQuery, defineMutation } = kit()
    const crash = () => Promise.reject(new Error(SECRET))
    const again = { retry: 1, retryDelay: 0 }
    onTestFinished(() => onlineManager.setOnline(true))
    void defineQuery({ queryKey: ['task'], queryFn: crash, ...again }).fetch()
    void defineMutation({ mutationFn: crash, ...again }).execute()
    onlineManager.setOnline(false)
    const all = { shouldDehydrateQuery: () => true, shouldDehydrateMutation: () => true }
    vi.spyOn(console, 'error').mockImplementation(() => {})
    await vi.waitFor(() => expect(JSON.stringify(dehydrate(client, all))).toContain(SECRET))

    const state = dehydrateWithErrors(client, all)
    expect([state.queries.length, state.mutations.length]).toEqual([1, 1])
    expect(JSON.stringify(state)).not.toContain(SECRET)
  })

  test.each([
    ['the call', (filter) => [createTestClient(), { shouldDehydrateQuery: filter }]],
    [
      "the client's defaults",
      (filter) => [
        new QueryClient({ defaultOptions: { dehydrate: { shouldDehydrateQuery: filter } } }),
      ],
    ],
  ])('follows a filter from %s for failed queries too', async (_, setUp) => {
    const [client, options] = setUp(
      (query) => defaultShouldDehydrateQuery(query) && query.queryKey[0] !== 'private',
    )
    await serverWith({ public: () => err(notFound), private: () => err(notFound) }, client)
    expect(keysOf(dehydrateWithErrors(client, options))).toEqual(['public'])
    expect(client.getQueryState(['public']).status).toBe('error')
  })

  test('lacks a failed query that the filter cannot judge without data', async () => {
    const server = await serverWith({ open: () => ok({ open: true }), task: () => err(notFound) })
    const shouldDehydrateQuery = ({ state }) => state.status === 'success' && state.data.open
    expect(keysOf(dehydrateWithErrors(server, { shouldDehydrateQuery }))).toEqual(['open'])
    expect(server.getQueryState(['task']).status).toBe('error')
  })
})

describe('a prefetched declared error', () => {
  test.skipIf(isBefore(101))(
    'is in the first HTML and hydrates with no spinner, mismatch or fetch',
    async () => {
      const state = overJson(dehydrateWithErrors(await serverWith({ task: () => err(notFound) })))
      const container = document.body.appendChild(document.createElement('div'))
      container.innerHTML = renderToString(browser().page(state))
      expect(container.textContent).toBe('NotFound 7')

      const { page, shown, load } = browser()
      const onRecoverableError = vi.fn()
      await step(() => void render(page(state), { container, hydrate: true, onRecoverableError }))
      expect(new Set(shown)).toEqual(new Set(['NotFound 7']))
      expect(onRecoverableError).not.toHaveBeenCalled()
      expect(load.calls).toEqual([])
    },
  )

  test('is in the first HTML of every version under retryOnMount: false', async () => {
    const state = overJson(dehydrateWithErrors(await serverWith({ task: () => err(notFound) })))
    const client = new QueryClient({ defaultOptions: { queries: { retryOnMount: false } } })
    expect(renderToString(browser(client).page(state))).toContain('NotFound')
  })

  test('replaces older data that the browser holds', async () => {
    const { client, task } = browser()
    client.setQueryData(task.queryKey, 'old', { updatedAt: 1 })
    hydrate(client, overJson(dehydrateWithErrors(await serverWith({ task: () => err(notFound) }))))
    expect(client.getQueryState(task.queryKey)).toMatchObject({
      data: undefined,
      error: { error: notFound },
    })
  })

  test('that is retryable leaves the data that the browser holds', async () => {
    const { client, task } = browser()
    client.setQueryData(task.queryKey, 'old', { updatedAt: 1 })
    hydrate(client, overJson(dehydrateWithErrors(await serverWith({ task: () => err(down) }))))
    expect(client.getQueryState(task.queryKey)).toMatchObject({ data: 'old', error: null })
  })

  test.skipIf(isBefore(101))('is fetched again on a later visit', async () => {
    const state = overJson(dehydrateWithErrors(await serverWith({ task: () => err(notFound) })))
    const { page, load } = browser()
    const first = render(page(state))
    await step()
    first.unmount()
    expect(load.calls).toHaveLength(0)
    vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000)
    await step(() => void render(page(state)))
    expect(load.calls).toHaveLength(1)
  })

  test('is fetched again when its error boundary is reset', async () => {
    vi.spyOn(console, 'error').mockImplementation(() => {})
    const { client, task, load } = browser()
    hydrate(client, overJson(dehydrateWithErrors(await serverWith({ task: () => err(down) }))))
    const Task = () => useSuspenseQuery(task.options).data
    const onCatch = vi.fn()
    const page = (attempt) => (
      <QueryErrorResetBoundary>
        {({ reset }) => (
          <>
            <button onClick={reset}>Try again</button>
            <Boundary key={attempt} onCatch={onCatch}>
              <Suspense>
                <Task />
              </Suspense>
            </Boundary>
          </>
        )}
      </QueryErrorResetBoundary>
    )
    const view = await step(() => render(page(1), { wrapper: providerOf(client) }))
    expect([onCatch.mock.calls[0][0].type, load.calls]).toEqual(['Network', []])
    view.getByRole('button').click()
    await step(() => view.rerender(page(2)))
    await step(() => load.calls[0].resolve(ok('found')))
    expect(view.container.textContent).toContain('found')
  })

  test('is fetched again by a mounted hook that moves to its key', async () => {
    const { client, task, load, watch } = browser()
    const { observer, now } = watch({ queryKey: ['other'], enabled: false })
    hydrate(client, overJson(dehydrateWithErrors(await serverWith({ task: () => err(notFound) }))))
    observer.setOptions(task.options)
    expect([now().isPending, load.calls.length]).toEqual([true, 1])
  })

  test('gives way to data after an invalidation', async () => {
    const state = overJson(dehydrateWithErrors(await serverWith({ task: () => err(notFound) })))
    const { client, page, load, shown } = browser()
    render(page(state))
    await step(() => void client.invalidateQueries())
    await step(() => load.calls[0].resolve(ok('found')))
    expect(shown.at(-1)).toBe('found')
  })

  test('from a refetch arrives with the data that came before it', async () => {
    const server = await serverWith({ task: () => ok('old') })
    await serverWith({ task: () => err(notFound) }, server)
    const { client, task } = browser()
    hydrate(client, overJson(dehydrateWithErrors(server)))
    expect(client.getQueryState(task.queryKey)).toMatchObject({
      data: 'old',
      error: { type: 'NotFound' },
    })
  })

  test.skipIf(isBefore(101))('that release 0.1 stored opens whole', async () => {
    const { page, shown } = browser()
    const state = JSON.parse(readFileSync('test/query/dehydrated-0.1.json', 'utf8'))
    await step(() => void render(page(state)))
    expect(new Set(shown)).toEqual(new Set(['NotFound 7']))
  })
})

describe('a query streamed while pending', () => {
  function streamed(options) {
    vi.spyOn(console, 'error').mockImplementation(() => {})
    const { client, defineQuery } = kit()
    const load = controlled()
    defineQuery({ queryKey: ['task'], queryFn: load })
      .fetch()
      .catch(() => {})
    const state = dehydrateWithErrors(client, { shouldDehydrateQuery: () => true, ...options })
    return { state, promise: state.queries[0].promise, call: load.calls[0] }
  }

  test.each([
    ['a throw', new Error(SECRET)],
    ['a falsy throw', undefined],
  ])('hides %s, whatever shouldRedactErrors says', async (_, thrown) => {
    const { promise, call } = streamed({ shouldRedactErrors: () => false })
    call.reject(thrown)
    await expect(promise).rejects.toEqual(new Error('redacted'))
  })

  test('passes a framework signal on, unless shouldRedactErrors forbids it', async () => {
    const signal = redirectSignal()
    const [open, closed] = [streamed(), streamed({ shouldRedactErrors: () => true })]
    for (const { call } of [open, closed]) call.reject(signal)
    await expect(open.promise).rejects.toBe(signal)
    await expect(closed.promise).rejects.toEqual(new Error('redacted'))
  })

  test('that fails under retry: false leaves the hook the redacted Error', async () => {
    const { state, call } = streamed()
    const { client, task, load, watch } = browser()
    hydrate(client, state)
    const { now } = watch(task.options)
    call.resolve(err(notFound))
    await vi.waitFor(() => expect(now().error).toEqual(new Error('redacted')))
    expect(load.calls).toEqual([])
  })

  test('whose run in the browser throws a router’s signal is not tried again', async () => {
    const { state, call } = streamed()
    const defaultOptions = { queries: { retryDelay: 0, gcTime: Infinity } }
    const { client, task, load, watch } = browser(new QueryClient({ defaultOptions }))
    hydrate(client, state)
    const { now } = watch(task.options)
    call.resolve(err(notFound))
    const signal = new Response(null, { status: 302 })
    await vi.waitFor(() => load.calls[0].reject(signal))
    await vi.waitFor(() => expect(now().error.cause).toBe(signal))
    expect(load.calls).toHaveLength(1)
  })

  test('that fails under ensure() alone ends as the typed error', async () => {
    const { state, call } = streamed()
    const defaultOptions = { queries: { retryDelay: 0, gcTime: Infinity } }
    const { client, task, load } = browser(new QueryClient({ defaultOptions }))
    hydrate(client, state)
    const ensured = task.ensure()
    call.resolve(err(notFound))
    await vi.waitFor(() => load.calls[0].resolve(err(notFound)))
    const follows = !isBefore(106)
    // Older versions do not hand the replacement of a fetch to those who joined it.
    expect((await ensured).error.type).toBe(follows ? 'NotFound' : 'Cancelled')
    await vi.waitFor(() =>
      expect(client.getQueryState(task.queryKey).error.error).toEqual(notFound),
    )
  })

  test.each([
    ['the usual retries', {}, undefined],
    ['one retry for hydration alone', { retry: false }, { queries: { retry: 1 } }],
  ])('that fails runs once and ends as the typed error, with %s', async (_, retry, hydration) => {
    const { state, call } = streamed()
    const defaultOptions = {
      queries: { retryDelay: 0, gcTime: Infinity, ...retry },
      hydrate: hydration,
    }
    const { page, load, shown } = browser(new QueryClient({ defaultOptions }))
    await step(() => void render(page(state)))
    await step(() => call.resolve(err(notFound)))
    await step(settle)
    await step(() => load.calls[0].resolve(err(notFound)))
    await step(settle)
    expect(shown.at(-1)).toBe('NotFound 7')
    expect(load.calls).toHaveLength(1)
  })
})
