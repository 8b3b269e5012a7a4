import {
  dehydrate,
  hydrate,
  InfiniteQueryObserver,
  infiniteQueryOptions,
  MutationObserver,
  queryOptions,
} from '@tanstack/react-query'
import { applyPatch, defineRows, matching, ok, patch, withOptimistic } from 'result-query'
import { controlled } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

const queryKey = ['todos']
const KEYS = [queryKey, ['todos', 'done'], ['users']]

/** Starts a mutation that stays pending. */
async function edit(client, ...edits) {
  void new MutationObserver(
    client,
    withOptimistic({ mutationFn: controlled() }, () => edits),
  ).mutate()
  await settle()
}

function holding(data) {
  const tools = kit()
  for (const key of KEYS) tools.client.setQueryData(key, data)
  return { ...tools, cached: () => KEYS.map((key) => tools.client.getQueryData(key)) }
}

test.each([
  ['a key, as a prefix', { queryKey }, [1, 1, 0]],
  ['exact', { queryKey, exact: true }, [1, 0, 0]],
  ['predicate', { queryKey, predicate: (query) => query.queryKey.length > 1 }, [0, 1, 0]],
  ['no other filter', { queryKey, type: 'active', stale: true, fetchStatus: 'paused' }, [1, 1, 0]],
  ['options, exactly', queryOptions({ queryKey, queryFn: () => 0 }), [1, 0, 0]],
  ['another matching', matching({ queryKey }), [1, 1, 0]],
])('matching goes by %s', async (_, given, expected) => {
  const { client, cached } = holding(0)
  await edit(
    client,
    patch(matching(given), (count) => count + 1),
  )
  expect(cached()).toEqual(expected)
})

test.each([[undefined], [queryKey], [{}], [{ queryKey: 'todos' }]])('%j is refused', (given) => {
  expect(() => matching(given)).toThrow('matching takes filters or query options, with a queryKey')
})

describe('the input', () => {
  test('is the key, or what a function makes of it', () => {
    const { client, cached } = holding('')
    applyPatch(
      client,
      patch(matching({ queryKey }), (_, key) => key.join()),
    )
    const lengths = matching({ queryKey }, (key) => key.length)
    applyPatch(
      client,
      patch(lengths, (text, length) => [text, length].join(' ')),
    )
    expect(cached()).toEqual(['todos 1', 'todos,done 2', ''])
  })

  test('is as the hook wrote it, where the query came through JSON', () => {
    const day = new Date(0)
    const { client, watch, defineQueryFamily } = kit()
    const byDay = defineQueryFamily({ queryKey, queryFn: () => ok(''), staleTime: Infinity })
    const server = kit().client
    server.setQueryData(byDay(day).queryKey, '')
    hydrate(client, JSON.parse(JSON.stringify(dehydrate(server))))
    watch(byDay(day).options)
    const inputs = []
    for (const target of [byDay, matching({ queryKey }, (key) => key[1].input)]) {
      applyPatch(
        client,
        patch(target, (data, input) => (inputs.push(input), data)),
      )
    }
    expect(inputs).toEqual([day, day])
  })
})

test('invalidates refetches what it matches', async () => {
  const { client, defineMutation, watch } = holding(0)
  const queryFn = vi.fn(() => 1)
  for (const key of KEYS) watch({ queryKey: key, queryFn, staleTime: Infinity })
  await defineMutation({ mutationFn: ok, invalidates: [matching({ queryKey })] }).execute()
  await settle()
  expect(KEYS.map((key) => client.getQueryData(key))).toEqual([1, 1, 0])
})

describe('as a view', () => {
  const row = { id: 1 }

  test.each([
    ['nowhere, by default', { queryKey }, {}, [0, 0, 0]],
    ['where add says', { queryKey }, { add: 'end' }, [1, 1, 0]],
    ['where `where` says', { queryKey }, { where: (_, key) => key[1] === 'done' }, [0, 1, 0]],
    ['by a function of the key', { queryKey }, { add: (key) => !key[1] && 'start' }, [1, 0, 0]],
    ['in the exact query', { queryKey, exact: true }, {}, [1, 0, 0]],
    ['in the query of options', queryOptions({ queryKey, queryFn: () => [] }), {}, [1, 0, 0]],
  ])('it takes a new row %s', async (_, given, options, lengths) => {
    const { client, cached } = holding([])
    await edit(client, defineRows().in(matching(given), options).put(row))
    expect(cached().map(({ length }) => length)).toEqual(lengths)
  })

  test('it is another view than one with the same key and another predicate', async () => {
    const { client, cached } = holding([row])
    const rows = defineRows()
      .in(matching({ queryKey, predicate: (query) => query.queryKey.length === 1 }))
      .in(matching({ queryKey, predicate: (query) => query.queryKey.length === 2 }))
    await edit(client, rows.remove(1))
    expect(cached()).toEqual([[], [], [row]])
  })

  test('it shows an edit once where another view matches the same query', async () => {
    const { client, cached } = holding([{ id: 1, votes: 0 }])
    const rows = defineRows()
      .in(matching({ queryKey }))
      .in(matching({ queryKey: KEYS[1] }))
    await edit(
      client,
      rows.update(1, ({ votes }) => ({ votes: votes + 1 })),
    )
    expect(cached().map(([{ votes }]) => votes)).toEqual([1, 1, 0])
  })

  test('it serves a query that is first loaded after the call', async () => {
    const { client, watch } = kit()
    await edit(client, defineRows().in(matching({ queryKey })).update(1, { done: true }))
    const { now } = watch({ queryKey: ['todos', 'late'], queryFn: () => [row] })
    await settle()
    expect(now().data).toEqual([{ id: 1, done: true }])
  })

  test('it holds nested lists', async () => {
    const lists = [
      { id: 'a', cards: [row], size: 1 },
      { id: 'b', cards: [], size: 0 },
    ]
    const { client, cached } = holding({ lists })
    const boards = matching({ queryKey })
    const parent = defineRows().in(boards, { at: 'lists' })
    const cards = defineRows().in(boards, { at: 'lists.*.cards', parent, count: 'lists.*.size' })
    await edit(client, cards.move(1, { to: 'b' }), cards.draft({ id: -1 }, { to: 'b' }))
    expect(cached()[1].lists).toEqual([
      { id: 'a', cards: [], size: 0 },
      { id: 'b', cards: [row, { id: -1 }], size: 2 },
    ])
  })

  test.each([
    [null, [1, 2]],
    [1, [1]],
  ])('it asks an infinite query for its next page, which is %s', async (next, ids) => {
    const { client, watch } = kit()
    const pages = infiniteQueryOptions({
      queryKey,
      queryFn: () => ({ items: [row], next }),
      initialPageParam: 0,
      getNextPageParam: (page) => page.next,
    })
    const { now } = watch(pages, InfiniteQueryObserver)
    await settle()
    // A hook that only reads the cache has no page options.
    watch({ queryKey, enabled: false })
    await edit(client, defineRows().in(matching(pages), { at: 'items' }).put({ id: 2 }))
    expect(now().data.pages[0].items.map(({ id }) => id)).toEqual(ids)
  })
})
