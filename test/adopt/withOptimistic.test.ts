import { MutationCache, MutationObserver, onlineManager, queryOptions } from '@tanstack/react-query'
import { defineRows, err, matching, ok, patch, withOptimistic } from 'result-query'
import { controlled, createTestClient } from 'result-query/testing'
import { expect, onTestFinished, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

function app(config) {
  const tools = kit(createTestClient(config))
  const [load, save] = [controlled(), controlled()]
  const list = queryOptions({
    queryKey: ['list'],
    queryFn: load,
    initialData: [],
    staleTime: Infinity,
  })
  const { now } = tools.watch(list)

  /** Calls a mutation as a hook does, and gives the way to read its result. */
  async function mutate(options, variables) {
    const observer = new MutationObserver(tools.client, options)
    observer.mutate(variables).catch(() => {})
    await settle()
    return () => observer.getCurrentResult()
  }

  const append = (item) => [patch(matching(list), (items) => [...items, item])]
  return { ...tools, list, load, save, append, mutate, shown: () => now().data }
}

test('a throw takes the edits back, and is the error as it is', async () => {
  const { save, load, append, mutate, shown } = app()
  const result = await mutate(withOptimistic({ mutationFn: save }, append), 'a')
  expect(shown()).toEqual(['a'])
  const thrown = new RangeError('No')
  save.calls[0].reject(thrown)
  await settle()
  expect(result().error).toBe(thrown)
  expect([shown(), load.calls.length]).toEqual([[], 1])
})

test('an Err that is returned is data like any other', async () => {
  const { save, append, mutate, shown } = app()
  const result = await mutate(withOptimistic({ mutationFn: save }, append), 'a')
  save.calls[0].resolve(err('No'))
  await settle()
  expect([result().data, shown()]).toEqual([err('No'), ['a']])
})

test('the edits last through retries, and are made once', async () => {
  const { save, append, mutate, shown } = app()
  const edits = vi.fn(append)
  await mutate(withOptimistic({ mutationFn: save, retry: 1, retryDelay: 0 }, edits), 'a')
  save.calls[0].reject(new Error('Again'))
  await vi.waitFor(() => expect(save.calls).toHaveLength(2))
  expect([shown(), edits.mock.calls]).toEqual([['a'], [['a']]])
})

test('the edits show while the call is paused', async () => {
  const { save, append, mutate, shown } = app()
  onlineManager.setOnline(false)
  onTestFinished(() => onlineManager.setOnline(true))
  const result = await mutate(withOptimistic({ mutationFn: save }, append), 'a')
  expect([result().isPaused, shown()]).toEqual([true, ['a']])
})

test('the function and onMutate may be defaults of the key', async () => {
  const { client, save, append, mutate, shown } = app()
  client.setMutationDefaults(['add'], { mutationFn: save, onMutate: () => 'default' })
  const result = await mutate(withOptimistic({ mutationKey: ['add'] }, append), 'a')
  expect([result().context, shown()]).toEqual(['default', ['a']])
  save.calls[0].reject(new Error('No'))
  await settle()
  expect(shown()).toEqual([])
})

test('calls keep their own edits behind a cache-wide onMutate', async () => {
  const { save, append, mutate, shown } = app({
    mutationCache: new MutationCache({ onMutate() {} }),
  })
  const options = withOptimistic({ mutationFn: save }, append)
  await Promise.all([mutate(options, 'a'), mutate(options, 'b')])
  save.calls[0].reject(new Error('No'))
  await settle()
  expect(shown()).toEqual(['b'])
})

test.each([
  ['onMutate', (fail, append) => [{ onMutate: fail }, append]],
  ['edits', (fail) => [{}, fail]],
])('when %s throws, nothing is sent and nothing stays', async (_, argsOf) => {
  const { save, append, mutate, shown } = app()
  const thrown = new Error('Bug')
  const [options, edits] = argsOf(() => {
    throw thrown
  }, append)
  const result = await mutate(withOptimistic({ mutationFn: save, ...options }, edits), 'a')
  expect([result().error, save.calls, shown()]).toEqual([thrown, [], []])
})

test('a spread may replace onMutate', async () => {
  const { save, append, mutate, shown } = app()
  await mutate({ ...withOptimistic({ mutationFn: save }, append), onMutate: () => 'mine' }, 'a')
  expect(shown()).toEqual(['a'])
})

test('it adds to the edits of a definition, or of an earlier withOptimistic', async () => {
  const { defineMutation, save, append, mutate, shown } = app()
  const { options } = defineMutation({ mutationFn: save, optimistic: () => append(1) })
  const twice = withOptimistic(
    withOptimistic(options, () => append(2)),
    () => append(3),
  )
  const result = await mutate(twice)
  expect(shown()).toEqual([1, 2, 3])
  save.calls[0].resolve(err('No'))
  await settle()
  expect([result().error.type, shown()]).toEqual(['No', []])
})

test('whenSaved holds a call until the draft has its id', async () => {
  const { list, save, mutate, shown } = app()
  const rows = defineRows().in(matching(list))
  const send = vi.fn((id) => ok(id))
  await mutate(withOptimistic({ mutationFn: save }, () => [rows.draft({ id: -1 })]))
  const finish = { mutationFn: (id) => rows.whenSaved(id, send) }
  await mutate(
    withOptimistic(finish, (id) => [rows.update(id, { done: true })]),
    -1,
  )
  expect(send).not.toHaveBeenCalled()
  save.calls[0].resolve({ id: 7 })
  await settle()
  expect([send.mock.calls, shown()]).toEqual([[[7]], [{ id: 7, done: true }]])
})

test('listeners hear that pending sees the mutation, under a key that a hook added', async () => {
  const { client, list, save, mutate } = app()
  const rows = defineRows().in(matching(list))
  let count
  client.getMutationCache().subscribe(() => (count = client.isMutating(rows.pending(1))))
  const options = withOptimistic({}, (id) => [rows.remove(id)])
  await mutate({ ...options, mutationKey: ['from a hook'], mutationFn: save }, 1)
  expect(count).toBe(1)
})

test('as defaults, its edits are not for a longer key with a function of its own', async () => {
  const { client, save, append, mutate, shown } = app()
  client.setMutationDefaults(['add'], withOptimistic({ mutationFn: save }, append))
  await mutate({ mutationKey: ['add', 'other'], mutationFn: controlled() }, 'a')
  await mutate({ mutationKey: ['add'] }, 'b')
  expect(shown()).toEqual(['b'])
})

test('edits that are no function are refused', () => {
  expect(() => withOptimistic({}, [])).toThrow('a function that gives a list of edits')
})
