import type { Client } from 'openapi-fetch'
import { toResult } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'
import type { Paths, Problem, Seat } from './openapi.ts'
import { defineAction, defineMutation, defineQuery, queryKey, type Routes } from './routes.ts'

declare const client: Client<Paths>

test("a call gives the schema's data, and those of its errors that have a body", async () => {
  const read = () => client.GET('/seat')
  expectTypeOf({
    query: await defineQuery({
      queryKey,
      queryFn: ({ signal }) => client.GET('/seat', { signal }),
    }).fetch(),
    mutation: await defineMutation({ mutationFn: read }).execute(),
    action: await defineAction({ handler: read })(),
    converted: await toResult(read()),
  }).toEqualTypeOf<Routes<Seat, Problem>>()
})

test('a 204 gives no data', async () => {
  const remove = () => client.DELETE('/seat')
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: remove }).fetch(),
    mutation: await defineMutation({ mutationFn: remove }).execute(),
    action: await defineAction({ handler: remove })(),
    converted: await toResult(remove()),
  }).toEqualTypeOf<Routes<undefined, Problem>>()
})

test('a call for which the schema lists no error has only Unexpected', async () => {
  expectTypeOf(await toResult(client.PUT('/seat'))).toEqualTypeOf<
    Routes<Seat, never>['converted']
  >()
})

test('a row with a response column does not compile', () => {
  // @ts-expect-error
  toResult({ data: 1, response: 'Yes' })
})
