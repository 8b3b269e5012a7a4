import { dehydrateWithErrors, createQueryFactories, err, fetchResult } from 'result-query'
import { defineAction, toResponse } from 'result-query/server'
import { createTestClient, unwrapErr } from 'result-query/testing'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { answering, serve, serveWeb } from './server.ts'

const viaAction = (result) => unwrapErr(defineAction({ handler: () => result })())
const unreadable = { type: 'Parse', message: 'The response is not what was expected' }

describe.each([
  [
    'a 503',
    async () => fetchResult(await answering(503, { detail: 'secret' }, { 'Retry-After': '2' })),
    { type: 'Http', message: 'HTTP 503', status: 503, retryable: true, retryAfterMs: 2000 },
  ],
  [
    'a lost connection',
    async () => {
      const signal = AbortSignal.abort(new DOMException('secret.internal', 'TimeoutError'))
      return fetchResult(await serve(() => {}), { signal })
    },
    { type: 'Network', message: 'The request did not complete', retryable: true },
  ],
  [
    'a page in place of JSON',
    async () => fetchResult(await answering(200, 'secret', { 'Content-Type': 'text/secret' })),
    unreadable,
  ],
  [
    'JSON of the wrong shape',
    async () => fetchResult(await answering(200, '"secret"'), { data: v.number() }),
    unreadable,
  ],
  [
    'bytes that are no text',
    async () => {
      const headers = { 'Content-Type': 'text/plain; charset=secret' }
      return fetchResult(await serve((_, to) => to.writeHead(200, headers).end('\xEB', 'latin1')))
    },
    unreadable,
  ],
])('%s from upstream', (_, call, sent) => {
  test('answers 502 without what that server said, and a client retries', async () => {
    const result = await call()
    const response = toResponse(result)
    expect([response.status, await response.clone().json()]).toStrictEqual([502, sent])
    expect((await fetchResult(await serveWeb(() => response))).error.retryable).toBe(true)
    expect(result.error.message).toContain('secret')
  })

  test('takes its status from `status`, and still leaves that out', async () => {
    const response = toResponse(await call(), { status: { [sent.type]: 504 } })
    expect([response.status, await response.json()]).toStrictEqual([504, sent])
  })

  test('leaves an action in the same way, also as a copy or inside another error', async () => {
    const { error } = await call()
    expect(await viaAction(err(error))).toStrictEqual(sent)
    expect(await viaAction(err({ type: 'Sync', failures: [{ ...error }] }))).toStrictEqual({
      type: 'Sync',
      failures: [sent],
    })
    expect(toResponse(err(await viaAction(err(error)))).status).toBe(502)
  })

  test('is dehydrated in the same way', async () => {
    const client = createTestClient()
    await createQueryFactories(client)
      .defineQuery({ queryKey: ['a'], queryFn: call })
      .fetch()
    const state = dehydrateWithErrors(client)
    expect(state.queries[0].state.error.error).toStrictEqual(sent)
    expect(JSON.stringify(state)).not.toContain('secret')
  })
})

test("an upstream's Retry-After is passed on", async () => {
  const result = await fetchResult(await answering(503, '', { 'Retry-After': '2' }))
  expect(toResponse(result).headers.get('Retry-After')).toBe('2')
})

test.each([404, 429])("an upstream's %i goes out whole, as 400", async (status) => {
  const result = await fetchResult(await answering(status, { detail: 'No such task' }))
  const response = toResponse(result)
  expect([response.status, await response.json()]).toEqual([400, result.error])
  expect(await viaAction(result)).toEqual(result.error)
})

test('a 5xx body that `errors` accepts is a declared error', async () => {
  const errors = z.object({ type: z.literal('Closed'), until: z.string() })
  const body = { type: 'Closed', until: 'Monday' }
  const response = toResponse(await fetchResult(await answering(503, body), { errors }))
  expect([response.status, await response.json()]).toEqual([400, body])
})

test.each([
  { type: 'Network', message: 'Choose a network', retryable: true },
  { type: 'Parse', message: 'Line 3 has no title', line: 3 },
  { type: 'Http', message: 'Your webhook failed', status: 503, body: 'Busy', retryable: true },
  'Network',
])("an app's own error %o goes out whole, as 400", async (error) => {
  const response = toResponse(err(error))
  expect([response.status, await response.json()]).toEqual([400, error])
  expect(await viaAction(err(error))).toEqual(error)
})
