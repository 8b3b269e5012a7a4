import { combine, partition, type Result } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'

declare const count: Result<number, 'Late'>
declare const title: Result<string, 'Gone'>

test('combine types each place', () => {
  expectTypeOf(combine([count, title])).toEqualTypeOf<Result<[number, string], 'Late' | 'Gone'>>()
  expectTypeOf(combine([count, title] as const)).toEqualTypeOf<
    Result<[number, string], 'Late' | 'Gone'>
  >()
  expectTypeOf(combine({ count, title })).toEqualTypeOf<
    Result<{ count: number; title: string }, 'Late' | 'Gone'>
  >()
  expectTypeOf(combine([1, 2].map(() => count))).toEqualTypeOf<Result<number[], 'Late'>>()
})

test('partition joins the members', () => {
  type Sorted = { data: (number | string)[]; errors: ('Late' | 'Gone')[] }
  expectTypeOf(partition([count, title])).toEqualTypeOf<Sorted>()
  expectTypeOf(partition({ count, title })).toEqualTypeOf<Sorted>()
})

test('only lists and records of Results compile', () => {
  // @ts-expect-error a number is no Result
  combine([count, 1])
  // @ts-expect-error promises must be awaited
  combine({ count: Promise.resolve(count) })
  // @ts-expect-error promises must be awaited
  partition([Promise.resolve(count)])
  // @ts-expect-error a single Result is no list
  combine(count)
})
