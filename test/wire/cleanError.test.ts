import { err, trySync } from 'result-query/result'
import { defineAction } from 'result-query/server'
import { unwrapErr } from 'result-query/testing'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { throwing } from '../errors/thrown.ts'

/** A declared error as it leaves a server. */
const sent = (error: unknown) => unwrapErr(defineAction({ handler: () => err(error) })())
const secret = new Error('select * from users')

test.each(['Late', 0, null, undefined, 1n])('%o is sent as it is', async (error) => {
  expect(await sent(error)).toBe(error)
})

test('cause, stack, methods and symbols stay behind, and the original is unchanged', async () => {
  const error = { type: 'Db', id: 7, cause: secret, stack: 'at db', undo() {}, mark: Symbol() }
  expect(await sent(error)).toStrictEqual({ type: 'Db', id: 7 })
  expect(error.cause).toBe(secret)
})

test('a class instance becomes plain fields with its tag', async () => {
  class Locked extends Error {
    by = 'design'
    get code() {
      return 'LOCKED'
    }
    toJSON() {
      return { stack: this.stack }
    }
  }
  expect(await sent(new Locked('In use', { cause: secret }))).toStrictEqual({
    code: 'LOCKED',
    name: 'Error',
    message: 'In use',
    by: 'design',
  })
})

test('a ZodError keeps its issues', async () => {
  expect(await sent(z.object({ title: z.string() }).safeParse({}).error)).toStrictEqual({
    name: 'ZodError',
    message: expect.any(String),
    issues: [expect.objectContaining({ path: ['title'], code: 'invalid_type' })],
  })
})

test('errors inside an error are cleaned too', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const failures = [
    { type: 'Db', message: 'Failed', cause: 'select 1' },
    { type: 'Db', cause: secret },
    trySync({ try: throwing(secret) }).error,
  ]
  expect(await sent({ type: 'Many', failures })).toStrictEqual({
    type: 'Many',
    failures: [
      { type: 'Db', message: 'Failed' },
      { type: 'Db' },
      { type: 'Unexpected', name: 'Unexpected', message: 'Something went wrong on the server' },
    ],
  })
})

test('each member of a list of errors is an error', async () => {
  expect(await sent([{ type: 'Db', cause: 'select 1' }])).toStrictEqual([{ type: 'Db' }])
})

test('other data keeps fields named cause and stack', async () => {
  const error = { type: 'Duplicate', incident: { cause: 'ice', stack: 'north' } }
  expect(await sent(error)).toStrictEqual(error)
})

test('values that React can send stay what they are', async () => {
  const error = {
    at: new Date(0),
    bytes: new Uint8Array([1]),
    buffer: new ArrayBuffer(1),
    file: new Blob(['a']),
    ids: new Set([1]),
  }
  expect(await sent(error)).toStrictEqual(error)
})

test('a Map is cleaned inside, and other classes give their JSON', async () => {
  const byId = new Map([[1, { message: 'Failed', cause: secret }]])
  expect(await sent({ byId, link: new URL('app://tasks/1') })).toStrictEqual({
    byId: new Map([[1, { message: 'Failed' }]]),
    link: 'app://tasks/1',
  })
})

test('a cycle is cut, and a value used twice is kept', async () => {
  const row = { title: 'Ship' }
  const error: Record<string, unknown> = { mine: row, theirs: row }
  error.self = error
  expect(await sent(error)).toEqual({ mine: row, theirs: row })
})
