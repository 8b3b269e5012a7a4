import { focusManager, onlineManager } from '@tanstack/react-query'
import { defineRows, err, ok, patch } from 'result-query'
import { controlled } from 'result-query/testing'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

const DOWN = err({ type: 'Network', retryable: true })

afterEach(() => {
  onlineManager.setOnline(true)
  focusManager.setFocused(undefined)
})

function app(changes, initialData) {
  const tools = kit()
  const load = controlled()
  const retrying = { retry: 3, retryDelay: 0, staleTime: Infinity }
  const list = tools.defineQuery({ queryKey: ['list'], queryFn: load, initialData, ...retrying })
  const sent = []
  const save = tools.defineMutation({
    mutationFn: (name) => ok(sent.push(name)),
    awaitRefetch: true,
    scope: { id: 'list' },
    ...changes(list),
  })
  return { ...tools, ...tools.watch(list.options), load, save, sent }
}

const invalidating = (list) => ({ invalidates: [list] })

describe.each([
  ['the network drops', (on) => onlineManager.setOnline(on)],
  ['the tab is hidden', (on) => focusManager.setFocused(on)],
])('when %s and the awaited refetch is paused, the scope goes on', (_, set) => {
  test.each([
    ['invalidates', invalidating, []],
    ['invalidates during a first load', invalidating, undefined],
    ['a patch', (list) => ({ optimistic: () => [patch(list, (all) => [...all])] }), []],
    [
      'a row edit',
      (list) => {
        const rows = defineRows().in(list)
        return { optimistic: (id) => [rows.put({ id })] }
      },
      [],
    ],
  ])('after %s', async (_title, changes, initialData) => {
    const { client, load, save, sent, now } = app(changes, initialData)
    const first = save.execute('A')
    await settle()
    expect(client.isMutating()).toBe(1)
    set(false)
    load.calls[0].resolve(DOWN)
    expect(await first).toEqual(ok(1))
    expect(now().fetchStatus).toBe('paused')

    void save.execute('B')
    await settle()
    set(true)
    await vi.waitFor(() => {
      load.calls.at(-1).resolve(ok([]))
      expect([sent, client.isMutating(), now().fetchStatus]).toEqual([['A', 'B'], 0, 'idle'])
    })
  })
})

test('the pause of another query does not end the wait', async () => {
  const { client, load, save, watch } = app(invalidating, [])
  const saved = save.execute('A')
  await settle()
  onlineManager.setOnline(false)
  watch({ queryKey: ['other'], queryFn: () => 'other' })
  await settle()
  expect(client.isMutating()).toBe(1)
  load.calls[0].resolve(ok([]))
  expect(await saved).toEqual(ok(1))
})

test('a pause ends the wait of every mutation that shares the refetch', async () => {
  const { load, save } = app((list) => ({ invalidates: [list], scope: undefined }), [])
  const first = save.execute('A')
  await settle()
  const second = save.execute('B')
  await settle()
  onlineManager.setOnline(false)
  load.calls.at(-1).resolve(DOWN)
  expect(await Promise.all([first, second])).toEqual([ok(1), ok(2)])
})
