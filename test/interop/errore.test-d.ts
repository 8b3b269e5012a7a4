import * as errore from 'errore'
import { fromUnion, toResult, type Result } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'
import { defineAction, defineMutation, defineQuery, queryKey, type Routes } from './routes.ts'

class Late extends errore.createTaggedError({ name: 'Late', message: 'Too late' }) {}
declare function count(): Promise<number | Late>

test('a union splits into its data and its error', async () => {
  const read = async () => fromUnion(await count(), errore.isError)
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: read }).fetch(),
    mutation: await defineMutation({ mutationFn: read }).execute(),
    converted: await toResult(read()),
  }).toEqualTypeOf<Omit<Routes<number, Late>, 'action'>>()

  const sent = await defineAction({ handler: read })()
  expectTypeOf(sent.data).toEqualTypeOf<number | null>()
  if (!sent.ok && '_tag' in sent.error) expectTypeOf(sent.error._tag).toEqualTypeOf<'Late'>()
})

test('its generic guard also works inside an inline one', async () => {
  const split = fromUnion(await count(), (value) => errore.isError(value))
  expectTypeOf(split).toEqualTypeOf<Result<number, Late>>()
})
