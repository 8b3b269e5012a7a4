import { andThen, err, map, mapError, ok, unwrapOr, type Result } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'

declare const plain: Result<number, 'Late'>
declare const promised: Promise<Result<number, 'Late'>>
const half = (n: number) => (n % 2 ? err('Odd') : ok(`${n / 2}`))

test('map and mapError change one side', () => {
  expectTypeOf(map(plain, (n) => n.toFixed())).toEqualTypeOf<Result<string, 'Late'>>()
  expectTypeOf(mapError(plain, (why) => ({ type: 'Failed', why }))).toEqualTypeOf<
    Result<number, { readonly type: 'Failed'; readonly why: 'Late' }>
  >()
})

test('andThen joins the errors', () => {
  expectTypeOf(andThen(plain, half)).toEqualTypeOf<Result<string, 'Late' | 'Odd'>>()
})

test('a promise gives a promise', () => {
  expectTypeOf(map(promised, (n) => n > 0)).toEqualTypeOf<Promise<Result<boolean, 'Late'>>>()
  expectTypeOf(mapError(promised, () => 'Gone')).toEqualTypeOf<Promise<Result<number, 'Gone'>>>()
  expectTypeOf(andThen(promised, async (n) => half(n))).toEqualTypeOf<
    Promise<Result<string, 'Late' | 'Odd'>>
  >()
})

test('a step may return different promises', () => {
  const gone = async () => err('Gone')
  expectTypeOf(andThen(promised, (n) => (n ? Promise.resolve(half(n)) : gone()))).toEqualTypeOf<
    Promise<Result<string, 'Late' | 'Odd' | 'Gone'>>
  >()
})

test('an async step after a plain Result must be awaited', async () => {
  const next = andThen(plain, async (n) => half(n))
  expectTypeOf(await next).toEqualTypeOf<Result<string, 'Late' | 'Odd'>>()
  expectTypeOf(next).not.toHaveProperty('ok')
})

test('unwrapOr joins the data and the fallback', () => {
  expectTypeOf(unwrapOr(plain, null)).toEqualTypeOf<number | null>()
})

test('misuse does not compile', () => {
  // @ts-expect-error no Result
  void map(1, (n) => n)
  // @ts-expect-error the data is a number
  map(plain, (text: string) => text)
  // @ts-expect-error a step returns a Result
  void andThen(plain, (n) => n + 1)
  // @ts-expect-error unwrapOr takes no promise
  unwrapOr(promised, 0)
})
