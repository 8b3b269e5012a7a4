import { MutationObserver } from '@tanstack/react-query'
import { ok as neverthrowOk } from 'neverthrow'
import { ok, toResult } from 'result-query'
import { controlled, createTestClient, unwrapOk } from 'result-query/testing'
import { expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

test("a definition's retry holds on a test client", async () => {
  const mutationFn = vi.fn(() => Promise.reject(new Error('Down')))
  await kit().defineMutation({ mutationFn, retry: 2, retryDelay: 0 }).execute()
  expect(mutationFn).toHaveBeenCalledTimes(3)
})

test("execute uses the factories' client, whichever one an observer has", async () => {
  const { client, defineMutation } = kit()
  const save = defineMutation({ mutationFn: () => ok() })
  const provided = createTestClient()
  await new MutationObserver(provided, save.options).mutate()
  await save.execute()
  const counts = [client, provided].map((one) => one.getMutationCache().getAll().length)
  expect(counts).toEqual([1, 1])
})

test("a controlled mutationFn records TanStack's context too", async () => {
  const { client, defineMutation } = kit()
  const mutationFn = controlled()
  void defineMutation({ mutationFn }).execute(1)
  await settle()
  expect(mutationFn.calls[0].args).toEqual([1, expect.objectContaining({ client })])
})

test("another library's Result goes through toResult", () => {
  expect(() => unwrapOk(neverthrowOk(1))).toThrow('got no Result')
  expect(unwrapOk(toResult(neverthrowOk(1)))).toBe(1)
})
