import { readFileSync } from 'node:fs'
import {
  dehydrate,
  hydrate,
  InfiniteQueryObserver,
  MutationCache,
  MutationObserver,
  QueryCache,
} from '@tanstack/react-query'
import { dehydrateWithErrors, err, isErrorOf, ok, ResultError } from 'result-query'
import { createTestClient } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

const notFound = () => err({ type: 'NotFound' })
const broken = () => undefined.title
const overJson = (state) => JSON.parse(JSON.stringify(state))

function app(client = createTestClient()) {
  const tools = kit(client)
  const { defineQuery, defineQueryFamily, watch } = tools
  return {
    ...tools,
    list: defineQuery({ queryKey: ['tasks', 'list'], queryFn: notFound }),
    task: defineQueryFamily({ queryKey: ['tasks'], queryFn: notFound }),
    user: defineQueryFamily({ queryKey: ['users'], queryFn: notFound }),
    errorOf: async ({ options }, Observer) => {
      const { now } = watch(options, Observer)
      await settle()
      expect(now().isError).toBe(true)
      return now().error
    },
    thrownBy: ({ options }) =>
      new MutationObserver(client, options).mutate().catch((error) => error),
  }
}

describe('a query’s error', () => {
  test('belongs to its definition and its variants, whatever its tag', async () => {
    const { list, task, user, errorOf } = app()
    const error = await errorOf(list.with({ staleTime: 1 }))
    expect(isErrorOf(error, list)).toBe(true)
    expect(isErrorOf(error, user, list.with({ enabled: false }))).toBe(true)
    expect(isErrorOf(error, task, user, task('list'))).toBe(false)
    expect(isErrorOf(error)).toBe(false)
  })

  test.each([['7'], [0], [undefined], [{ a: 1 }], [new Date(0)]])(
    'belongs to its family and to the member for %o',
    async (input) => {
      const { list, task, user, errorOf } = app()
      const error = await errorOf(task(input))
      const owners = [task, task(input), task.with({ staleTime: 1 })]
      expect(owners.map((owner) => isErrorOf(error, owner))).toEqual([true, true, true])
      expect(isErrorOf(error, list, user, user(input), task('8'), task(new Date(1)))).toBe(false)
    },
  )

  test.each([
    [['tasks']],
    [['tasks', {}]],
    [['tasks', { input: 1, page: 2 }]],
    [['tasks', 'a', { input: 1 }]],
  ])('under the key %j does not belong to the family', async (queryKey) => {
    const { task, defineQuery, errorOf } = app()
    expect(isErrorOf(await errorOf(defineQuery({ queryKey, queryFn: notFound })), task)).toBe(false)
  })

  test('belongs to a definition that is made anew, also where the key has its own hash', async () => {
    const queries = { queryKeyHashFn: (key) => key.join() }
    const { defineQuery, errorOf } = app(createTestClient({ defaultOptions: { queries } }))
    const task = (id) => defineQuery({ queryKey: ['tasks', id], queryFn: () => notFound() })
    for (const [id, other] of [
      [7, 8],
      [7n, 8n],
    ]) {
      const error = await errorOf(task(id))
      expect([isErrorOf(error, task(id)), isErrorOf(error, task(other))]).toEqual([true, false])
    }
  })

  test('from a select belongs to the query that ran it, also if others share that select', async () => {
    const { defineQueryFamily, errorOf } = app()
    const [a, b] = ['a', 'b'].map((key) =>
      defineQueryFamily({ queryKey: [key], queryFn: ok, select: broken }),
    )
    const [first, second] = [await errorOf(a(1)), await errorOf(b(1))]
    expect([isErrorOf(first, a), isErrorOf(first, b, a(2))]).toEqual([true, false])
    expect([isErrorOf(second, b(1)), isErrorOf(second, a)]).toEqual([true, false])
  })

  test('from a page or a page callback belongs to the infinite query', async () => {
    const onError = vi.fn()
    const client = createTestClient({ queryCache: new QueryCache({ onError }) })
    const { defineInfiniteQueryFamily, errorOf, task } = app(client)
    const history = defineInfiniteQueryFamily({
      queryKey: ['history'],
      queryFn: (found) => (found ? ok(1) : notFound()),
      initialPageParam: 0,
      getNextPageParam: broken,
    })
    await errorOf(history(false), InfiniteQueryObserver)
    await history(true).with({ pages: 2, retry: false }).fetch()
    const told = onError.mock.calls.map(([e]) => [
      e.type,
      isErrorOf(e, history),
      isErrorOf(e, task),
    ])
    expect(told).toEqual([
      ['NotFound', true, false],
      ['Unexpected', true, false],
    ])
  })
})

describe('after hydration', () => {
  const all = { shouldDehydrateQuery: () => true }

  test.each([
    ['dehydrateWithErrors', dehydrateWithErrors],
    ['dehydrate', (client) => dehydrate(client, all)],
  ])('an error from %s belongs to its query', async (_, dehydrated) => {
    const server = app()
    await Promise.all([server.task('7').fetch(), server.task().fetch(), server.list.fetch()])
    const { client, list, task, user } = app()
    hydrate(client, overJson(dehydrated(server.client)))
    const owners = ({ queryKey }) =>
      [task, task('7'), task(), list, user].map((d) =>
        isErrorOf(client.getQueryState(queryKey).error, d),
      )
    expect(owners(task('7'))).toEqual([true, true, false, false, false])
    expect(owners(task())).toEqual([true, false, true, false, false])
    expect(owners(list)).toEqual([false, false, false, true, false])
  })

  test('in another client than the definition’s, only dehydrateWithErrors says where it is from', async () => {
    const server = app()
    await server.list.fetch()
    const known = [dehydrateWithErrors(server.client), dehydrate(server.client, all)].map((state) =>
      isErrorOf(overJson(state).queries[0].state.error, server.list),
    )
    expect(known).toEqual([true, false])
  })

  test('an error that release 0.1 stored belongs to its query', () => {
    const { client, defineQuery, list } = app()
    hydrate(client, JSON.parse(readFileSync('test/query/dehydrated-0.1.json', 'utf8')))
    const { error } = client.getQueryState(['task'])
    expect(isErrorOf(error, defineQuery({ queryKey: ['task'], queryFn: ok }))).toBe(true)
    expect(isErrorOf(error, list)).toBe(false)
  })
})

describe('a mutation’s error', () => {
  test.each([
    ['mutationFn', {}],
    ['onMutate', { onMutate: broken }],
    ['optimistic', { optimistic: broken }],
    ['onSuccess', { mutationFn: ok, onSuccess: broken }],
  ])('from %s belongs to its definition and its variants alone', async (_, config) => {
    const { defineMutation, thrownBy, task, list } = app()
    const [save, twin] = [1, 2].map(() => defineMutation({ mutationFn: notFound, ...config }))
    const error = await thrownBy(save.with({ retry: 0 }))
    expect([isErrorOf(error, save), isErrorOf(error, save.with({}))]).toEqual([true, true])
    expect(isErrorOf(error, twin, task, list)).toBe(false)
  })

  test('belongs to a definition that is made anew only if that has a key', async () => {
    const { defineMutation, defineQuery, thrownBy } = app()
    const save = (mutationKey) => defineMutation({ mutationKey, mutationFn: () => notFound() })
    expect(isErrorOf(await thrownBy(save()), save())).toBe(false)

    const error = await thrownBy(save(['save', 1]))
    const sameKey = defineMutation({ mutationKey: ['save', 1], mutationFn: () => err('Other') })
    const query = defineQuery({ queryKey: ['save', 1], queryFn: notFound })
    expect(isErrorOf(error, save(['save', 1]))).toBe(true)
    expect(isErrorOf(error, save(['save', 2]), save(), sameKey, query)).toBe(false)
  })

  test('belongs to another mutation with the same key whose function has the same code', async () => {
    const { defineMutation, thrownBy } = app()
    const [save, remove] = ['Full', 'Gone'].map((tag) =>
      defineMutation({ mutationKey: ['tasks'], mutationFn: () => err(tag) }),
    )
    expect(isErrorOf(await thrownBy(save), remove)).toBe(true)
  })

  test('is known to a cache-wide onError under execute', async () => {
    const onError = vi.fn()
    const { defineMutation } = app(
      createTestClient({ mutationCache: new MutationCache({ onError }) }),
    )
    const save = defineMutation({ mutationFn: notFound })
    await save.execute()
    expect(isErrorOf(onError.mock.calls[0][0], save)).toBe(true)
  })
})

test('nothing else belongs to a definition', async () => {
  const { list } = app()
  const bare = (await list.fetch()).error
  for (const value of [
    bare,
    new ResultError(bare),
    new Error('Bug'),
    null,
    undefined,
    'NotFound',
  ]) {
    expect(isErrorOf(value, list)).toBe(false)
  }
})

test('a plain function or options in place of a definition is refused', () => {
  const { list } = app()
  for (const wrong of [() => list, list.options, undefined]) {
    expect(() => isErrorOf(null, wrong)).toThrow('isErrorOf takes definitions and families')
  }
})
