import { createQueryFactories, defineErrors, err, ok, tryAsync } from 'result-query'
import { defineAction } from 'result-query/server'
import { createTestClient, unwrapErr } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { notFoundSignal, redirectSignal } from '../support/signals'
import { echo, form } from './forms'

const TaskError = defineErrors({ Taken: (title: string) => ({ message: 'Taken', title }) })
const REDACTED = {
  type: 'Unexpected',
  name: 'Unexpected',
  message: 'Something went wrong on the server',
  id: expect.any(String),
}

const create = defineAction({
  input: z.object({ title: z.string().trim() }),
  keepValues: ['title'],
  handler: ({ title }) => (title === 'Taken' ? TaskError.Taken(title) : ok({ title })),
})

const throwing = (thrown) =>
  defineAction({
    handler: () => {
      throw thrown
    },
  })

const silenceLog = () => vi.spyOn(console, 'error').mockImplementation(() => {})

describe('one action', () => {
  test('takes its input, a form, or a previous state and a form', async () => {
    const saved = ok({ title: 'Ship' })
    expect(await create({ title: ' Ship ' })).toStrictEqual(saved)
    expect(await create(form('title=Ship'))).toStrictEqual(saved)
    expect(await create(null, form('title=Ship'))).toStrictEqual(saved)
  })

  test('never reads the previous state as input', async () => {
    expect(await create({ title: 'Old' }, form('title=New'))).toEqual(ok({ title: 'New' }))
    expect(await echo(form('title=Old'), form('title=New'))).toEqual(ok({ title: 'New' }))
  })

  test("serves as a mutationFn, without TanStack's second argument", async () => {
    const { defineMutation } = createQueryFactories(createTestClient())
    const mutation = defineMutation({ mutationFn: create })
    expect(await mutation.execute({ title: 'Ship' })).toEqual(ok({ title: 'Ship' }))
    expect(await mutation.execute({ title: 'Taken' })).toEqual(TaskError.Taken('Taken'))

    const handler = vi.fn(() => ok())
    await defineMutation({ mutationFn: defineAction({ handler }) }).execute(form('title=Ship'))
    expect(handler.mock.calls).toEqual([[{ title: 'Ship' }, undefined]])
  })

  test('passes its input on unchecked where it has no schema', async () => {
    for (const input of [undefined, null, 0, '', { any: ['thing'] }]) {
      expect(await echo(input)).toStrictEqual(ok(input))
    }
  })

  test('returns its Result without anything else that the handler put on it', async () => {
    const action = defineAction({ handler: () => ({ ...ok(1), debug: 'secret' }) })
    expect(await action()).toStrictEqual({ ok: true, data: 1, error: null })
  })
})

describe('a declared error', () => {
  test('keeps its tag and fields', async () => {
    expect(await create({ title: 'Taken' })).toStrictEqual(TaskError.Taken('Taken'))
  })

  test.each([null, 0, '', 'Taken'])('may be %j', async (error) => {
    expect(await defineAction({ handler: () => err(error) })()).toStrictEqual(err(error))
  })

  test('leaves without cause and stack, and is not logged', async () => {
    const log = silenceLog()
    const error = { type: 'Down', message: 'Down', cause: { sql: 'secret' }, stack: 'secret' }
    const result = await defineAction({ handler: () => err(error) })()
    expect(result).toStrictEqual(err({ type: 'Down', message: 'Down' }))
    expect(error.cause).toEqual({ sql: 'secret' })
    expect(log).not.toHaveBeenCalled()
  })

  test('leaves as plain fields if it is a class instance', async () => {
    class Quota extends Error {
      limit = 5
      get code() {
        return 'Quota'
      }
    }
    const action = defineAction({ handler: () => err(new Quota('Full', { cause: 'secret' })) })
    expect(await action()).toStrictEqual(
      err({ code: 'Quota', name: 'Error', message: 'Full', limit: 5 }),
    )
  })

  test('becomes Unexpected if it cannot be copied', async () => {
    const log = silenceLog()
    const bug = new Error('secret')
    const detail = {
      toJSON() {
        throw bug
      },
    }
    const error = await unwrapErr(defineAction({ handler: () => err({ type: 'Odd', detail }) })())
    expect(error).toStrictEqual(REDACTED)
    expect(log.mock.calls).toEqual([[expect.stringContaining(error.id), bug]])
  })
})

describe('an Unexpected', () => {
  test.each([new Error('secret'), 'secret', undefined, { type: 'Taken', message: 'secret' }])(
    'stands for a thrown %o, which is logged under its id',
    async (thrown) => {
      const log = silenceLog()
      const error = await unwrapErr(throwing(thrown)())
      expect(error).toStrictEqual(REDACTED)
      expect(log.mock.calls).toEqual([[expect.stringContaining(error.id), thrown]])
    },
  )

  test('has a new id each time', async () => {
    silenceLog()
    const action = throwing(new Error('secret'))
    const errors = await Promise.all([unwrapErr(action()), unwrapErr(action())])
    expect(errors[0].id).not.toBe(errors[1].id)
  })

  test('is redacted and logged when a service returns it', async () => {
    const log = silenceLog()
    const cause = new Error('select secret from users')
    const action = defineAction({ handler: () => tryAsync({ try: () => Promise.reject(cause) }) })
    const error = await unwrapErr(action())
    expect(error).toStrictEqual(REDACTED)
    expect(log.mock.calls).toEqual([[expect.stringContaining(error.id), cause]])
  })

  test('stands for a return value that is no Result, and the log says so', async () => {
    const log = silenceLog()
    const error = await unwrapErr(defineAction({ handler: () => ({ title: 'secret' }) })())
    expect(error).toStrictEqual(REDACTED)
    expect(log.mock.calls.flat().map(String).join()).toContain('Expected a Result')
  })

  test('stands for a throw inside the schema', async () => {
    silenceLog()
    const input = z.string().transform((text) => JSON.parse(text))
    expect(await defineAction({ input, handler: ok })('{secret')).toStrictEqual(err(REDACTED))
  })
})

describe('a framework signal', () => {
  test.each([
    ['redirect()', redirectSignal()],
    ['notFound()', notFoundSignal()],
    ['a thrown 302', new Response(null, { status: 302 })],
  ])('from %s passes untouched and is not logged', async (_, signal) => {
    const log = silenceLog()
    await expect(throwing(signal)()).rejects.toBe(signal)
    await expect(throwing(signal)(null, form('title=Ship'))).rejects.toBe(signal)
    expect(log).not.toHaveBeenCalled()
  })

  test('passes from under a wrapping error', async () => {
    const signal = redirectSignal()
    await expect(throwing(new Error('Rolled back', { cause: signal }))()).rejects.toBe(signal)
  })
})
