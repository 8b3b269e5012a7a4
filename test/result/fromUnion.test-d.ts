import { fromUnion, type Result } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'

declare class BadPort extends Error {
  code: 'BadPort'
}
declare const port: number | BadPort

test('a broad guard keeps the narrow error', () => {
  const isError = (value: unknown) => value instanceof Error
  expectTypeOf(fromUnion(port, isError)).toEqualTypeOf<Result<number, BadPort>>()
})

test('an inline guard is inferred', () => {
  expectTypeOf(fromUnion(port, (value) => value instanceof Error)).toEqualTypeOf<
    Result<number, BadPort>
  >()
})

test('a guard over the union itself works', () => {
  type Lookup = { title: string } | { failed: true }
  const failed = (value: Lookup) => 'failed' in value
  expectTypeOf(fromUnion({} as Lookup, failed)).toEqualTypeOf<
    Result<{ title: string }, { failed: true }>
  >()
})

test('a test that is no type guard does not compile', () => {
  // @ts-expect-error it would leave the error in the data type
  fromUnion(port, (): boolean => true)
})
