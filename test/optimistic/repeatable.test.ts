import { hydrate, dehydrate, QueryClient } from '@tanstack/react-query'
import { applyPatch, err, ok, patch } from 'result-query'
import { describe, expect, test } from 'vitest'
import { settle } from '../support/async'
import { redirectSignal } from '../support/signals'
import { board } from './board'

const include = (item) => (items) => (items.includes(item) ? items : [...items, item])

/** The watched list, with `tag`, whose patch is repeatable, beside the plain `add`. */
function live(change) {
  const app = board()
  const tag = app.defineMutation({
    mutationFn: app.save,
    optimistic: (item) => [patch(app.list, include(item), { repeatable: true, ...change })],
  })
  async function answer(...items) {
    app.load.calls.at(-1).resolve(ok(items))
    await settle()
  }
  async function poll(...items) {
    void app.client.refetchQueries()
    await answer(...items)
  }
  return { ...app, ...app.watch(app.list.options), tag, answer, poll }
}

describe('under a repeatable patch', () => {
  test('each response shows at once, although the mutation never ends', async () => {
    const { tag, poll, shown, state } = live()
    void tag.execute('b')
    await poll('a', 'x')
    expect(shown()).toEqual(['a', 'x', 'b'])
    await poll('a', 'b', 'x', 'y')
    expect(shown()).toEqual(['a', 'b', 'x', 'y'])
    expect(state()).toMatchObject({ status: 'success', fetchStatus: 'idle', dataUpdateCount: 3 })
  })

  test('a refusal leaves the newest response', async () => {
    const { tag, save, poll, shown } = live()
    const done = tag.execute('b')
    await poll('a', 'x')
    save.calls[0].resolve(err('No'))
    await done
    expect(shown()).toEqual(['a', 'x'])
  })

  test.each([true, false])(
    'a response read before the success never takes the change away, with refetch: %s',
    async (refetch) => {
      const { client, tag, save, load, seen, answer } = live({ refetch })
      void tag.execute('b')
      // Another call, so that no refetch replaces the old fetch.
      void tag.execute('c')
      void client.refetchQueries()
      await settle()
      save.calls[0].resolve(ok())
      await settle()
      expect(load.calls).toHaveLength(1)
      await answer('a', 'x')
      expect(seen.map((items) => items.join(''))).toEqual(['a', 'ab', 'abc', 'axbc'])
    },
  )

  test('a response read after the success has the last word', async () => {
    const { tag, save, answer, shown, hasListeners } = live()
    void tag.execute('b')
    await settle()
    save.calls[0].resolve(ok())
    await settle()
    await answer('a')
    expect([shown(), hasListeners()]).toEqual([['a'], false])
  })

  test('hydrated data and pushes show at once', async () => {
    const { client, list, tag, shown } = live()
    void tag.execute('b')
    const server = new QueryClient()
    server.setQueryData(list.queryKey, ['a', 'x'], { updatedAt: Date.now() + 1000 })
    hydrate(client, dehydrate(server))
    server.clear()
    applyPatch(client, patch(list, include('b'), { repeatable: true }))
    expect(shown()).toEqual(['a', 'x', 'b'])
  })

  test('a plain patch beside it still keeps responses out, until it has settled', async () => {
    const { add, tag, save, poll, shown } = live()
    void tag.execute('b')
    void add.execute('c')
    await poll('a', 'x')
    expect(shown()).toEqual(['a', 'b', 'c'])
    save.calls[1].resolve(ok())
    await settle()
    await poll('a', 'c', 'x')
    expect(shown()).toEqual(['a', 'c', 'x', 'b'])
  })
})

test.each([true, false])(
  'a redirect refetches under refetch: false, with repeatable: %s',
  async (repeatable) => {
    const { tag, save, answer, shown } = live({ refetch: false, repeatable })
    const done = tag.execute('b').catch(() => {})
    await settle()
    save.calls[0].reject(redirectSignal())
    await done
    expect(shown()).toEqual(['a', 'b'])
    await answer('a')
    expect(shown()).toEqual(['a'])
  },
)
