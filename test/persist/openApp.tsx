import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { onlineManager, useQuery } from '@tanstack/react-query'
import { PersistQueryClientProvider } from '@tanstack/react-query-persist-client'
import { render } from '@testing-library/react'
import { defineRows, ok, patch, persistLayers } from 'result-query'
import { controlled, createTestClient } from 'result-query/testing'
import { StrictMode } from 'react'
import { beforeEach, onTestFinished, vi } from 'vitest'
import { kit } from '../support/kit'
import { step } from '../support/react'

export const KEY = 'cache'
export const stored = () => JSON.parse(localStorage.getItem(KEY)).clientState
export const goOffline = () => step(() => onlineManager.setOnline(false))
export const goOnline = () => step(() => onlineManager.setOnline(true))

beforeEach(() => {
  onlineManager.setOnline(true)
  localStorage.clear()
})

/** The persister waits for a timer between two writes. */
export async function act(action) {
  await step(action)
  for (let count = 0; count < 3; count++) await step()
}

/**
 * One page load: a new client and new definitions on the same storage. `add` appends an item with a
 * plain patch, and `draft` and `rename` are row edits. `texts` has what each render showed.
 */
export async function openApp(options = {}) {
  const { wrapped = true, defaultOptions, dehydrateOptions, mutation } = options
  const { throttleTime = 0, maxAge = Infinity, listKey = 'list' } = options
  const { client, defineQuery, defineMutation } = kit(createTestClient({ defaultOptions }))
  const [load, send] = [controlled(), controlled()]
  const list = defineQuery({ queryKey: [listKey], queryFn: load, staleTime: Infinity })
  const rows = defineRows().in(list)
  const add = defineMutation({
    mutationKey: ['add'],
    mutationFn: (item) => send(item),
    optimistic: (item) => [patch(list, (items) => [...items, item])],
    ...mutation,
  })
  const draft = defineMutation({
    mutationKey: ['draft'],
    mutationFn: ({ title }) => send('draft', title),
    optimistic: (row) => [rows.draft(row)],
  })
  const rename = defineMutation({
    mutationKey: ['rename'],
    mutationFn: ({ id, title }) => rows.whenSaved(id, (savedId) => send(savedId, title)),
    optimistic: ({ id, title }) => [rows.update(id, { title })],
  })

  // Each page has a window of its own.
  const page = new EventTarget()
  vi.stubGlobal('addEventListener', page.addEventListener.bind(page))
  vi.stubGlobal('removeEventListener', page.removeEventListener.bind(page))
  let isOpen = true
  onTestFinished(() => void (isOpen = false))
  const storage = {
    getItem: (key) => localStorage.getItem(key),
    setItem: (key, value) => isOpen && localStorage.setItem(key, value),
    removeItem: (key) => localStorage.removeItem(key),
  }
  const plain = createAsyncStoragePersister({ storage, key: KEY, throttleTime })
  const persister = wrapped ? persistLayers(client, plain, [add, draft, rename]) : plain
  if (!wrapped) client.setMutationDefaults(add.mutationKey, add.options)

  const texts = new Set()
  function List() {
    const { data } = useQuery(list.options)
    const text = data?.map((item) => (item.title ? `${item.id} ${item.title}` : item)).join()
    if (data) texts.add(text)
    return text
  }
  const { container, unmount } = render(
    <StrictMode>
      <PersistQueryClientProvider
        client={client}
        persistOptions={{ persister, maxAge, dehydrateOptions }}
        onSuccess={() => void client.resumePausedMutations()}
      >
        <List />
      </PersistQueryClientProvider>
    </StrictMode>,
  )
  await act()

  return {
    client,
    load,
    rows,
    add,
    draft,
    rename,
    persister,
    texts,
    text: () => container.textContent,
    fire: (type) => act(() => page.dispatchEvent(new Event(type))),
    sent: () => send.calls.map(({ args }) => args.join(' ')),
    call: (definition, variables) => act(() => void definition.execute(variables)),
    reply: (index, result) => act(() => send.calls[index].resolve(result)),
    answer: (data) => act(() => load.calls.at(-1).resolve(ok(data))),
    reload(changed) {
      isOpen = false
      unmount()
      client.unmount()
      client.clear()
      if (changed?.online) onlineManager.setOnline(true)
      return openApp({ ...options, ...changed })
    },
  }
}

/** An app whose list has loaded. */
export async function loadedApp(data, options) {
  const app = await openApp(options)
  await app.answer(data)
  return app
}
