import { EventEmitter, once } from 'node:events'
import { QueryClient } from '@tanstack/react-query'
import { createQueryFactories, fetchResult, ok } from 'result-query'
import { createTestClient, expectErr, unwrapErr } from 'result-query/testing'
import { expect, test } from 'vitest'
import { serve } from './server.ts'

const network = { type: 'Network', retryable: true, cause: expect.anything() }

/** A server that never finishes its answer. `events` tells when a request arrives and closes. */
async function stalling(firstBytes?: string) {
  const events = new EventEmitter()
  const url = await serve((_, response) => {
    response.on('close', () => events.emit('close'))
    if (firstBytes) response.write(firstBytes, () => events.emit('request'))
    else events.emit('request')
  })
  return { url, events }
}

test('a dropped connection is Network, also when the body is spent', async () => {
  const url = await serve((request) => request.socket.destroy())
  const post = { method: 'POST', body: 'Ship' }
  const stream = { method: 'POST', body: new Blob(['Ship']).stream(), duplex: 'half' }
  expect(await unwrapErr(fetchResult(url))).toMatchObject(network)
  expect(await unwrapErr(fetchResult(url, post))).toMatchObject(network)
  expect(await unwrapErr(fetchResult(url, stream))).toMatchObject(network)
  expect(await unwrapErr(fetchResult(new Request(url, post)))).toMatchObject(network)
})

test.each([
  [200, { 'Content-Length': 100 }],
  [200, { 'Transfer-Encoding': 'chunked' }],
  [404, { 'Content-Length': 100 }],
])('a %i body cut short is Network, though what came is JSON (%o)', async (status, headers) => {
  const url = await serve((request, response) => {
    response.writeHead(status, headers).write('12', () => request.socket.destroy())
  })
  expect(await unwrapErr(fetchResult(url))).toMatchObject(network)
})

test.each([undefined, '[1,'])('a time-out is Network (first bytes: %o)', async (firstBytes) => {
  const { url } = await stalling(firstBytes)
  const error = await unwrapErr(fetchResult(url, { signal: AbortSignal.timeout(20) }))
  expect(error).toMatchObject({ ...network, cause: { name: 'TimeoutError' } })
})

test.each([undefined, '[1,'])(
  'an abort rejects with its reason (first bytes: %o)',
  async (bytes) => {
    const { url, events } = await stalling(bytes)
    const controller = new AbortController()
    events.on('request', () => controller.abort('Left the page'))
    await expect(fetchResult(url, { signal: controller.signal })).rejects.toBe('Left the page')
  },
)

test('the signal of a Request aborts too', async () => {
  const { url } = await stalling()
  const request = new Request(url, { signal: AbortSignal.abort() })
  await expect(fetchResult(request)).rejects.toMatchObject({ name: 'AbortError' })
})

test('cancelling a query closes its request and gives Cancelled', async () => {
  const { url, events } = await stalling()
  const client = createTestClient()
  const pending = createQueryFactories(client)
    .defineQuery({ queryKey: ['slow'], queryFn: ({ signal }) => fetchResult(url, { signal }) })
    .fetch()
  await once(events, 'request')
  await Promise.all([once(events, 'close'), client.cancelQueries()])
  expectErr(await pending, 'Cancelled')
})

test('a query retries a lost connection and a 503, and stops at a 404', async () => {
  const script = [0, 503, 200, 404, 200]
  const url = await serve((request, response) => {
    const status = script.shift()
    if (status) response.writeHead(status).end('1')
    else request.socket.destroy()
  })
  const { fetch } = createQueryFactories(new QueryClient()).defineQuery({
    queryKey: ['flaky'],
    queryFn: () => fetchResult(url),
    retry: 3,
    retryDelay: 0,
    gcTime: Infinity,
  })
  expect(await fetch()).toEqual(ok(1))
  expect(await unwrapErr(fetch())).toMatchObject({ status: 404 })
  expect(script).toEqual([200])
})
