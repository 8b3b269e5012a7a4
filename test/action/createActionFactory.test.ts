import { err, ok } from 'result-query/result'
import { createActionFactory } from 'result-query/server'
import { controlled, unwrapErr } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { redirectSignal } from '../support/signals'
import { form } from './forms'

const input = z.object({ title: z.string() })
const bug = new Error('secret')
const crash = () => Promise.reject(bug)

describe('context', () => {
  test("runs at each call, and its data is that call's second argument", async () => {
    const context = controlled()
    const action = createActionFactory({ context })({
      input,
      handler: ({ title }, user) => ok({ title, user }),
    })
    expect(context.calls).toEqual([])

    const results = Promise.all([action({ title: 'first' }), action({ title: 'second' })])
    context.calls[1].resolve(ok('backend'))
    context.calls[0].resolve(ok('design'))
    expect(await results).toEqual([
      ok({ title: 'first', user: 'design' }),
      ok({ title: 'second', user: 'backend' }),
    ])
  })

  test('refuses before the form is read, the schema runs or the handler does', async () => {
    const [check, handler] = [vi.fn(), vi.fn()]
    const action = createActionFactory({ context: () => err('SignedOut') })({
      input: z.unknown().refine(check),
      handler,
    })
    expect(await action({})).toEqual(err('SignedOut'))
    expect(await unwrapErr(action(form('a[999999999]=1')))).toBe('SignedOut')
    expect(check).not.toHaveBeenCalled()
    expect(handler).not.toHaveBeenCalled()
  })

  test('has its error cleaned, and the form keeps its values', async () => {
    const context = () => err({ type: 'SignedOut', cause: 'secret' })
    const action = createActionFactory({ context })({ input, keepValues: ['title'], handler: ok })
    expect(await action(form('title=Ship'))).toStrictEqual({
      ...err({ type: 'SignedOut' }),
      values: { title: 'Ship' },
    })
  })

  test.each([
    ['throws', crash],
    ['returns nothing', () => {}],
    ['returns a bare user', () => ({ name: 'Design' })],
  ])('that %s refuses the call as Unexpected', async (_, context) => {
    const [onUnexpected, handler] = [vi.fn(), vi.fn()]
    const error = await unwrapErr(createActionFactory({ context, onUnexpected })({ handler })())
    expect(error.type).toBe('Unexpected')
    expect(onUnexpected).toHaveBeenCalledOnce()
    expect(handler).not.toHaveBeenCalled()
  })

  test('may redirect', async () => {
    const signal = redirectSignal()
    const action = createActionFactory({ context: () => Promise.reject(signal) })({ handler: ok })
    await expect(action()).rejects.toBe(signal)
  })

  test('is optional', async () => {
    const action = createActionFactory()({ handler: (_, context) => ok([context]) })
    expect(await action()).toEqual(ok([undefined]))
  })
})

describe('onUnexpected', () => {
  test('gets the cause and the id, in place of the console', async () => {
    const log = vi.spyOn(console, 'error')
    const onUnexpected = vi.fn()
    const error = await unwrapErr(createActionFactory({ onUnexpected })({ handler: crash })())
    expect(onUnexpected.mock.calls).toEqual([[bug, error.id]])
    expect(log).not.toHaveBeenCalled()
  })

  test('is not called for a declared error or a refused input', async () => {
    const onUnexpected = vi.fn()
    const action = createActionFactory({ onUnexpected })({ input, handler: () => err('Taken') })
    expect(await unwrapErr(action({ title: 'Ship' }))).toBe('Taken')
    expect(await unwrapErr(action({}))).toMatchObject({ type: 'Validation' })
    expect(onUnexpected).not.toHaveBeenCalled()
  })

  test('that fails loses neither the answer nor the cause', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const onUnexpected = () => Promise.reject(new Error('The reporter is down'))
    const error = await unwrapErr(createActionFactory({ onUnexpected })({ handler: crash })())
    await vi.waitFor(() => expect(log).toHaveBeenCalledWith(expect.stringContaining(error.id), bug))
  })
})

describe('meta', () => {
  test('reaches context, extend, around and onUnexpected', async () => {
    const [context, next, onUnexpected] = [vi.fn(() => ok('user')), vi.fn(() => ok()), vi.fn()]
    const around = vi.fn((run) => run())
    const meta = { name: 'invite' }
    const define = createActionFactory({ context, around, onUnexpected }).extend(next)
    const error = await unwrapErr(define({ meta, handler: crash })())
    expect(context.mock.calls).toEqual([[meta]])
    expect(next.mock.calls).toEqual([['user', meta]])
    expect(around.mock.calls).toEqual([[expect.any(Function), meta]])
    expect(onUnexpected.mock.calls).toEqual([[bug, error.id, meta]])
  })

  test('is no argument where an action has none', async () => {
    const context = vi.fn(() => ok())
    await createActionFactory({ context })({ handler: ok })()
    expect(context.mock.calls).toEqual([[]])
  })
})

describe('around', () => {
  test('wraps context, validation and handler', async () => {
    const order = []
    const note = (name) => () => ok(order.push(name))
    await createActionFactory({
      context: note('context'),
      around: (run) => (order.push('before'), run().finally(note('after'))),
    })({ input: z.unknown().refine(note('input')), handler: note('handler') })()
    expect(order).toEqual(['before', 'context', 'input', 'handler', 'after'])
  })

  test('sees each Result before it is cleaned, and a throw as Unexpected', async () => {
    const seen = []
    const define = createActionFactory({
      around: async (run) => seen[seen.push(await run()) - 1],
      onUnexpected() {},
    })
    const declared = err({ type: 'Db', cause: bug })
    expect(await define({ handler: () => declared })()).toEqual(err({ type: 'Db' }))
    expect(await unwrapErr(define({ handler: crash })())).not.toHaveProperty('cause')
    await define({ input, handler: ok })(form(''))
    expect(seen).toMatchObject([
      declared,
      { error: { type: 'Unexpected', cause: bug } },
      { error: { type: 'Validation' } },
    ])
  })

  test.each([
    ['throws', crash],
    ['forgets to return', (run) => run().then(() => {})],
  ])('that %s gives Unexpected, and the form keeps its values', async (_, around) => {
    const onUnexpected = vi.fn()
    const action = createActionFactory({ around, onUnexpected })({
      input,
      keepValues: ['title'],
      handler: ok,
    })
    expect(await action(form('title=Ship'))).toMatchObject({
      error: { type: 'Unexpected' },
      values: { title: 'Ship' },
    })
    expect(onUnexpected).toHaveBeenCalledOnce()
  })

  test('lets a redirect through', async () => {
    const signal = redirectSignal()
    const define = createActionFactory({ around: (run) => run() })
    await expect(define({ handler: () => Promise.reject(signal) })()).rejects.toBe(signal)
  })
})

describe('extend', () => {
  const handler = (_, context) => ok(context)

  test('makes each context from the one before, and leaves the earlier factory alone', async () => {
    const user = createActionFactory({ context: () => ok('user') })
    const team = user.extend(async (name) => ok(`${name}'s team`))
    expect(await team.extend((name) => ok(`${name}'s plan`))({ handler })()).toEqual(
      ok("user's team's plan"),
    )
    expect(await team({ handler })()).toEqual(ok("user's team"))
    expect(await user({ handler })()).toEqual(ok('user'))
  })

  test('stops at the first error', async () => {
    const later = vi.fn()
    const define = createActionFactory()
      .extend(() => err('NoTeam'))
      .extend(later)
    expect(await define({ input, handler: later })({})).toEqual(err('NoTeam'))
    expect(later).not.toHaveBeenCalled()
  })

  test('takes only a function', () => {
    expect(() => createActionFactory().extend({ context: ok })).toThrow('extend takes a function')
  })
})
