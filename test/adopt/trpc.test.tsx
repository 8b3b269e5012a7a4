// @vitest-environment happy-dom
import { useInfiniteQuery, useIsMutating, useMutation, useQuery } from '@tanstack/react-query'
import { renderHook, waitFor } from '@testing-library/react'
import { getQueryKey } from '@trpc/react-query'
import { defineRows, matching, patch, withOptimistic } from 'result-query'
import { createTestClient } from 'result-query/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { providerOf, step } from '../support/react'
import { api, trpcApp } from '../support/trpc'

const paging = { getNextPageParam: ({ next }) => next }

/** Each of tRPC's React integrations, behind the same names. */
const INTEGRATIONS = {
  '@trpc/tanstack-react-query': ({ trpc }) => ({
    all: (name) => trpc.task[name].queryFilter(),
    allPages: trpc.task.pages.infiniteQueryFilter(),
    useRead: (name, input) => useQuery(trpc.task[name].queryOptions(input)),
    usePages: () => useInfiniteQuery(trpc.task.pages.infiniteQueryOptions({}, paging)),
    useWrite: (name, edits, options) =>
      useMutation(withOptimistic(trpc.task[name].mutationOptions(options), edits)),
  }),
  '@trpc/react-query': () => ({
    all: (name) => ({ queryKey: getQueryKey(api.task[name]) }),
    allPages: { queryKey: getQueryKey(api.task.pages, undefined, 'infinite') },
    useRead: (name, input) => api.task[name].useQuery(input),
    usePages: () => api.task.pages.useInfiniteQuery({}, paging),
    useWrite: (name, edits, options = {}) =>
      api.task[name].useMutation(withOptimistic(options, edits)),
  }),
}

const titles = (tasks) => tasks?.map(({ title }) => title).join('')
const draftOf = (task) => ({ id: 'draft', done: false, ...task })

describe.each(Object.entries(INTEGRATIONS))('%s', (_, integration) => {
  function setUp() {
    const client = createTestClient()
    onTestFinished(() => client.clear())
    const app = trpcApp(client)
    const Queries = providerOf(client)
    const wrapper = ({ children }) => (
      <Queries>
        <api.Provider client={app.trpcClient} queryClient={client}>
          {children}
        </api.Provider>
      </Queries>
    )
    const atRest = () => waitFor(() => expect(client.isFetching()).toBe(0)).then(() => step())

    async function mount(useHooks) {
      const { result, rerender } = renderHook(useHooks, { wrapper })
      await atRest()
      return { now: () => result.current, rerender }
    }

    /** Has the server accept or refuse the mutation that it got as number `index`. */
    async function answer(index, how) {
      await waitFor(() => expect(app.server.held[index]).toBeDefined())
      const pending = client.isMutating()
      app.server.held[index][how]()
      await waitFor(() => expect(client.isMutating()).toBe(pending - 1))
      await atRest()
    }

    return { ...integration(app), server: app.server, client, mount, answer, atRest }
  }

  test('edits show at once in every view, and a refused one goes alone', async () => {
    const { all, useRead, useWrite, mount, answer, server } = setUp()
    const tasks = defineRows()
      .in(matching(all('list')))
      .in(matching(all('get')))
    const { now } = await mount(() => ({
      list: useRead('list').data,
      one: useRead('get', '1').data,
      update: useWrite('update', (change) => [tasks.update(change.id, change)]),
      remove: useWrite('remove', (id) => [tasks.remove(id)]),
      saving: useIsMutating(tasks.pending('1')),
    }))
    await step(() => now().update.mutate({ id: '1', title: 'X' }))
    await step(() => now().remove.mutate('2'))
    expect([titles(now().list), now().one.title, now().saving]).toEqual(['XC', 'X', 1])

    await answer(0, 'refuse')
    expect([titles(now().list), now().one.title, now().saving]).toEqual(['AC', 'A', 0])
    expect(now().update.error).toMatchObject({
      name: 'TRPCClientError',
      data: { code: 'FORBIDDEN' },
    })

    server.tasks.push({ id: '9', title: 'Z', done: false })
    await answer(1, 'accept')
    expect([titles(now().list), now().remove.data]).toEqual(['ACZ', { left: 3 }])
  })

  test('a draft goes where `where` says, and keeps its key once it is saved', async () => {
    const { all, useRead, useWrite, mount, answer } = setUp()
    const lists = matching(all('list'), (key) => key[1].input)
    const tasks = defineRows().in(lists, { where: (task, { done }) => task.done === done })
    const { now } = await mount(() => ({
      open: useRead('list', { done: false }).data,
      done: useRead('list', { done: true }).data,
      add: useWrite('add', (task) => [tasks.draft(draftOf(task))]),
    }))
    await step(() => now().add.mutate({ title: 'D' }))
    expect([titles(now().open), titles(now().done)]).toEqual(['ABCD', ''])
    await answer(0, 'accept')
    expect(
      now()
        .open.slice(3)
        .map((task) => [task.id, tasks.keyOf(task)]),
    ).toEqual([['4', 'draft']])
  })

  test('without `where`, a draft waits for the refetch', async () => {
    const { all, useRead, useWrite, mount, answer } = setUp()
    const tasks = defineRows().in(matching(all('list')))
    const { now } = await mount(() => ({
      list: useRead('list').data,
      add: useWrite('add', (task) => [tasks.draft(draftOf(task))]),
    }))
    await step(() => now().add.mutate({ title: 'D' }))
    expect(titles(now().list)).toBe('ABC')
    await answer(0, 'accept')
    expect(titles(now().list)).toBe('ABCD')
  })

  test('pages follow edits, and a draft shows once the last page is loaded', async () => {
    const { allPages, usePages, useWrite, mount, answer, atRest } = setUp()
    const tasks = defineRows().in(matching(allPages), { at: 'items', add: 'end', count: 'total' })
    const { now } = await mount(() => ({
      feed: { ...usePages() },
      add: useWrite('add', (task) => [tasks.draft(draftOf(task))]),
      remove: useWrite('remove', (id) => [tasks.remove(id)]),
    }))
    const shown = () => now().feed.data.pages.map(({ items, total }) => titles(items) + total)
    await step(() => now().remove.mutate('1'))
    expect(shown()).toEqual(['B2'])
    await step(() => now().add.mutate({ title: 'D' }))
    expect(shown()).toEqual(['B2'])
    await step(() => now().feed.fetchNextPage())
    await atRest()
    expect(shown()).toEqual(['B3', 'CD3'])
    await answer(0, 'refuse')
    expect(shown()).toEqual(['AB4', 'CD4'])
    await answer(1, 'accept')
    expect(now().feed.data.pages[1].items.map(({ id }) => id)).toEqual(['3', '4'])
  })

  test('the callbacks stay the app’s own, and edits run once however often it renders', async () => {
    const { all, useRead, useWrite, mount, answer } = setUp()
    const edits = vi.fn(() => [patch(matching(all('list')), (list) => list.slice(1))])
    const onSuccess = vi.fn()
    const { now, rerender } = await mount(() => ({
      list: useRead('list').data,
      remove: useWrite('remove', (id) => edits(id), { onMutate: (id) => `was ${id}`, onSuccess }),
    }))
    await step(() => now().remove.mutate('1'))
    rerender()
    expect(titles(now().list)).toBe('BC')
    await answer(0, 'accept')
    expect([titles(now().list), edits.mock.calls]).toEqual(['BC', [['1']]])
    expect(onSuccess.mock.calls.map((args) => args.slice(0, 3))).toEqual([
      [{ left: 2 }, '1', 'was 1'],
    ])
  })
})
