// @vitest-environment happy-dom
import { environmentManager, QueryClient } from '@tanstack/react-query'
import { err, mapError, ok, step, steps, unwrapOrThrow } from 'result-query'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { kit } from '../support/kit'

const queryKey = ['task', 1]
const crash = () => Promise.reject(new Error('Down'))
const declared = (fields) => () => err({ type: 'Busy', ...fields })

beforeEach(() => {
  vi.useFakeTimers({ now: 0 })
  environmentManager?.setIsServer(() => false)
})
afterEach(() => vi.useRealTimers())

const starts = {
  hook: ({ defineQuery, watch }, config) => watch(defineQuery(config).options),
  fetch: ({ defineQuery }, config) => defineQuery(config).fetch(),
  'client.query': ({ client, defineQuery }, config) =>
    client.query(defineQuery(config).options).catch(() => {}),
  'fetch beside a hook': ({ defineQuery, watch }, config) => {
    watch({ ...defineQuery(config).options, initialData: 'cached', refetchOnMount: false })
    return defineQuery(config).fetch()
  },
  execute: ({ defineMutation }, { queryFn, queryKey: mutationKey, ...config }) =>
    defineMutation({ ...config, mutationKey, mutationFn: queryFn }).execute(),
}

/** The time of each call of a function that always fails. */
async function tries(via, fn, config = {}, client = new QueryClient()) {
  const times = []
  function queryFn() {
    times.push(Date.now())
    return fn()
  }
  void starts[via](kit(client), { queryKey, queryFn, ...config })
  await vi.advanceTimersByTimeAsync(120_000)
  return times
}

const clientWith = (options) =>
  new QueryClient({ defaultOptions: { queries: options, mutations: options } })

describe('which errors', () => {
  test.each([
    ['a declared error is not', declared(), {}, 1],
    ['an Unexpected is', crash, {}, 4],
    ['one with retryable: true is', declared({ retryable: true }), {}, 4],
    ['one with retryable: false is not', declared({ retryable: false }), {}, 1],
    ['a tag in retryOn is', declared(), { retryOn: ['Busy'] }, 4],
    ['another tag is not', declared(), { retryOn: ['Locked'] }, 1],
    ['a string error in retryOn is', () => err('Busy'), { retryOn: ['Busy'] }, 4],
    ['a match of the predicate is', declared({ n: 1 }), { retryOn: ({ n }) => n === 1 }, 4],
    ['an Unexpected is, whatever the predicate', crash, { retryOn: () => false }, 4],
    ['a declared error is not, whatever retry is', declared(), { retry: true }, 1],
  ])('%s retried', async (_, fn, config, count) => {
    expect(await tries('hook', fn, config)).toHaveLength(count)
  })

  test('a predicate that throws is reported, and the call still ends', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const retryOn = (error) => error.missing.field
    const task = kit().defineQuery({ queryKey, queryFn: () => err('Busy'), retryOn })
    expect(await task.fetch()).toEqual(err('Busy'))
    expect(logged.mock.calls).toEqual([[expect.any(TypeError)]])
  })
})

describe.each(['hook', 'fetch', 'execute'])('under %s with retry: 3, an UndoFailed', (via) => {
  const book = (undo) =>
    steps(async function* () {
      yield* step(ok(), { undo })
      return err({ type: 'Declined' })
    })

  test.each([
    ['returned', (result) => result],
    ['unwrapped', async (result) => ok(unwrapOrThrow(await result))],
    ['thrown', async (result) => Promise.reject((await result).error)],
    [
      'under an Error',
      async (result) => Promise.reject(new Error('No', { cause: (await result).error })),
    ],
    [
      'under a retryable error',
      (result) => mapError(result, (cause) => ({ retryable: true, cause })),
    ],
  ])('is not retried when it is %s, as another error is', async (_, pass) => {
    const config = { retry: 3, retryOn: () => true }
    expect(await tries(via, () => pass(book(crash)), config)).toHaveLength(1)
    expect(await tries(via, () => pass(book(ok)), config)).toHaveLength(4)
  })
})

describe('how often', () => {
  test.each([
    ['hook', [0, 1000, 3000, 7000]],
    ['fetch', [0]],
    ['fetch beside a hook', [0]],
    ['client.query', [0]],
    ['execute', [0]],
  ])('by default, %s tries at %j', async (via, times) => {
    expect(await tries(via, crash)).toEqual(times)
  })

  test.skipIf(!environmentManager)('a hook on a server does not retry', async () => {
    environmentManager.setIsServer(() => true)
    expect(await tries('hook', crash)).toEqual([0])
  })

  describe.each(['hook', 'fetch', 'execute'])('%s', (via) => {
    test("follows the client's default", async () => {
      expect(await tries(via, crash, {}, clientWith({ retry: 1 }))).toHaveLength(2)
      expect(await tries(via, crash, {}, clientWith({ retry: false }))).toHaveLength(1)
    })

    test("prefers the key's default, and then the definition's", async () => {
      const client = () => {
        const made = clientWith({ retry: 1 })
        made.setQueryDefaults(['task'], { retry: 2 })
        made.setMutationDefaults(['task'], { retry: 2 })
        return made
      }
      expect(await tries(via, crash, {}, client())).toHaveLength(3)
      expect(await tries(via, crash, { retry: 0 }, client())).toHaveLength(1)
    })

    test('asks a retry function with the count and the ResultError', async () => {
      const retry = (count, error) => count < 2 && error.type === 'Unexpected'
      expect(await tries(via, crash, { retry })).toHaveLength(3)
    })
  })

  test("looks past a definition that is its own key's default", async () => {
    const { client, defineMutation } = kit(clientWith({ retry: 1 }))
    const mutationFn = vi.fn(crash)
    const save = defineMutation({ mutationKey: ['tasks', 'save'], mutationFn })
    client.setMutationDefaults(save.mutationKey, save.options)
    void save.execute()
    await vi.advanceTimersByTimeAsync(60_000)
    expect(mutationFn).toHaveBeenCalledTimes(2)
  })
})

describe.each(['hook', 'execute'])('the wait, under %s,', (via) => {
  const after = (retryAfterMs) => declared({ retryable: true, retryAfterMs })

  test.each([
    ['is at least retryAfterMs', after(5000), {}, [0, 5000]],
    ['is not shortened by it', after(10), {}, [0, 1000]],
    ['follows retryDelay', crash, { retryDelay: () => 30 }, [0, 30]],
    ['puts retryAfterMs over retryDelay', after(50), { retryDelay: 30 }, [0, 50]],
    ['does not overflow the timer', after(2 ** 40), {}, [0]],
    ['ignores a retryAfterMs that is no number', after('soon'), {}, [0, 1000]],
  ])('%s', async (_, fn, config, times) => {
    expect(await tries(via, fn, { retry: 1, ...config })).toEqual(times)
  })

  test("follows the client's retryDelay", async () => {
    expect(await tries(via, crash, {}, clientWith({ retry: 1, retryDelay: 7 }))).toEqual([0, 7])
  })
})
