import { err, ok, recover, type Result, type UnexpectedError } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'

type NotFound = { type: 'NotFound'; id: string }
type Forbidden = { _tag: 'Forbidden' }
type Errors = NotFound | Forbidden | 'Late'

declare const found: Result<number, Errors>
declare const finding: Promise<Result<number, Errors>>
declare const flag: boolean

test('a handled tag leaves the error type, and what its handler returns joins in', () => {
  const result = recover(found, {
    NotFound: (error) => {
      expectTypeOf(error).toEqualTypeOf<NotFound>()
      return ok(null)
    },
    Late: () => (flag ? ok('late') : err('Closed')),
  })
  expectTypeOf(result).toEqualTypeOf<Result<number | string | null, Forbidden | 'Closed'>>()
})

test('with every tag handled, no error is left', () => {
  const zero = () => ok(0)
  const result = recover(found, { NotFound: zero, Forbidden: zero, Late: zero })
  expectTypeOf(result).toEqualTypeOf<Result<number, never>>()
})

test('a promise gives a promise, and its handlers may be async', () => {
  const result = recover(finding, { NotFound: async ({ id }) => ok(id), Late: () => ok(null) })
  expectTypeOf(result).toEqualTypeOf<Promise<Result<number | string | null, Forbidden>>>()
})

test('an async handler on a plain Result has to be awaited', () => {
  type Out = Result<number | null, Forbidden | 'Late'>
  const result = recover(found, { NotFound: async () => ok(null) })
  expectTypeOf(result).toEqualTypeOf<Out | PromiseLike<Out>>()
})

test('an error stays in the type unless it is sure to be handled', () => {
  const maybe = recover(found, { NotFound: flag ? () => ok(null) : undefined })
  expectTypeOf(maybe).toEqualTypeOf<Result<number | null, Errors>>()

  type Either = { type: 'A' | 'B' }
  const half = recover({} as Result<number, Either>, { A: () => ok(0) })
  expectTypeOf(half).toEqualTypeOf<Result<number, Either>>()

  const open = recover({} as Result<number, Error>, { AbortError: () => ok(0) })
  expectTypeOf(open).toEqualTypeOf<Result<number, Error>>()

  const table: Record<string, () => Result<number, never>> = {}
  const unlisted = recover({} as Result<number, Error | 'Late'>, table)
  expectTypeOf(unlisted).toEqualTypeOf<Result<number, Error | 'Late'>>()
})

test('Unexpected is a tag like any other', () => {
  const result = recover({} as Result<number, UnexpectedError | 'Late'>, {
    Unexpected: ({ message }) => ok(message),
  })
  expectTypeOf(result).toEqualTypeOf<Result<number | string, 'Late'>>()
})

test('a generic helper keeps its type parameters', () => {
  const orNull = <T, E>(result: Result<T, E | NotFound>) =>
    recover(result, { NotFound: () => ok(null) })
  expectTypeOf(orNull(found)).toEqualTypeOf<Result<number | null, Forbidden | 'Late'>>()
})

test('misuse does not compile', () => {
  // @ts-expect-error no error has this tag
  void recover(found, { NotFund: () => ok(null) })
  // @ts-expect-error nor beside a tag that is right
  void recover(finding, { Late: () => ok(null), NotFund: () => ok(null) })
  // @ts-expect-error a handler returns a Result
  void recover(found, { NotFound: () => null })
})
