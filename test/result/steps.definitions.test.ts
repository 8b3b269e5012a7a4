import { err, ok, patch, step, steps } from 'result-query'
import { createActionFactory, toResponse } from 'result-query/server'
import { describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

const refused = { type: 'Declined', retryable: true, card: 'secret 4242' }
const stuck = new Error('secret connection string')

const book = (undo) =>
  vi.fn(() =>
    steps(async function* () {
      yield* step(ok('hold'), { undo })
      return ok(yield* step(err(refused)))
    }),
  )
const bookAndStick = () => book(() => Promise.reject(stuck))

describe.each([
  [
    'a query',
    (fn, rest) =>
      kit()
        .defineQuery({ queryKey: ['a'], queryFn: fn, ...rest })
        .fetch(),
  ],
  [
    'a mutation',
    (fn, rest) =>
      kit()
        .defineMutation({ mutationFn: fn, ...rest })
        .execute(),
  ],
])('%s', (_, call) => {
  const retrying = { retry: 2, retryDelay: 0 }

  test('retries steps that were all undone', async () => {
    const undo = vi.fn()
    expect(await call(book(undo), retrying)).toEqual(err(refused))
    expect(undo).toHaveBeenCalledTimes(3)
  })

  test.each([[undefined], [['UndoFailed']], [() => true]])(
    'never retries UndoFailed, with the retryOn %o',
    async (retryOn) => {
      const fn = bookAndStick()
      expect((await call(fn, { ...retrying, retryOn })).error.type).toBe('UndoFailed')
      expect(fn).toHaveBeenCalledOnce()
    },
  )
})

describe.each([
  ['an action', (handler, onUnexpected) => createActionFactory({ onUnexpected })({ handler })()],
  ['toResponse', async (fn, onUnexpected) => toResponse(await fn(), { onUnexpected }).json()],
])('%s', (_, serve) => {
  test('reports UndoFailed with its causes, and sends it without them', async () => {
    const onUnexpected = vi.fn()
    const sent = JSON.stringify(await serve(bookAndStick(), onUnexpected))
    expect(sent).toContain('"type":"UndoFailed"')
    expect(sent).not.toContain('secret')
    expect(onUnexpected.mock.calls).toMatchObject([
      [{ error: refused, failures: [stuck] }, expect.any(String)],
    ])
  })

  test('reports nothing when all was undone', async () => {
    const onUnexpected = vi.fn()
    await serve(book(vi.fn()), onUnexpected)
    expect(onUnexpected).not.toHaveBeenCalled()
  })
})

test("a client does not retry an action's UndoFailed, and takes its optimistic update back", async () => {
  const { client, defineMutation, defineQuery } = kit()
  const handler = bookAndStick()
  const action = createActionFactory({ onUnexpected: () => {} })({ handler })
  const seats = defineQuery({ queryKey: ['seats'], queryFn: () => ok(5) })
  await seats.fetch()
  const { error } = await defineMutation({
    mutationFn: () => action(),
    optimistic: () => [patch(seats, (count) => count - 1)],
    retry: 2,
    retryOn: () => true,
  }).execute()
  expect([error.type, client.getQueryData(seats.queryKey)]).toEqual(['UndoFailed', 5])
  expect(handler).toHaveBeenCalledOnce()
})

test('a step that executes a mutation of its own scope waits for good', async () => {
  const { defineMutation } = kit()
  const scope = { id: 'seats' }
  const mutationFn = vi.fn(() => ok())
  const inner = defineMutation({ mutationFn, scope })
  const run = () =>
    steps(async function* () {
      return ok(yield* step(inner.execute()))
    })
  const outcome = defineMutation({ mutationFn: run, scope }).execute()
  expect(await Promise.race([outcome, settle().then(() => 'waiting')])).toBe('waiting')
  expect(mutationFn).not.toHaveBeenCalled()
})
