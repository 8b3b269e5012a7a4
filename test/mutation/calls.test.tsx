// @vitest-environment happy-dom
import { useMutationState } from '@tanstack/react-query'
import { renderHook } from '@testing-library/react'
import { err } from 'result-query'
import { controlled } from 'result-query/testing'
import { expect, test } from 'vitest'
import { kit } from '../support/kit'
import { providerOf, step } from '../support/react'

test.each([
  ['with a key', { mutationKey: ['add'] }],
  ['without a key', {}],
])('calls gives useMutationState the calls of a mutation %s, and no others', async (_, key) => {
  const { client, defineMutation } = kit()
  const mutationFn = controlled()
  const add = defineMutation({ ...key, mutationFn })
  const other = defineMutation({ mutationKey: ['add', 'many'], mutationFn: controlled() })
  const { result } = renderHook(
    () => ({
      all: useMutationState(add.calls()).map(({ variables, error }) => [variables, error?.type]),
      pending: useMutationState(add.calls('pending')).map(({ variables }) => variables),
    }),
    { wrapper: providerOf(client) },
  )
  await step(() => {
    void add.execute('a')
    void add.with({ retry: 0 }).execute('b')
    void other.execute(['c'])
  })
  await step(() => mutationFn.calls[0].resolve(err('Taken')))
  expect(result.current).toEqual({
    all: [
      ['a', 'Taken'],
      ['b', undefined],
    ],
    pending: ['b'],
  })
})
