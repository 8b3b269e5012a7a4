import { err, isErr, isOk, ok, type Err, type Ok, type Result } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'

declare const result: Result<{ title: string }, { type: 'Late' }>

test('err keeps the literal tag and ok widens its data', () => {
  expectTypeOf(err({ type: 'Late' }).error.type).toEqualTypeOf<'Late'>()
  expectTypeOf(err('Late')).toEqualTypeOf<Err<'Late'>>()
  expectTypeOf(ok(1)).toEqualTypeOf<Ok<number>>()
  expectTypeOf(ok()).toEqualTypeOf<Ok<undefined>>()
})

test('ok and err fit an annotated Result', () => {
  type Saved = Result<void, { type: 'Taken'; ids: string[] }>
  const save = (taken: boolean): Saved => (taken ? err({ type: 'Taken', ids: ['1'] }) : ok())
  expectTypeOf(save).returns.toEqualTypeOf<Saved>()
  // @ts-expect-error the tag is not declared
  err({ type: 'Gone', ids: [] }) satisfies Saved
  // @ts-expect-error the data is missing
  ok() satisfies Result<number, never>
})

test('the flag narrows', () => {
  if (result.ok) expectTypeOf(result.data).toEqualTypeOf<{ title: string }>()
  else expectTypeOf(result.error).toEqualTypeOf<{ type: 'Late' }>()
  expectTypeOf(result.data).toEqualTypeOf<{ title: string } | null>()
})

test('destructuring narrows', () => {
  const { data, error } = result
  if (error) expectTypeOf(data).toEqualTypeOf<null>()
  else expectTypeOf(data).toEqualTypeOf<{ title: string }>()
})

test('isOk and isErr narrow in a filter', () => {
  expectTypeOf([result].filter(isOk)).toEqualTypeOf<Ok<{ title: string }>[]>()
  expectTypeOf([result].filter(isErr)).toEqualTypeOf<Err<{ type: 'Late' }>[]>()
})
