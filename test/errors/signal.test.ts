import * as tanstackRouter from '@tanstack/react-router'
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
import { fromPromise } from 'neverthrow'
import * as reactRouter from 'react-router'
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
import { answering } from '../http/server.ts'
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
  ['TanStack Router’s redirect', tanstackRouter.redirect({ to: '/in' })],
  ['TanStack Router’s notFound', tanstackRouter.notFound()],
  ['TanStack Router’s notFound with data', tanstackRouter.notFound({ data: { id: 7 } })],
  ['React Router’s redirect', reactRouter.redirect('/in')],
  ['React Router’s data', reactRouter.data(null, { status: 404 })],
  ['React Router’s data without a status', reactRouter.data('No task')],
  ['a 404 Response that the app made', new Response(null, { status: 404 })],
  ['a 503 Response that the app made', Response.json('Down', { status: 503 })],
])('%s passes every catch', async (_, signal) => {
  await expectEveryCatchToRethrow(signal, signal)
})

test('a fetched Response is Unexpected unless it is 3xx', async () => {
  for (const status of [401, 404, 500]) {
    const response = await fetch(await answering(status))
    expect(trySync({ try: throwing(response) }).error).toMatchObject({ type: 'Unexpected' })
  }
  const moved = await fetch(await answering(302), { redirect: 'manual' })
  await expectEveryCatchToRethrow(moved, moved)
})

test('a 404 from a stubbed fetch, which has no url, is a signal when it is thrown', async () => {
  const response = new Response(null, { status: 404 })
  vi.spyOn(globalThis, 'fetch').mockResolvedValue(response)
  await expect(tryAsync({ try: async () => Promise.reject(await fetch('a:b')) })).rejects.toBe(
    response,
  )
  expect((await fetchResult('a:b')).error).toMatchObject({ status: 404 })
})

test('another library’s fromPromise swallows a signal', async () => {
  const result = await toResult(fromPromise(Promise.reject(thrownBy(notFound)), () => 'Failed'))
  expect(result).toEqual(err('Failed'))
})

test('a signal that a function returns is no signal', async () => {
  const { defineQuery, defineMutation } = createQueryFactories(createTestClient())
  const queryFn = () => Response.redirect('a:b') as never
  expect((await defineQuery({ queryKey: [], queryFn }).fetch()).error?.type).toBe('Unexpected')

  for (const error of [{ type: 'Failed', cause: thrownBy(notFound) }, reactRouter.data(null)]) {
    const onError = vi.fn()
    const save = defineMutation({ mutationFn: () => err(error), onError })
    expect(await save.execute()).toEqual(err(error))
    expect(onError).toHaveBeenCalledOnce()
  }
})

test.each([
  ['an error that React redacted', Object.assign(new Error('redacted'), { digest: '2738913' })],
  ['a digest that is no string', Object.assign(new Error('hash'), { digest: Symbol() })],
  ['an unknown digest', Object.assign(new Error('other'), { digest: 'NEXT_STEP' })],
  ['a message that looks like a digest', new Error('NEXT_REDIRECT')],
  ['a string that looks like a digest', 'NEXT_REDIRECT;replace;/;307;'],
  ['a 200 Response', new Response()],
  ['a network error’s Response', Response.error()],
  ['an API’s error with a flag', Object.assign(new Error('No task'), { isNotFound: true })],
  ['an error with a 3xx status', Object.assign(new Error('moved'), { status: 302 })],
  ['an error caused by a 3xx Response', new Error('moved', { cause: Response.redirect('a:b') })],
])('%s is Unexpected', (_, thrown) => {
  expect(() => unstable_rethrow(thrown)).not.toThrow()
  expect(trySync({ try: throwing(thrown) }).error).toMatchObject({ type: 'Unexpected' })
})
