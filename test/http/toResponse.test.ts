import { err as neverthrowErr } from 'neverthrow'
import { err, fetchResult, ok, trySync } from 'result-query/result'
import { toResponse } from 'result-query/server'
import { unwrapErr } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { throwing } from '../errors/thrown.ts'
import { serveWeb } from './server.ts'

const secret = new Error('select * from users')
const crash = trySync({ try: throwing(secret) })
const quiet = { onUnexpected: () => {} }

describe('a success', () => {
  test.each([[{ title: '任务' }], [0], [''], [null], [false]])(
    '%o is 200 and JSON',
    async (data) => {
      const response = toResponse(ok(data))
      expect(response.status).toBe(200)
      expect(response.headers.get('Content-Type')).toBe('application/json')
      expect(await fetchResult(await serveWeb(() => response))).toEqual(ok(data))
    },
  )

  test('with no data is 204', async () => {
    const response = toResponse(ok())
    expect([response.status, response.body]).toEqual([204, null])
    expect(await fetchResult(await serveWeb(() => response))).toStrictEqual(ok())
  })
})

describe('status.ok', () => {
  test.each([
    [201, ok(1), '1'],
    [202, ok(), ''],
    [204, ok(1), ''],
  ])('%i answers %o', async (status, result, body) => {
    const response = toResponse(result, { status: { ok: status } })
    expect([response.status, await response.text()]).toEqual([status, body])
  })

  test.each([199, 302, NaN])('%o is a crash that names the mistake', (status) => {
    const onUnexpected = vi.fn()
    expect(toResponse(ok(1), { status: { ok: status }, onUnexpected }).status).toBe(500)
    expect(onUnexpected.mock.lastCall?.[0].message).toContain(`200 to 299, not ${status}`)
  })
})

describe('headers', () => {
  const headers = [
    ['Set-Cookie', 'a=1'],
    ['Set-Cookie', 'b=2'],
  ]

  test.each([ok(1), ok(), err('Late'), crash, ok(1n)])('go with %o', (result) => {
    const response = toResponse(result, { headers, ...quiet })
    expect(response.headers.getSetCookie()).toEqual(['a=1', 'b=2'])
  })

  test('replace the defaults, and are not changed', () => {
    const given = { 'content-type': 'application/problem+json', 'retry-after': '9' }
    const shared = new Headers({ ...given, 'access-control-expose-headers': 'ETag' })
    const response = toResponse(err({ retryAfterMs: 1 }), { headers: shared })
    expect(Object.fromEntries(response.headers)).toEqual({
      ...given,
      'access-control-expose-headers': 'ETag, Result-Error',
      'result-error': '1',
    })
    expect([...shared]).toHaveLength(3)
  })

  test('one that HTTP forbids is a crash', () => {
    const onUnexpected = vi.fn()
    expect(toResponse(ok(1), { headers: { Name: 'a\r\nb' }, onUnexpected }).status).toBe(500)
    expect(onUnexpected).toHaveBeenCalledOnce()
  })
})

describe('a declared error', () => {
  test.each([
    [{ type: 'NotFound' }, 404],
    ['NotFound', 404],
    [{ type: 'Duplicate' }, 400],
    [{ type: 'Validation' }, 422],
    [{ type: 'constructor' }, 400],
    [0, 400],
    [undefined, 400],
  ])('%o has the status %i', async (error, status) => {
    const response = toResponse(err<unknown>(error), { status: { NotFound: 404 } })
    expect(response.status).toBe(status)
    expect(await response.json()).toEqual(error ?? null)
  })

  test('the default statuses can be replaced', () => {
    const status = { Validation: 400, Unexpected: 503 }
    expect(toResponse(err({ type: 'Validation' }), { status }).status).toBe(400)
    expect(toResponse(crash, { status, ...quiet }).status).toBe(503)
  })

  test('may come from another library', () => {
    expect(toResponse(neverthrowErr('Gone' as const), { status: { Gone: 410 } }).status).toBe(410)
  })

  test('arrives typed, without its cause', async () => {
    const url = await serveWeb(() => toResponse(err({ type: 'Db', table: 'tasks', cause: secret })))
    const errors = z.looseObject({ type: z.literal('Db') })
    expect(await fetchResult(url, { errors })).toStrictEqual(err({ type: 'Db', table: 'tasks' }))
  })

  test.each([
    [1500, '2'],
    [0, '0'],
    [-5000, null],
    [Infinity, null],
    ['5', null],
  ])('with retryAfterMs %o sets Retry-After to %o', (retryAfterMs, header) => {
    expect(toResponse(err({ retryAfterMs })).headers.get('Retry-After')).toBe(header)
  })
})

describe('an Unexpected', () => {
  test('is a 500 that tells the client only the id in the server’s report', async () => {
    const onUnexpected = vi.fn()
    const response = toResponse(crash, { onUnexpected })
    expect(response.status).toBe(500)
    expect(await response.clone().text()).not.toContain('select')
    expect(onUnexpected).toHaveBeenCalledExactlyOnceWith(secret, expect.any(String))
    expect(await unwrapErr(fetchResult(await serveWeb(() => response)))).toStrictEqual({
      type: 'Unexpected',
      name: 'Unexpected',
      message: 'Something went wrong on the server',
      id: onUnexpected.mock.lastCall?.[1],
    })
  })

  test('goes to console.error by default, under a new id each time', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const [first, second] = [await toResponse(crash).json(), await toResponse(crash).json()]
    expect(log).toHaveBeenCalledWith(expect.stringContaining(first.id), secret)
    expect(second.id).not.toBe(first.id)
  })

  test('from a server further upstream keeps its id', async () => {
    const onUnexpected = vi.fn()
    const upstream = await fetchResult(await serveWeb(() => toResponse(crash, { onUnexpected })))
    const { id } = await toResponse(upstream, { onUnexpected }).json()
    expect(onUnexpected.mock.calls).toEqual([
      [secret, id],
      [upstream.error, id],
    ])
  })

  test.each([
    ['throws', throwing('down')],
    ['rejects', () => Promise.reject('down')],
  ])('is logged when the reporter %s', async (_, onUnexpected) => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const { id } = await toResponse(crash, { onUnexpected }).json()
    expect(log.mock.calls).toEqual([
      [expect.stringContaining(id), secret],
      ['onUnexpected failed:', 'down'],
    ])
  })

  test.each([
    ['data that JSON refuses', ok(1n)],
    ['an error that JSON refuses', err({ size: 1n })],
    ['a value that is no Result', [1] as never],
  ])('stands for %s', async (_, result) => {
    const onUnexpected = vi.fn()
    const response = toResponse(result, { onUnexpected })
    expect([response.status, (await response.json()).type]).toEqual([500, 'Unexpected'])
    expect(onUnexpected).toHaveBeenCalledOnce()
  })

  test.each([200, 302, 600, NaN])('stands for the status %o, and keeps the error', (status) => {
    const onUnexpected = vi.fn()
    expect(toResponse(err('Late'), { status: { Late: status }, onUnexpected }).status).toBe(500)
    expect(onUnexpected.mock.lastCall?.[0]).toMatchObject({
      message: `toResponse: the status for "Late" must be 400 to 599, not ${status}`,
      cause: 'Late',
    })
  })
})
