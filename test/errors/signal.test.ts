import { Hono } from 'hono'
import { DynamicServerError } from 'next/dist/client/components/hooks-server-context.js'
import * as dynamicRendering from 'next/dist/server/app-render/dynamic-rendering.js'
import { makeUntrackedHangingPromise } from 'next/dist/server/dynamic-rendering-utils.js'
import { BailoutToCSRError } from 'next/dist/shared/lib/lazy-dynamic/bailout-to-csr.js'
import {
  forbidden,
  notFound,
  permanentRedirect,
  redirect,
  unauthorized,
  unstable_rethrow,
} from 'next/navigation.js'
import { createQueryFactories } from 'result-query'
import {
  err,
  fetchResult,
  matchError,
  resultQueryFn,
  toResult,
  tryAsync,
  trySync,
} from 'result-query/result'
import { defineAction } from 'result-query/server'
import { createTestClient } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { throwing, thrownBy } from './thrown.ts'

vi.stubEnv('__NEXT_EXPERIMENTAL_AUTH_INTERRUPTS', 'true')

const nextSignals = Object.entries({
  redirect: thrownBy(() => redirect('/a;b')),
  permanentRedirect: thrownBy(() => permanentRedirect('/a')),
  notFound: thrownBy(notFound),
  forbidden: thrownBy(forbidden),
  unauthorized: thrownBy(unauthorized),
  'a bail-out to the client': new BailoutToCSRError('useSearchParams()'),
  'dynamic server usage': new DynamicServerError('cookies()'),
  'a hanging promise': await makeUntrackedHangingPromise(
    AbortSignal.abort(),
    '/',
    'cookies()',
  ).catch((thrown) => thrown),
  'an interrupted prerender': thrownBy(() =>
    // @ts-expect-error Next leaves this function out of its types
    dynamicRendering.abortAndThrowOnSynchronousRequestDataAccess('/', 'cookies()', new Error(), {
      controller: { signal: AbortSignal.abort() },
    }),
  ),
})

/** Every catch in the kit, each around a function that throws. */
const catches: Record<string, (fn: () => never) => unknown> = {
  trySync: (fn) => trySync({ try: fn }),
  'trySync with catch': (fn) => trySync({ try: fn, catch: () => err('Caught') }),
  tryAsync: (fn) => tryAsync({ try: async () => fn(), catch: () => err('Caught') }),
  toResult: (fn) => toResult(Promise.resolve().then(fn)),
  resultQueryFn: (fn) => resultQueryFn(fn)(),
  matchError: (fn) => matchError(thrownBy(fn) as never, { Unexpected: () => 'Caught' }),
  fetchResult: (fn) => {
    // Next's own `fetch` throws its bail-outs.
    vi.spyOn(globalThis, 'fetch').mockImplementation(fn)
    return fetchResult('http://127.0.0.1/')
  },
  action: (fn) => defineAction({ handler: fn })(),
  fetch: (fn) =>
    createQueryFactories(createTestClient()).defineQuery({ queryKey: [], queryFn: fn }).fetch(),
  execute: (fn) =>
    createQueryFactories(createTestClient()).defineMutation({ mutationFn: fn }).execute(),
}

async function expectEveryCatchToRethrow(thrown: unknown, signal: unknown) {
  const missed = []
  for (const [name, run] of Object.entries(catches)) {
    const [outcome] = await Promise.allSettled([Promise.resolve(throwing(thrown)).then(run)])
    if (outcome.status === 'fulfilled' || outcome.reason !== signal) missed.push(name)
  }
  expect(missed).toEqual([])
}

describe.each(nextSignals)('%s', (_, signal) => {
  test('passes every catch, as it passes Next’s own', async () => {
    expect(thrownBy(() => unstable_rethrow(signal))).toBe(signal)
    await expectEveryCatchToRethrow(signal, signal)
  })

  test('is found under causes', async () => {
    const wrapped = new Error('outer', { cause: new Error('inner', { cause: signal }) })
    expect(thrownBy(() => unstable_rethrow(wrapped))).toBe(signal)
    await expectEveryCatchToRethrow(wrapped, signal)
  })
})

test('a thrown 3xx Response passes every catch', async () => {
  const fromHono = await new Hono().get('/', (context) => context.redirect('/in')).request('/')
  for (const response of [Response.redirect('http://127.0.0.1/in', 303), fromHono]) {
    await expectEveryCatchToRethrow(response, response)
  }
})

test.each([
  ['an error that React redacted', Object.assign(new Error('redacted'), { digest: '2738913' })],
  ['a digest that is no string', Object.assign(new Error('hash'), { digest: Symbol() })],
  ['an unknown digest', Object.assign(new Error('other'), { digest: 'NEXT_STEP' })],
  ['a message that looks like a digest', new Error('NEXT_REDIRECT')],
  ['a string that looks like a digest', 'NEXT_REDIRECT;replace;/;307;'],
  ['a 200 Response', new Response()],
  ['a 404 Response', new Response(null, { status: 404 })],
  ['an error with a 3xx status', Object.assign(new Error('moved'), { status: 302 })],
  ['an error caused by a 3xx Response', new Error('moved', { cause: Response.redirect('a:b') })],
])('%s is Unexpected', (_, thrown) => {
  expect(() => unstable_rethrow(thrown)).not.toThrow()
  expect(trySync({ try: throwing(thrown) }).error).toMatchObject({ type: 'Unexpected' })
})
