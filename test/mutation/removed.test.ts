import { focusManager, MutationObserver, onlineManager, QueryClient } from '@tanstack/react-query'
import { createQueryFactories, defineRows, err, ok } from 'result-query'
import { controlled } from 'result-query/testing'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

afterEach(() => {
  onlineManager.setOnline(true)
  focusManager.setFocused(undefined)
})

const REMOVED = { type: 'Unexpected', message: 'The mutation was removed' }
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

const callers = {
  execute: async (_, definition, variables) => (await definition.execute(variables)).error,
  'a hook': (client, definition, variables) => {
    const observer = new MutationObserver(client, definition.options)
    // It renders again at each change.
    client.getMutationCache().subscribe(({ type }) => {
      if (type === 'removed') observer.setOptions(definition.options)
    })
    return observer.mutate(variables).catch(({ error }) => error)
  },
}

const remove = (client, variables) => {
  const cache = client.getMutationCache()
  cache.remove(cache.find({ predicate: ({ state }) => state.variables === variables }))
}

describe.each(Object.entries(callers))('a removed mutation from %s', (_, call) => {
  test.each([0, 5])('is answered while offline, %i ms after its call', async (ms) => {
    const { client, defineMutation } = kit()
    const [send, onError] = [controlled(), vi.fn()]
    onlineManager.setOnline(false)
    const answer = call(client, defineMutation({ mutationFn: send, retry: true, onError }))
    if (ms) await wait(ms)
    client.clear()
    expect(await answer).toMatchObject(REMOVED)
    expect([onlineManager.isOnline(), onError.mock.calls.length]).toEqual([false, 1])
    onlineManager.setOnline(true)
    await settle()
    expect(send.calls).toEqual([])
  })

  test.each([
    ['online', () => {}],
    ['offline', () => onlineManager.setOnline(false)],
    ['in a hidden tab', () => focusManager.setFocused(false)],
  ])('is not tried again %s', async (_title, change) => {
    const client = new QueryClient()
    const send = vi.fn(() => err({ type: 'Network', retryable: true }))
    const { defineMutation } = createQueryFactories(() => client)
    const answer = call(client, defineMutation({ mutationFn: send, retry: true, retryDelay: 20 }))
    await settle()
    const tries = send.mock.calls.length
    change()
    client.clear()
    expect(await answer).toMatchObject(REMOVED)
    expect(send).toHaveBeenCalledTimes(tries)
  })

  test('leaves its scope, and the others keep their turns', async () => {
    const { client, defineMutation } = kit()
    const send = controlled()
    const save = defineMutation({ mutationFn: (text) => send(text), scope: { id: 'a' } })
    const [first, second] = ['first', 'second', 'third'].map((text) => call(client, save, text))
    await settle()
    remove(client, 'second')
    expect(await second).toMatchObject(REMOVED)
    remove(client, 'first')
    await settle()
    expect(send.calls).toHaveLength(1)
    send.calls[0].resolve(err('No'))
    expect(await first).toBe('No')
    await settle()
    expect(send.calls.map(({ args }) => args[0])).toEqual(['first', 'third'])
  })

  test.each([
    ['with an edit', true, false],
    ['without one', false, false],
    ['after an await', true, true],
  ])('is not sent once its draft is saved: %s', async (_title, edits, awaits) => {
    const { client, defineMutation, defineQuery } = kit()
    const rows = defineRows().in(defineQuery({ queryKey: ['rows'], queryFn: () => ok([]) }))
    const [create, send] = [controlled(), vi.fn(() => ok())]
    void defineMutation({ mutationFn: create, optimistic: () => [rows.draft({ id: 0 })] }).execute()
    const edit = defineMutation({
      retry: 3,
      async mutationFn(id) {
        if (awaits) await settle()
        return rows.whenSaved(id, send)
      },
      optimistic: edits ? (id) => [rows.update(id, { done: true })] : undefined,
    })
    const answer = call(client, edit, 0)
    await wait(5)
    await settle()
    remove(client, 0)
    create.calls[0].resolve(ok({ id: 1 }))
    expect(await answer).toMatchObject(REMOVED)
    expect(send).not.toHaveBeenCalled()
  })
})

test('another definition’s call with the same variables is still sent', async () => {
  const { client, defineMutation } = kit()
  const rows = defineRows()
  const [create, sent] = [controlled(), []]
  void defineMutation({ mutationFn: create, optimistic: () => [rows.draft({ id: 0 })] }).execute()
  for (const name of ['vote', 'pin']) {
    const mutationFn = (id) => rows.whenSaved(id, () => ok(sent.push(name)))
    void defineMutation({ mutationKey: [name], mutationFn }).execute(0)
  }
  await settle()
  const cache = client.getMutationCache()
  cache.remove(cache.find({ mutationKey: ['pin'] }))
  create.calls[0].resolve(ok({ id: 1 }))
  await settle()
  expect(sent).toEqual(['vote'])
})

test('a mutation that the kit did not define stays as TanStack leaves it', async () => {
  const { client } = kit()
  onlineManager.setOnline(false)
  const observer = new MutationObserver(client, { mutationFn: async () => 1 })
  void observer.mutate()
  await settle()
  client.clear()
  await settle()
  expect(observer.getCurrentResult().isPaused).toBe(true)
})
