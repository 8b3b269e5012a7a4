// @vitest-environment happy-dom
import { useIsMutating, useMutation } from '@tanstack/react-query'
import { renderHook } from '@testing-library/react'
import { ok } from 'result-query'
import { controlled } from 'result-query/testing'
import { expect, test } from 'vitest'
import { kit } from '../support/kit'
import { providerOf, step } from '../support/react'

test('useIsMutating counts the calls of a keyless mutation and of its variants, and no other', async () => {
  const { client, defineMutation } = kit()
  const mutationFn = controlled()
  const [save, other] = [defineMutation({ mutationFn }), defineMutation({ mutationFn })]
  const { result } = renderHook(
    () => ({
      mutate: useMutation(save.with({ onSuccess: () => {} }).options).mutate,
      counts: [useIsMutating(save.options), useIsMutating(save.with({ retry: 1 }).options)],
    }),
    { wrapper: providerOf(client) },
  )
  await step(() => void other.execute())
  expect(result.current.counts).toEqual([0, 0])
  await step(() => void save.execute())
  await step(() => result.current.mutate())
  expect(result.current.counts).toEqual([2, 2])
  await step(() => mutationFn.calls[1].resolve(ok()))
  expect(result.current.counts).toEqual([1, 1])
})

test('a mutation that is defined anew at each call is counted only if it has a key', () => {
  const { client, defineMutation } = kit()
  const save = (mutationKey) => defineMutation({ mutationKey, mutationFn: controlled() })
  void save().execute()
  void save(['save']).execute()
  expect([client.isMutating(save().options), client.isMutating(save(['save']).options)]).toEqual([
    0, 1,
  ])
})
