import { errAsync, okAsync } from 'neverthrow'
import { err, ok, step, steps } from 'result-query/result'
import { describe, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { notFoundSignal, redirectSignal } from '../support/signals'

const bug = new Error('Bug')
const raise = (thrown) => {
  throw thrown
}

/** One finished step with this undo, and then `rest`. */
const afterHold = (undo, rest) =>
  steps(async function* () {
    yield* step(ok('hold'), { undo })
    return yield* step(rest())
  })

test('each step gives its data, and a success undoes nothing', async () => {
  const undo = vi.fn()
  const result = await steps(async function* () {
    const first = yield* step(ok(1), { undo })
    const second = yield* step(Promise.resolve(ok(2)), { undo })
    return ok([first, second])
  })
  expect(result).toEqual(ok([1, 2]))
  expect(undo).not.toHaveBeenCalled()
})

test("steps, undos and the return value may be another library's", async () => {
  const doubled = await steps(async function* () {
    return okAsync(2 * (yield* step(okAsync(2))))
  })
  expect(doubled).toEqual(ok(4))
  const { error } = await afterHold(
    () => errAsync('Gone'),
    () => errAsync('Late'),
  )
  expect(error.cause).toEqual({ error: 'Late', failures: ['Gone'] })
})

test('a catch block sees a rejection, and never an Err', async () => {
  const seen = []
  const result = await steps(async function* () {
    for (const call of [() => Promise.reject(bug), () => err('Late')]) {
      try {
        yield* step(call())
      } catch (thrown) {
        seen.push(thrown)
      }
    }
    return ok()
  })
  expect([result, seen]).toEqual([err('Late'), [bug]])
})

test('an undo starts when the one before has ended, and steps waits for the last', async () => {
  const ends = []
  const undo = vi.fn(() => new Promise((resolve) => ends.push(resolve)))
  const done = vi.fn()
  void steps(async function* () {
    yield* step(ok(1), { undo })
    yield* step(ok(2), { undo })
    return err('Late')
  }).then(done)
  await settle()
  expect(undo.mock.calls).toEqual([[2]])
  ends[0]()
  await settle()
  expect([undo.mock.calls, done.mock.calls]).toEqual([[[2], [1]], []])
  ends[1]()
  await settle()
  expect(done).toHaveBeenCalledWith(err('Late'))
})

test("UndoFailed's message tells nothing of its causes", async () => {
  const { error } = await afterHold(
    () => raise(bug),
    () => err('Secret'),
  )
  expect(error).toEqual({
    type: 'UndoFailed',
    message: 'A step failed, and an earlier one could not be undone',
    cause: { error: 'Secret', failures: [bug] },
  })
})

describe('a finally block after an Err', () => {
  const withFinally = (block, undo = () => {}) =>
    steps(async function* () {
      yield* step(ok('hold'), { undo })
      try {
        return ok(yield* step(err('First')))
      } finally {
        yield* block()
      }
    })

  test('does not replace that Err with one of its own', async () => {
    expect(await withFinally(() => step(err('Second')))).toEqual(err('First'))
  })

  test('does not turn it into a success', async () => {
    const result = await steps(async function* () {
      try {
        yield* step(err('First'))
      } finally {
        // oxlint-disable-next-line no-unsafe-finally
        return ok()
      }
    })
    expect(result).toEqual(err('First'))
  })

  test('that crashes is Unexpected, and the steps are still undone', async () => {
    const undo = vi.fn()
    const { error } = await withFinally(() => raise(bug), undo)
    expect(error).toMatchObject({ type: 'Unexpected', cause: bug })
    expect(undo).toHaveBeenCalledOnce()
  })

  test('that redirects still has the steps undone', async () => {
    const [undo, signal] = [vi.fn(), redirectSignal()]
    await expect(withFinally(() => raise(signal), undo)).rejects.toBe(signal)
    expect(undo).toHaveBeenCalledOnce()
  })
})

describe('signals', () => {
  test.each([redirectSignal(), Response.redirect('https://example.com/')])(
    'a redirect passes without undoing',
    async (signal) => {
      const undo = vi.fn()
      await expect(afterHold(undo, () => raise(signal))).rejects.toBe(signal)
      await expect(afterHold(undo, () => Promise.reject(signal))).rejects.toBe(signal)
      expect(undo).not.toHaveBeenCalled()
    },
  )

  test('another signal undoes and then passes, also from inside a cause', async () => {
    const [undo, signal] = [vi.fn(), notFoundSignal()]
    await expect(afterHold(undo, () => raise(signal))).rejects.toBe(signal)
    await expect(afterHold(undo, () => raise({ cause: signal }))).rejects.toBe(signal)
    expect(undo).toHaveBeenCalledTimes(2)
  })

  test('an undo that fails on the way is logged', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const signal = notFoundSignal()
    const run = afterHold(
      () => err('Gone'),
      () => raise(signal),
    )
    await expect(run).rejects.toBe(signal)
    expect(log.mock.calls).toMatchObject([[{ type: 'UndoFailed', cause: { failures: ['Gone'] } }]])
  })

  test('an undo that throws a signal has failed', async () => {
    const signal = redirectSignal()
    const { error } = await afterHold(
      () => raise(signal),
      () => err('Late'),
    )
    expect(error.cause).toEqual({ error: 'Late', failures: [signal] })
  })
})

describe('misuse is an Unexpected that names the cause', () => {
  test.each([
    ['a step that is no Result', () => step(7), 'Expected a Result'],
    ['a yield without its star', () => [step(ok())], 'write yield* step'],
    ['a return value that is no Result', () => [], 'Expected a Result'],
  ])('%s, after the undos', async (_, rest, words) => {
    const undo = vi.fn()
    const { error } = await steps(async function* () {
      yield* step(ok(), { undo })
      yield* rest()
    })
    expect(error).toMatchObject({ type: 'Unexpected', message: expect.stringContaining(words) })
    expect(undo).toHaveBeenCalledOnce()
  })

  test('a function that is no generator', async () => {
    expect((await steps(async () => ok())).error.message).toMatch('steps takes a generator')
  })
})

describe('limits', () => {
  test("only Babel's old helpers end a finally at its first await, and the undos still run", async () => {
    const log = []
    await steps(async function* () {
      yield* step(ok(), { undo: () => log.push('undo') })
      try {
        yield* step(err('Late'))
      } finally {
        await Promise.resolve(log.push('first'))
        log.push('rest')
      }
    })
    expect(log).toEqual(process.env.BABEL_RUNTIME ? ['first', 'undo'] : ['first', 'rest', 'undo'])
  })

  test('a step is undone only if its yield* was reached', async () => {
    const undo = vi.fn()
    await steps(async function* () {
      const early = step(ok(), { undo })
      yield* step(err('Late'))
      return ok(yield* early)
    })
    expect(undo).not.toHaveBeenCalled()
  })

  test('an inner steps that succeeded is not undone by the outer one', async () => {
    const undo = vi.fn()
    const inner = () =>
      steps(async function* () {
        return ok(yield* step(ok(), { undo }))
      })
    const result = await steps(async function* () {
      yield* step(inner())
      return err('Late')
    })
    expect([result, undo.mock.calls]).toEqual([err('Late'), []])
  })

  test("an undo in an inner generator's finally lets the outer one run on", async () => {
    const [undo, ranOn] = [vi.fn(), vi.fn()]
    async function* inner() {
      try {
        yield* step(err('First'))
      } finally {
        yield* step(ok(), { undo })
      }
    }
    const result = await steps(async function* () {
      yield* inner()
      return ok(ranOn())
    })
    expect([result, undo.mock.calls.length, ranOn.mock.calls.length]).toEqual([err('First'), 1, 1])
  })
})
