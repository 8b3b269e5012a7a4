import { createQueryFactories, err, ok } from 'result-query'
import { controlled, createTestClient, expectErr } from 'result-query/testing'
import { expect, test, vi } from 'vitest'

test('calls keep their arguments and end in the order the test chooses', async () => {
  const save = controlled<[string, number], string, 'Late'>()
  const [first, second] = [save('a', 1), save('b', 2)]
  expect(save.calls.map((call) => call.args)).toEqual([
    ['a', 1],
    ['b', 2],
  ])

  save.calls[1]!.resolve(ok('saved'))
  expect(await Promise.race([first, second])).toEqual(ok('saved'))
  save.calls[0]!.resolve(err('Late'))
  expect(await first).toEqual(err('Late'))
})

test('a rejected call is a crash', async () => {
  const save = controlled<[], void, never>()
  const { defineMutation } = createQueryFactories(createTestClient())
  const pending = defineMutation({ mutationFn: () => save() }).execute()
  await vi.waitFor(() => expect(save.calls).toHaveLength(1))
  save.calls[0]!.reject('bug')

  const result = await pending
  expectErr(result, 'Unexpected')
  expect(result.error.cause).toBe('bug')
})
