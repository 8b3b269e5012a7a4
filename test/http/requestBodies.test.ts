import { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { fetchResult, ok } from 'result-query/result'
import { unwrapErr } from 'result-query/testing'
import { expect, test } from 'vitest'
import { serve } from './server.ts'

const echo = () => serve(async (request, response) => response.end(`"${await text(request)}"`))
const stream = () => new Blob(['Ship']).stream()
const post = (body, more = { duplex: 'half' }) => ({ method: 'POST', body, ...more })

async function after(spend, body) {
  await spend(body)
  return body
}
async function readOnce(body) {
  const reader = body.getReader()
  await reader.read()
  reader.releaseLock()
}

test.each([
  [
    'a Request that was read',
    async (url) => [await after((sent) => sent.text(), new Request(url, post('Ship')))],
  ],
  [
    'a Request that was sent',
    async (url) => [await after(fetchResult, new Request(url, post('Ship')))],
  ],
  [
    'a Request that is being read',
    async (url) => [await after((sent) => sent.body.getReader(), new Request(url, post('Ship')))],
  ],
  ['a Request with a body, as a GET', (url) => [new Request(url, post('Ship')), { method: 'GET' }]],
  ['a stream without duplex', (url) => [url, post(stream(), {})]],
  ['a Node stream without duplex', (url) => [url, post(Readable.from(['Ship']), {})]],
  ['a stream with keepalive', (url) => [url, { ...post(stream()), keepalive: true }]],
  ['a locked stream', async (url) => [url, post(await after((it) => it.getReader(), stream()))]],
  ['a stream that was read', async (url) => [url, post(await after(readOnce, stream()))]],
  [
    'a Node stream that was read',
    async (url) => [url, post(await after(text, Readable.from(['Ship'])))],
  ],
])('%s is Unexpected, not Network', async (_, argumentsFor) => {
  const error = await unwrapErr(fetchResult(...(await argumentsFor(await echo()))))
  expect(error).toMatchObject({ type: 'Unexpected', cause: expect.any(TypeError) })
})

test('a stream with duplex is sent whole', async () => {
  expect(await fetchResult(await echo(), post(stream()))).toEqual(ok('Ship'))
})

test('a used Request with a new body is sent, and its lost connection is Network', async () => {
  const used = async (url) => after((sent) => sent.text(), new Request(url, post('Old')))
  const dropping = await serve((request) => request.socket.destroy())
  expect(await fetchResult(await used(await echo()), { body: 'New' })).toEqual(ok('New'))
  expect((await fetchResult(await used(dropping), { body: 'New' })).error.type).toBe('Network')
})
