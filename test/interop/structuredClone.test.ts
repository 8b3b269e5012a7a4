import { dehydrate, hydrate } from '@tanstack/react-query'
import { dehydrateWithErrors, err, isErrorOf } from 'result-query'
import { expect, test } from 'vitest'
import { kit } from '../support/kit'

const notFound = { type: 'NotFound', since: new Date(0) }
const all = { shouldDehydrateQuery: () => true }

/** What docs/server-rendering.md advises after TanStack's own `dehydrate`. */
function withPlainErrors(dehydrated) {
  const queries = dehydrated.queries.map((query) => {
    const { error, fetchFailureReason } = query.state
    const plain = { error: { ...error }, fetchFailureReason: { ...fetchFailureReason } }
    return { ...query, state: { ...query.state, ...plain } }
  })
  return { ...dehydrated, queries }
}

async function cloned(dehydrated) {
  const [first, second] = [kit(), kit()]
  const config = { queryKey: ['task'], queryFn: () => err(notFound) }
  await first.defineQuery(config).fetch()
  hydrate(second.client, structuredClone(dehydrated(first.client)))
  return { task: second.defineQuery(config), ...second.client.getQueryState(config.queryKey) }
}

test('structuredClone drops the fields of an error from TanStack’s dehydrate', async () => {
  const { error } = await cloned((client) => dehydrate(client, all))
  expect([error.message, error.type]).toEqual(['NotFound', undefined])
})

test.each([
  ['dehydrateWithErrors', dehydrateWithErrors],
  ['the recipe', (client) => withPlainErrors(dehydrate(client, all))],
])('it keeps them after %s', async (_, dehydrated) => {
  const { task, error, fetchFailureReason } = await cloned(dehydrated)
  expect(error).toMatchObject({ type: 'NotFound', error: notFound })
  expect([fetchFailureReason.type, isErrorOf(error, task)]).toEqual(['NotFound', true])
})
