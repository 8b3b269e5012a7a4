import { text } from 'node:stream/consumers'
import { type } from 'arktype'
import { err, fetchResult, ok } from 'result-query/result'
import { expectErr, unwrapErr } from 'result-query/testing'
import * as v from 'valibot'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { answering, serve } from './server.ts'

const Task = z.object({ title: z.string() })
const NotFound = z.object({ type: z.literal('NotFound'), id: z.string() })
const page = '<!doctype html><h1>Sign in</h1>'

describe('a success status', () => {
  test.each([[{ title: '任务 <b>x</b>' }], [0], [null], [false]])(
    'gives the JSON %o',
    async (body) => {
      expect(await fetchResult(await answering(200, body))).toEqual(ok(body))
    },
  )

  test('gives a body shaped like a Result as data', async () => {
    expect(await fetchResult(await answering(200, err('Late')))).toEqual(ok(err('Late')))
  })

  test.each([
    [204, ''],
    [200, ''],
    [201, ' \n'],
  ])('%i with the body %j is an empty success', async (status, body) => {
    expect(await fetchResult(await answering(status, body))).toStrictEqual(ok())
  })

  test('may start with a byte-order mark', async () => {
    expect(await fetchResult(await answering(200, '\uFEFF[1]'))).toEqual(ok([1]))
  })

  test('with an HTML page is Parse, naming the content type', async () => {
    const url = await answering(200, page, { 'Content-Type': 'text/html' })
    expect(await unwrapErr(fetchResult(url))).toEqual({
      type: 'Parse',
      message: 'The response is not JSON (text/html)',
      cause: expect.any(SyntaxError),
    })
  })

  test('with half a JSON text is Parse', async () => {
    const error = await unwrapErr(fetchResult(await answering(200, '{"title":')))
    expect(error.message).toBe('The response is not JSON (no content type)')
  })
})

describe('the data schema', () => {
  test('gives its output, also when it is async', async () => {
    const data = Task.transform(async ({ title }) => title.length)
    expect(await fetchResult(await answering(200, { title: 'Ship' }), { data })).toEqual(ok(4))
  })

  test.each([
    ['Zod', z.object({ rows: z.array(Task) })],
    ['Valibot', v.object({ rows: v.array(v.object({ title: v.string() })) })],
    ['ArkType', type({ rows: type({ title: 'string' }).array() })],
  ])('from %s refuses a wrong shape as Parse, naming the place', async (_, data) => {
    const url = await answering(200, { rows: [{ title: 1 }, { title: 2 }] })
    const result = await fetchResult(url, { data })
    expectErr(result, 'Parse')
    expect(result.error.message).toMatch(/wrong shape: rows\.0\.title: .* \(and 1 more\)$/)
  })

  test('refuses an empty body', async () => {
    expectErr(await fetchResult(await answering(204), { data: Task }), 'Parse')
  })

  test('gives Unexpected when it throws', async () => {
    const data = z.unknown().transform(() => JSON.parse('{'))
    expectErr(await fetchResult(await answering(200, 1), { data }), 'Unexpected')
  })

  test('gives a clear Unexpected when it is no schema', async () => {
    const result = await fetchResult(await answering(200, 1), { data: { title: 'Ship' } as never })
    expectErr(result, 'Unexpected')
    expect(result.error.message).toContain('Expected a Standard Schema')
  })
})

describe('an error status', () => {
  test.each(['', '\uFEFF'])('gives the body that errors accepts (prefix %j)', async (prefix) => {
    const url = await answering(404, `${prefix}{"type":"NotFound","id":"7"}`)
    expect(await fetchResult(url, { errors: NotFound })).toEqual(err({ type: 'NotFound', id: '7' }))
  })

  test('gives Http for a body that errors refuses', async () => {
    const body = { type: 'Archived', message: 'It is archived' }
    expect(await fetchResult(await answering(410, body), { errors: NotFound })).toStrictEqual(
      err({
        type: 'Http',
        message: 'HTTP 410: It is archived',
        status: 410,
        body,
        retryable: false,
      }),
    )
  })

  test.each([
    [page, page],
    ['', undefined],
  ])('gives Http for the body %j, whatever errors accepts', async (sent, body) => {
    const error = await unwrapErr(fetchResult(await answering(502, sent), { errors: z.unknown() }))
    expect(error).toEqual({ type: 'Http', message: 'HTTP 502', status: 502, body, retryable: true })
  })

  test('reads application/problem+json', async () => {
    const body = { type: 'about:blank', title: 'Forbidden', detail: 'No credit left' }
    const url = await answering(403, body, { 'Content-Type': 'application/problem+json' })
    expect(await unwrapErr(fetchResult(url))).toMatchObject({
      type: 'Http',
      message: 'HTTP 403: No credit left',
      body,
    })
    const errors = z.object({ title: z.string() })
    expect(await fetchResult(url, { errors })).toEqual(err({ title: 'Forbidden' }))
  })

  test.each([
    [304, false],
    [400, false],
    [404, false],
    [408, true],
    [429, true],
    [499, false],
    [500, true],
    [503, true],
  ])('%i is retryable: %o', async (status, retryable) => {
    expect((await fetchResult(await answering(status))).error).toMatchObject({ status, retryable })
  })

  test('gives a server’s Unexpected with its id, and nothing else of it', async () => {
    const url = await answering(500, { type: 'Unexpected', id: 'a1', cause: 'forged' })
    expect(await unwrapErr(fetchResult(url, { errors: z.unknown() }))).toStrictEqual({
      type: 'Unexpected',
      name: 'Unexpected',
      message: 'Something went wrong on the server',
      id: 'a1',
    })
  })
})

test.each([
  ['120', 120_000],
  ['0', 0],
  ['Tue, 01 Jan 2030 00:00:30 GMT', 30_000],
  ['Tuesday, 01-Jan-30 00:00:30 GMT', 30_000],
  ['Tue Jan  1 00:00:30 2030', 30_000],
  ['Mon, 31 Dec 2029 00:00:00 GMT', 0],
  ['-5', undefined],
  ['1.5', undefined],
  ['Sunday', undefined],
  ['soon', undefined],
  ['9'.repeat(400), undefined],
])('Retry-After: %s is a wait of %o', async (header, wait) => {
  vi.stubEnv('TZ', 'Asia/Tokyo')
  vi.setSystemTime('2030-01-01T00:00:00Z')
  onTestFinished(() => void vi.useRealTimers().unstubAllEnvs())

  const result = await fetchResult(await answering(429, '', { 'Retry-After': header }))
  expectErr(result, 'Http')
  expect(result.error.retryAfterMs).toBe(wait)
})

describe('the request', () => {
  const echo = () =>
    serve(async (request, response) => {
      response.end(JSON.stringify([request.method, request.headers['x-user'], await text(request)]))
    })
  const init = { method: 'PUT', headers: { 'X-User': '7' }, body: 'Ship' }

  test('is made from a URL and options, or from a Request', async () => {
    const url = await echo()
    expect(await fetchResult(new URL(url), init)).toEqual(ok(['PUT', '7', 'Ship']))
    expect(await fetchResult(new Request(url, init))).toEqual(ok(['PUT', '7', 'Ship']))
  })

  test.each([
    ['a bad header', { headers: { 'X-User': 'a\nb' } }],
    ['a GET with a body', { body: 'Ship' }],
    ['a GET with an empty body', { body: '' }],
    ['a bad option', { redirect: 'sometimes' as never }],
  ])('with %s is Unexpected, not Network', async (_, options) => {
    expectErr(await fetchResult(await echo(), options), 'Unexpected')
  })

  test('with a URL that does not parse is Unexpected, naming it', async () => {
    const result = await fetchResult('/tasks')
    expectErr(result, 'Unexpected')
    expect(result.error.message).toContain('/tasks')
  })
})
