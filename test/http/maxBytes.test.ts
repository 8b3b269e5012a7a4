import { once } from 'node:events'
import { gzipSync } from 'node:zlib'
import { fetchResult, fetchRoute, ok } from 'result-query/result'
import { unwrapErr } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { answering, serve } from './server.ts'

const jsonOf = (bytes) => `"${'x'.repeat(bytes - 2)}"`
const tooLarge = (bytes) => ({
  type: 'Parse',
  message: `The response is not within maxBytes, ${bytes} bytes`,
})

/** A server whose body never ends. `closed` resolves when the client hangs up. */
async function endless(status, headers = {}) {
  const server = {}
  const chunk = Buffer.alloc(64 * 1024, ' ')
  server.url = await serve((_, response) => {
    server.closed = once(response, 'close')
    const pour = () => response.write(chunk)
    response.writeHead(status, headers).on('drain', pour)
    pour()
  })
  return server
}

describe.each([
  ['fetchResult', fetchResult],
  ['fetchRoute', fetchRoute],
])('%s', (_, call) => {
  describe.each([
    ['chunked', {}],
    ['with a length', { 'Content-Length': 2 ** 40 }],
  ])('a body without end, %s', (_, headers) => {
    test('is dropped under an error status, which is kept', async () => {
      const server = await endless(503, { ...headers, 'Retry-After': '2', 'Result-Error': '1' })
      expect(await unwrapErr(call(server.url))).toStrictEqual({
        type: 'Http',
        message: 'HTTP 503',
        status: 503,
        body: undefined,
        retryable: true,
        retryAfterMs: 2000,
      })
      await server.closed
    })

    test('is Parse under a success with maxBytes', async () => {
      const server = await endless(200, headers)
      expect(await unwrapErr(call(server.url, { maxBytes: 1e5 }))).toMatchObject(tooLarge(1e5))
      await server.closed
    })
  })

  test('a declared length is refused before the body comes', async () => {
    const url = await serve((_, response) => {
      response.writeHead(200, { 'Content-Length': 11 }).flushHeaders()
    })
    expect(await unwrapErr(call(url, { maxBytes: 10 }))).toMatchObject(tooLarge(10))
  })

  test('the limit is exact, and counts bytes', async () => {
    const url = await answering(200, '"éé"')
    expect(await call(url, { maxBytes: 6 })).toEqual(ok('éé'))
    expect(await unwrapErr(call(url, { maxBytes: 5 }))).toMatchObject(tooLarge(5))
  })

  test('by default a success has no limit, and an error 1 MB, which maxBytes replaces', async () => {
    const bodyOf = async (bytes, options) =>
      (await call(await answering(400, jsonOf(bytes)), options)).error.body
    expect((await call(await answering(200, jsonOf(3e6)))).data).toHaveLength(3e6 - 2)
    expect(await bodyOf(1e6)).toHaveLength(1e6 - 2)
    expect(await bodyOf(1e6 + 1)).toBeUndefined()
    expect(await bodyOf(1e6 + 1, { maxBytes: Infinity })).toHaveLength(1e6 - 1)
  })

  test('a compressed body counts as what it unpacks to', async () => {
    const zipped = (text) =>
      serve((_, response) => response.setHeader('Content-Encoding', 'gzip').end(gzipSync(text)))
    expect(await call(await zipped('1'), { maxBytes: 1 })).toEqual(ok(1))
    const error = await unwrapErr(call(await zipped(jsonOf(1e6)), { maxBytes: 1e4 }))
    expect(error).toMatchObject(tooLarge(1e4))
  })

  test('the length in an answer to HEAD is no body', async () => {
    const url = await answering(200, '', { 'Content-Length': 100 })
    expect(await call(url, { method: 'HEAD', maxBytes: 1 })).toStrictEqual(ok())
  })

  test('a response whose clone is never read does not hold the call', async () => {
    const response = await fetch((await endless(500)).url)
    vi.spyOn(globalThis, 'fetch').mockResolvedValue(response.clone())
    expect(await unwrapErr(call('/'))).toMatchObject({ status: 500 })
  })

  test.each([-1, NaN])('maxBytes %o is refused, and nothing is sent', async (maxBytes) => {
    const listener = vi.fn()
    expect(await unwrapErr(call(await serve(listener), { maxBytes }))).toMatchObject({
      type: 'Unexpected',
      message: `maxBytes must be a number of bytes, not ${maxBytes}`,
    })
    expect(listener).not.toHaveBeenCalled()
  })
})
