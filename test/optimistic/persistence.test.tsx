// @vitest-environment happy-dom
import { readFileSync } from 'node:fs'
import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { onlineManager, useQuery } from '@tanstack/react-query'
import { PersistQueryClientProvider } from '@tanstack/react-query-persist-client'
import { render, waitFor } from '@testing-library/react'
import { err, ok } from 'result-query'
import { afterEach, expect, test } from 'vitest'
import { step } from '../support/react'
import { board } from './board'

const KEY = 'cache'

afterEach(() => {
  onlineManager.setOnline(true)
  localStorage.clear()
})

/** One page load: a new client and new definitions on the same storage. */
async function openApp(options) {
  const app = board({ data: null, ...options })
  const { client, add, list } = app
  client.setMutationDefaults(add.mutationKey, add.options)
  const persister = createAsyncStoragePersister({
    storage: localStorage,
    key: KEY,
    throttleTime: 0,
  })
  const List = () => useQuery(list.options).data?.join()
  const { container, unmount } = render(
    <PersistQueryClientProvider
      client={client}
      persistOptions={{ persister, maxAge: Infinity }}
      onSuccess={() => void client.resumePausedMutations()}
    >
      <List />
    </PersistQueryClientProvider>,
  )
  await step()
  function close() {
    unmount()
    client.clear()
  }
  return { ...app, close, text: () => container.textContent }
}

async function mutateOfflineAndReload(items, options) {
  const first = await openApp(options)
  await step(() => first.load.calls[0].resolve(ok(['a'])))
  await step(() => onlineManager.setOnline(false))
  await step(() => items.forEach((item) => void first.add.execute(item)))
  await waitFor(() =>
    expect(JSON.parse(localStorage.getItem(KEY)).clientState.mutations).toHaveLength(items.length),
  )
  first.close()
  expect(first.save.calls).toEqual([])
  return openApp(options)
}

test.each([
  ['saved', ok('B'), ['a', 'B']],
  ['refused', err('No'), ['a']],
])('a mutation made offline runs once after a reload, and is %s', async (_, reply, onServer) => {
  const change = { refetch: false, confirm: (items, saved) => [...items, saved] }
  const { load, save, text } = await mutateOfflineAndReload(['b'], { change })
  expect(text()).toBe('a,b')

  await step(() => onlineManager.setOnline(true))
  expect(text()).toBe('a,b')
  await step(() => save.calls[0].resolve(reply))
  expect(text()).toBe('a,b')
  await step(() => load.calls[0].resolve(ok(onServer)))
  expect(text()).toBe(onServer.join())
  expect(save.calls.map(({ args }) => args[0])).toEqual(['b'])
})

test('restored mutations of one scope run in order, and none blinks out meanwhile', async () => {
  const mutation = { scope: { id: 'list' } }
  const { load, save, text } = await mutateOfflineAndReload(['b', 'c'], { mutation })
  await step(() => onlineManager.setOnline(true))
  await step(() => save.calls[0].resolve(ok()))
  await step(() => load.calls[0]?.resolve(ok(['a', 'b'])))
  expect(text()).toBe('a,b,c')
  await step(() => save.calls[1].resolve(err('No')))
  await step(() => load.calls.at(-1).resolve(ok(['a', 'b'])))
  expect(text()).toBe('a,b')
  expect(save.calls.map(({ args }) => args[0])).toEqual(['b', 'c'])
})

test('a restored mutation without patches invalidates its targets', async () => {
  const mutation = { optimistic: undefined, invalidates: [{ queryKey: ['list'] }] }
  const { load, save } = await mutateOfflineAndReload(['b'], { mutation })
  await step(() => onlineManager.setOnline(true))
  expect(load.calls).toHaveLength(0)
  await step(() => save.calls[0].resolve(ok()))
  expect(load.calls).toHaveLength(1)
})

test('a cache that release 0.1 stored opens whole', async () => {
  localStorage.setItem(KEY, readFileSync('test/optimistic/persisted-0.1.json', 'utf8'))
  const { save, text } = await openApp()
  await waitFor(() => expect(text()).toBe('a,b'))
  expect(save.calls.map(({ args }) => args[0])).toEqual(['b'])
})
