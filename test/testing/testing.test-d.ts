import { err, ok, type Result, type UnexpectedError } from 'result-query/result'
import { controlled, expectErr, expectOk, unwrapErr, unwrapOk } from 'result-query/testing'
import { expectTypeOf, test } from 'vitest'

type NotFound = { type: 'NotFound'; id: string }
type Failure = NotFound | 'Late' | { _tag: 'Gone'; since: number } | UnexpectedError
declare const load: () => Result<number, Failure>

test('expectOk and expectErr narrow', () => {
  const [first, second] = [load(), load()]
  expectOk(first)
  expectTypeOf(first.data).toEqualTypeOf<number>()
  expectErr(second)
  expectTypeOf(second.error).toEqualTypeOf<Failure>()
})

test('a tag narrows to its variant', () => {
  const [first, second, third] = [load(), load(), load()]
  expectErr(first, 'NotFound')
  expectTypeOf(first.error).toEqualTypeOf<NotFound>()
  expectErr(second, 'Late')
  expectTypeOf(second.error).toEqualTypeOf<'Late'>()
  expectErr(third, 'Gone')
  expectTypeOf(third.error).toEqualTypeOf<{ _tag: 'Gone'; since: number }>()
})

test('misuse does not compile', () => {
  // @ts-expect-error no error has this tag
  expectErr(load(), 'NotFund')
  // @ts-expect-error a promise must be awaited
  expectOk(Promise.resolve(load()))
})

test('unwrapOk and unwrapErr give a promise for a promise', () => {
  expectTypeOf(unwrapOk(load())).toEqualTypeOf<number>()
  expectTypeOf(unwrapErr(load())).toEqualTypeOf<Failure>()
  expectTypeOf(unwrapOk(Promise.resolve(load()))).toEqualTypeOf<Promise<number>>()
  expectTypeOf(unwrapErr(Promise.resolve(load()))).toEqualTypeOf<Promise<Failure>>()
})

test('controlled types its calls', () => {
  const save = controlled<[title: string], number, 'Late'>()
  expectTypeOf(save('Ship')).toEqualTypeOf<Promise<Result<number, 'Late'>>>()
  expectTypeOf(save.calls[0]!.args).toEqualTypeOf<[title: string]>()
  // @ts-expect-error the data is a number
  save.calls[0]!.resolve(ok('1'))
  // @ts-expect-error no such error
  save.calls[0]!.resolve(err('Gone'))
})

test('a tag narrows a union of separate Errs, and an error with several tags', () => {
  const inferred = (n: number) => (n ? ok(n) : n < 0 ? err('Late') : err({ type: 'Gone', at: n }))
  const result = inferred(0)
  expectErr(result, 'Gone')
  expectTypeOf(result.error.at).toBeNumber()

  const coded = {} as Result<number, { code: 'A' | 'B'; at: number } | 'Late'>
  expectErr(coded, 'A')
  expectTypeOf(coded.error.at).toBeNumber()
})
