import { broadcastQueryClient } from '@tanstack/query-broadcast-client-experimental'
import { applyPatch, defineRows, err, ok, patch } from 'result-query'
import { expect, onTestFinished, test, vi } from 'vitest'
import { board } from '../optimistic/board'
import { settle } from '../support/async'

const append = (list, item) => patch(list, (items) => [...items, item])
let channels = 0

/** Two tabs on one channel. `flush` waits until the second has all that the first has sent. */
function tabs(options) {
  const broadcastChannel = `test ${channels++}`
  const [here, there] = [board(options), board(options)].map((tab) => {
    const queryClient = tab.client
    const { seen } = tab.watch(tab.list.options)
    onTestFinished(
      broadcastQueryClient({ queryClient, broadcastChannel, options: { type: 'simulate' } }),
    )
    return { ...tab, seen }
  })
  let marks = 0
  async function flush() {
    await settle()
    here.client.setQueryData(['mark'], ++marks)
    await vi.waitUntil(() => there.client.getQueryData(['mark']) === marks, { timeout: 30_000 })
  }
  return { here, there, flush }
}

test('an applyPatch reaches the other tab, and the pending change above it does not', async () => {
  const { here, there, flush } = tabs()
  applyPatch(here.client, append(here.list, 'x'))
  await flush()
  void here.add.execute('b')
  applyPatch(here.client, append(here.list, 'y'))
  await flush()
  expect(here.shown()).toEqual(['a', 'x', 'y', 'b'])
  expect(there.seen.map((items) => items.join(''))).toEqual(['a', 'ax', 'axy'])
})

test('a change saved under refetch: false reaches it, and a refused one never does', async () => {
  const { here, there, flush } = tabs({ change: { refetch: false } })
  for (const item of 'bc') void here.add.execute(item)
  await flush()
  here.save.calls[1].resolve(ok())
  await flush()
  here.save.calls[0].resolve(err('No'))
  await flush()
  expect(there.seen.map((items) => items.join(''))).toEqual(['a', 'ac'])
})

test('a response that shows under a repeatable patch reaches it without the patch', async () => {
  const { here, there, flush } = tabs({ change: { repeatable: true } })
  void here.add.execute('b')
  void here.client.refetchQueries()
  here.load.calls[0].resolve(ok(['a', 'x']))
  await flush()
  expect([here.shown(), there.shown()]).toEqual([
    ['a', 'x', 'b'],
    ['a', 'x'],
  ])
})

test('a push during a fetch does not leave the other tab fetching', async () => {
  const { here, there, flush } = tabs()
  void here.client.refetchQueries()
  applyPatch(here.client, append(here.list, 'x'))
  await flush()
  expect(there.state()).toMatchObject({ data: ['a', 'x'], fetchStatus: 'idle' })
})

test('a pushed row goes under the other tab’s pending edit', async () => {
  const { here, there, flush } = tabs({ data: [{ id: 1, title: 'Old' }] })
  const rows = defineRows().in(here.list)
  const optimistic = () => [rows.update(1, { title: 'New' })]
  const done = there.defineMutation({ mutationFn: there.save, optimistic }).execute()
  applyPatch(here.client, rows.put({ id: 2, title: 'Pushed' }))
  await flush()
  const titles = ({ shown }) => shown().map(({ title }) => title)
  expect(titles(there)).toEqual(['New', 'Pushed'])
  there.save.calls[0].resolve(err('No'))
  await done
  expect([titles(here), titles(there)]).toEqual([
    ['Old', 'Pushed'],
    ['Old', 'Pushed'],
  ])
})
