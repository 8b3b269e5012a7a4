// @vitest-environment happy-dom
// The limits in docs/offline.md that no other test shows.
import { ok } from 'result-query'
import { expect, test, vi } from 'vitest'
import { goOffline, goOnline, loadedApp } from './openApp'

test.each([
  ['within the persister’s throttle', { throttleTime: 20_000 }],
  ['after maxAge', { maxAge: 0 }],
])('a reload %s loses a change', async (_, options) => {
  const first = await loadedApp(['a'], options)
  await goOffline()
  await first.call(first.add, 'b')
  expect((await first.reload({ online: true })).sent()).toEqual([])
})

test('a mutation inherits the callbacks of one whose key starts its own', async () => {
  const onSuccess = vi.fn()
  const app = await loadedApp([], { mutation: { onSuccess } })
  const options = { mutationKey: ['add', 'more'], mutationFn: async () => 'saved' }
  await app.client.getMutationCache().build(app.client, options).execute()
  expect(onSuccess).toHaveBeenCalledOnce()
})

test('a saved draft’s id is not found again if the first view has another key', async () => {
  const first = await loadedApp([])
  await first.call(first.draft, { id: -1, title: 'Draft' })
  await goOffline()
  await first.call(first.rename, { id: -1, title: 'Renamed' })
  await first.reply(0, ok({ id: 7, title: 'Draft' }))
  const app = await first.reload({ listKey: 'other' })
  await goOnline()
  expect(app.sent()).toEqual(['-1 Renamed'])
})
