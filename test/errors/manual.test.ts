// What docs/errors.md promises across the kit's parts.
import { MutationObserver } from '@tanstack/react-query'
import { redirect } from '@tanstack/react-router'
import { err, fetchResult, ok, step, steps, unwrapOrThrow } from 'result-query'
import { createActionFactory, toResponse } from 'result-query/server'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { serveWeb } from '../http/server'
import { settle } from '../support/async'
import { kit } from '../support/kit'
import { pageModules } from '../support/pageModules'

test('the page’s onError follows the redirects of hooks, and leaves a loader’s to the router', async () => {
  const navigate = vi.fn()
  vi.stubGlobal('router', { navigate })
  onTestFinished(() => void vi.unstubAllGlobals())
  const { queryClient } = await pageModules('docs/errors.md')('followRedirects.ts')
  const { defineQuery, defineMutation, watch } = kit(queryClient)
  const goTo = (to) => () => Promise.reject(redirect({ to }))

  const loading = defineQuery({ queryKey: ['a'], queryFn: goTo('/loader') }).ensure()
  await expect(loading).rejects.toMatchObject({ options: { to: '/loader' } })
  watch(defineQuery({ queryKey: ['b'], queryFn: goTo('/query') }).options)
  await settle()
  const { options } = defineMutation({ mutationFn: goTo('/mutation') })
  await new MutationObserver(queryClient, options).mutate().catch(() => {})
  expect(navigate.mock.calls).toMatchObject([[{ to: '/query' }], [{ to: '/mutation' }]])
})

describe('a server’s UndoFailed', () => {
  const quiet = { onUnexpected() {} }
  const book = () =>
    steps(async function* () {
      yield* step(ok(), { undo: () => err('Stuck') })
      return err('Declined')
    })
  const send = (mutationFn) =>
    kit().defineMutation({ mutationFn, retry: 3, retryDelay: 0 }).execute()

  test('is not retried as the body of a 500 that the client did not declare', async () => {
    const result = await book()
    const route = vi.fn(() => toResponse(result, { ...quiet, status: { UndoFailed: 500 } }))
    const url = await serveWeb(route)
    const { error } = await send(() => fetchResult(url, { method: 'POST' }))
    expect(error).toMatchObject({ type: 'Http', status: 500, body: { type: 'UndoFailed' } })
    expect(route).toHaveBeenCalledOnce()
  })

  test('is a plain Unexpected, and retried, if the server throws it', async () => {
    const handler = vi.fn(async () => ok(unwrapOrThrow(await book())))
    const action = createActionFactory(quiet)({ handler })
    expect((await send(() => action())).error.type).toBe('Unexpected')
    expect(handler).toHaveBeenCalledTimes(4)
  })
})
