import { applyPatch, err, ok, patch, resultStream } from 'result-query'
import { controlled, expectErr } from 'result-query/testing'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

const queryKey = ['feed']

/** A feed whose connections the test writes to. */
function feed() {
  const tools = kit()
  const connections = []
  function streamFn({ position }) {
    const connection = { position, closed: false }
    connections.push(connection)
    return new ReadableStream({
      start: (controller) => void Object.assign(connection, { controller }),
      cancel: () => void (connection.closed = true),
    })
  }
  async function send(...chunks) {
    for (const chunk of chunks) connections.at(-1).controller.enqueue(chunk)
    await settle()
  }
  async function end() {
    connections.at(-1).controller.close()
    await settle()
  }
  const query = tools.defineQuery({
    queryKey,
    queryFn: resultStream({ streamFn }),
    staleTime: Infinity,
  })
  return { ...tools, query, connections, send, end, ...tools.watch(query.options) }
}

const fetchOf = (config, options) =>
  kit()
    .defineQuery({ queryKey, queryFn: resultStream(config), ...options })
    .fetch()

test('chunks show as they arrive', async () => {
  const { end, now, seen, send } = feed()
  await send(ok('a'), ok('b'))
  expect(seen).toEqual([undefined, ['a'], ['a', 'b']])
  expect(now()).toMatchObject({ status: 'success', isFetching: true })
  await end()
  expect(now()).toMatchObject({ data: ['a', 'b'], isFetching: false })
})

test('an Err ends the stream as a typed error, and keeps what had arrived', async () => {
  const { connections, now, send } = feed()
  await send(ok('a'), err('Quota'), ok('never'))
  expect(now()).toMatchObject({ data: ['a'], error: { type: 'Quota' }, isFetching: false })
  expect(connections[0].closed).toBe(true)
})

test('a stream that breaks twice resumes, and ends with each chunk exactly once', async () => {
  const positions = []
  async function* streamFn({ position }) {
    positions.push(position)
    yield* ['a', 'b', 'c', 'd', 'e'].slice(position, position + 2).map((chunk) => ok(chunk))
    if (position === 0) yield err({ type: 'Network', retryable: true })
    if (position === 2) throw new Error('Reset')
  }
  const result = await fetchOf({ streamFn }, { retry: 2, retryDelay: 0 })
  expect([result, positions]).toEqual([ok(['a', 'b', 'c', 'd', 'e']), [0, 2, 4]])
})

test('a refetch starts at 0, and shows the old data until its first chunk', async () => {
  const { connections, now, observer, send } = feed()
  await send(ok('a'), ok('b'))
  void observer.refetch()
  await settle()
  expect([connections[1].position, now().data]).toEqual([0, ['a', 'b']])
  await send(ok('A'))
  expect(now().data).toEqual(['A'])
})

test('a reducer folds the chunks into the initial value', async () => {
  async function* streamFn() {
    yield* [ok('b'), { ok: true, value: 'c' }]
  }
  const config = { streamFn, reducer: (text, chunk) => text + chunk, initialValue: 'a' }
  expect(await fetchOf(config)).toEqual(ok('abc'))
})

test('an empty stream gives the initial value, also from an async streamFn', async () => {
  expect(await fetchOf({ streamFn: async () => ReadableStream.from([]) })).toEqual(ok([]))
})

test.each([
  [
    'a chunk that is no Result',
    { streamFn: () => ReadableStream.from(['a']) },
    /Expected a Result/,
  ],
  ['a streamFn that gives no stream', { streamFn: () => ok('a') }, /async iterable/],
  [
    'a throwing reducer',
    { streamFn: () => ReadableStream.from([ok()]), reducer: (_, chunk) => chunk.id },
    /id/,
  ],
])('%s is Unexpected', async (_, config, message) => {
  const result = await fetchOf(config)
  expectErr(result, 'Unexpected')
  expect(result.error.message).toMatch(message)
})

test('it says so when it is called outside a query', async () => {
  const context = { client: kit().client, queryKey }
  await expect(resultStream({ streamFn: controlled() })(context)).rejects.toThrow(/cached query/)
})

describe('cancelling', () => {
  test('closes an iterator that is waiting, and leaves the data stale', async () => {
    const { client, defineQuery } = kit()
    const iterator = { next: controlled(), return: vi.fn(() => Promise.reject(new Error('Late'))) }
    const queryFn = resultStream({ streamFn: () => ({ [Symbol.asyncIterator]: () => iterator }) })
    const fetched = defineQuery({ queryKey, queryFn }).fetch()
    await settle()
    iterator.next.calls[0].resolve({ value: ok('a') })
    await settle()
    await client.cancelQueries()
    expect(iterator.return).toHaveBeenCalledOnce()
    iterator.next.calls[1].resolve({ value: ok('late') })
    await settle()
    expect(await fetched).toEqual(ok(['a']))
    expect(client.getQueryState(queryKey)).toMatchObject({ data: ['a'], isInvalidated: true })
    expect(iterator.return).toHaveBeenCalledOnce()
  })

  test('happens on unmount, even before the stream has opened', async () => {
    const { connections, stop } = feed()
    stop()
    await settle()
    expect(connections[0].closed).toBe(true)
  })
})

describe('with patches', () => {
  function pin({ defineMutation, query }, options) {
    const mutationFn = controlled()
    const optimistic = () => [patch(query, (chunks) => [...chunks, 'pinned'], options)]
    void defineMutation({ mutationFn, optimistic }).execute()
    return async (reply) => {
      mutationFn.calls[0].resolve(reply)
      await settle()
    }
  }

  test('chunks go underneath a pending layer, and survive its rollback', async () => {
    const stream = feed()
    await stream.send(ok('a'))
    const reply = pin(stream, { refetch: false })
    await stream.send(ok('b'))
    expect(stream.now().data).toEqual(['a', 'b', 'pinned'])
    await reply(err('No'))
    await stream.send(ok('c'))
    expect([stream.now().data, stream.connections.length]).toEqual([['a', 'b', 'c'], 1])
  })

  test('a refetch that begins under a layer is not shown, and then begins again', async () => {
    const stream = feed()
    await stream.send(ok('a'))
    await stream.end()
    const reply = pin(stream, { refetch: false })
    void stream.observer.refetch()
    await stream.send(ok('a'), ok('pinned'))
    await reply(ok())
    expect(stream.seen).toEqual([undefined, ['a'], ['a', 'pinned']])
    expect(stream.connections.map(({ position }) => position)).toEqual([0, 0, 0])
  })

  test('applyPatch between chunks is kept, and costs no second stream', async () => {
    const { client, connections, end, now, query, send } = feed()
    await send(ok('a'))
    applyPatch(
      client,
      patch(query, (chunks) => chunks.map((chunk) => chunk.toUpperCase())),
    )
    await send(ok('b'))
    await end()
    expect([now().data, connections.length]).toEqual([['A', 'b'], 1])
  })
})

test('an engine without Symbol.asyncIterator streams what Babel made of a generator', async () => {
  const iterator = { next: vi.fn(() => ({ done: true })).mockReturnValueOnce({ value: ok(1) }) }
  const older = Object.create(Symbol, { asyncIterator: { value: undefined } })
  vi.stubGlobal('Symbol', Object.setPrototypeOf(Symbol.bind(), older))
  onTestFinished(() => void vi.unstubAllGlobals())
  const streamFn = () => ({ '@@asyncIterator': () => iterator })
  expect(await fetchOf({ streamFn })).toEqual(ok([1]))
})
