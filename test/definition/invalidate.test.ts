import { InfiniteQueryObserver, MutationObserver, QueryObserver } from '@tanstack/react-query'
import { err, ok, patch } from 'result-query'
import { controlled } from 'result-query/testing'
import { describe, expect, test } from 'vitest'
import { board } from '../optimistic/board'
import { settle } from '../support/async'
import { kit } from '../support/kit'

function app(infinite) {
  const tools = kit()
  const load = controlled()
  const config = { queryKey: ['list'], queryFn: load, staleTime: Infinity }
  const list = infinite
    ? tools.defineInfiniteQuery({ ...config, initialPageParam: 0, getNextPageParam: () => 1 })
    : tools.defineQuery(config)
  const state = () => tools.client.getQueryState(list.queryKey)
  return {
    ...tools,
    list,
    load,
    state,
    save: tools.defineMutation({ mutationFn: () => ok(), invalidates: [list] }),
    mount: () => tools.watch(list.options, infinite ? InfiniteQueryObserver : QueryObserver),
    shown: () => (infinite ? state().data.pages.join() : state().data),
    answer: async (data) => {
      load.calls.at(-1).resolve(ok(data))
      await settle()
    },
  }
}

describe.each([false, true])('a fetch from before the write, with infinite: %s', (infinite) => {
  test('that is a first load is shown, and followed by one refetch', async () => {
    const { save, load, mount, answer, shown, state } = app(infinite)
    mount()
    await Promise.all([save.execute(), save.execute()])
    await answer('old')
    expect([shown(), state().fetchStatus]).toEqual(['old', 'fetching'])
    await answer('new')
    expect([shown(), state().isInvalidated, load.calls.length]).toEqual(['new', false, 2])
  })

  test.each([0, 1])('that is a prefetch, after %i others, ends as stale data', async (earlier) => {
    const { client, list, save, mount, answer, shown, state } = app(infinite)
    const prefetch = () => void list.with({ staleTime: 0 }).fetch()
    for (let count = 0; count < earlier; count++) await (prefetch(), answer('older'))
    prefetch()
    await save.execute()
    await answer('old')
    expect([state().isInvalidated, client.isFetching()]).toEqual([true, 0])
    mount()
    await answer('new')
    expect(shown()).toBe('new')
  })

  test('that a hook joins later is followed by a refetch', async () => {
    const { list, save, mount, answer, shown } = app(infinite)
    void list.fetch()
    await save.execute()
    mount()
    await answer('old')
    await answer('new')
    expect(shown()).toBe('new')
  })

  test('whose query is removed meanwhile is not made again', async () => {
    const { client, save, load, mount, answer } = app(infinite)
    mount()
    await save.execute()
    client.removeQueries()
    await answer('old')
    expect(load.calls).toHaveLength(1)
  })
})

test('a further page that cancels the refetch is followed by a refetch of all pages', async () => {
  const { save, mount, answer, shown } = app(true)
  const { observer } = mount()
  await answer('old')
  await save.execute()
  void observer.fetchNextPage()
  for (const page of ['two', 'new', 'two']) await answer(page)
  expect(shown()).toBe('new,two')
})

describe('a definition’s options as mutation defaults', () => {
  function withDefaults() {
    const made = board({ mutation: { mutationKey: ['tasks'], invalidates: [{}] } })
    made.client.setMutationDefaults(['tasks'], made.add.options)
    return made
  }

  test.each([[['tasks', 'archive']], [['tasks']]])(
    'give no patches and no invalidates to a plain mutation %j with its own function',
    async (mutationKey) => {
      const { client, shown, state } = withDefaults()
      const options = { mutationKey, mutationFn: async () => {} }
      const done = new MutationObserver(client, options).mutate('x')
      expect(shown()).toEqual(['a'])
      await done
      expect([shown(), state().isInvalidated]).toEqual([['a'], false])
    },
  )

  test('give none to another definition, which keeps its own', async () => {
    const { list, shown, state, defineMutation } = withDefaults()
    const config = { mutationKey: ['tasks', 'archive'], mutationFn: () => ok() }
    await defineMutation(config).execute('x')
    expect([shown(), state().isInvalidated]).toEqual([['a'], false])
    await defineMutation({ ...config, optimistic: () => [patch(list, () => [])] }).execute('x')
    expect(shown()).toEqual([])
  })

  test('give them to a mutation that has only the key', async () => {
    const { client, save, shown } = withDefaults()
    const done = new MutationObserver(client, { mutationKey: ['tasks'] }).mutate('b')
    await settle()
    expect(shown()).toEqual(['a', 'b'])
    save.calls[0].resolve(err('No'))
    await expect(done).rejects.toMatchObject({ type: 'No' })
    expect(shown()).toEqual(['a'])
  })
})

test.each(['execute', 'hook'])(
  'each mutation of a scope with an async onMutate invalidates, through %s',
  async (way) => {
    const mutation = {
      scope: { id: 'list' },
      optimistic: undefined,
      onMutate: (item) => (item === 'c' ? gate : undefined),
      invalidates: [{ queryKey: ['list'] }],
    }
    let open
    const gate = new Promise((resolve) => (open = resolve))
    const { client, list, add, save, load, watch } = board({ mutation })
    watch(list.options)
    const call = (item) =>
      way === 'hook' ? new MutationObserver(client, add.options).mutate(item) : add.execute(item)
    const calls = [call('b'), call('c')]
    await settle()
    // The second is marked as paused, and its turn comes while it is still in `onMutate`.
    save.calls[0].resolve(ok())
    await settle()
    open()
    await settle()
    expect(load.calls).toHaveLength(1)
    save.calls[1].resolve(ok())
    await Promise.all(calls)
    expect(load.calls).toHaveLength(2)
  },
)
