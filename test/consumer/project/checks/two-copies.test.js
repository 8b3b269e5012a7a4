import { QueryClient } from '@tanstack/react-query'
import * as one from 'result-query'
import * as other from 'result-query-copy'
import { expect, test } from 'vitest'

const notFound = { type: 'NotFound', message: 'No task 7' }

function defineWith(kit, queryFn) {
  const client = new QueryClient()
  const definition = kit.createQueryFactories(client).defineQuery({ queryKey: ['a'], queryFn })
  return { client, ...definition }
}

test("one copy reads the other's ResultError", async () => {
  const { client, options } = defineWith(other, () => one.err(notFound))
  const thrown = await client.fetchQuery(options).catch((error) => error)
  expect(Object.getPrototypeOf(thrown)).not.toBe(one.ResultError.prototype)
  expect(thrown instanceof one.ResultError).toBe(true)
  expect(one.ResultError.is(thrown)).toBe(true)
  expect(one.ResultError.extract(thrown)).toBe(notFound)
  expect(one.matchError(thrown, { NotFound: (error) => error })).toBe(notFound)
})

test("one copy does not wrap the other's Unexpected again", async () => {
  const crashed = other.trySync({ try: () => JSON.parse('') })
  const { error } = await defineWith(one, () => other.unwrapOrThrow(crashed)).fetch()
  expect(error).toBe(crashed.error)
  expect(one.isUnexpected(error)).toBe(true)
})
