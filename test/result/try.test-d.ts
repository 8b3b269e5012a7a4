import { err, ok, tryAsync, trySync, type Result, type UnexpectedError } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'

test('without catch the error is Unexpected', () => {
  expectTypeOf(trySync({ try: () => 1 })).toEqualTypeOf<Result<number, UnexpectedError>>()
  expectTypeOf(tryAsync({ try: async () => 1 })).toEqualTypeOf<
    Promise<Result<number, UnexpectedError>>
  >()
})

test('catch gives the errors, and what it recovers joins the data', () => {
  expectTypeOf(
    trySync({ try: () => 1, catch: (cause) => (cause ? err('Bad') : ok(null)) }),
  ).toEqualTypeOf<Result<number | null, 'Bad'>>()
  expectTypeOf(tryAsync({ try: async () => 1, catch: async () => err('Bad') })).toEqualTypeOf<
    Promise<Result<number, 'Bad'>>
  >()
})

test('catch may return different promises', () => {
  const [fallback, refuse] = [async () => ok(null), async () => err('Bad')]
  expectTypeOf(
    tryAsync({ try: () => 1, catch: (cause) => (cause ? refuse() : fallback()) }),
  ).toEqualTypeOf<Promise<Result<number | null, 'Bad'>>>()
})

test('an annotation cannot stand in for a missing catch', () => {
  // @ts-expect-error the error is Unexpected
  trySync({ try: () => 1 }) satisfies Result<number, 'Bad'>
  // @ts-expect-error the error is Unexpected
  void (tryAsync({ try: () => 1 }) satisfies Promise<Result<number, 'Bad'>>)
})

test('misuse does not compile', () => {
  // @ts-expect-error catch returns a Result
  trySync({ try: () => 1, catch: () => 'Bad' })
  // @ts-expect-error trySync cannot await
  trySync({ try: () => 1, catch: async () => err('Bad') })
  // @ts-expect-error anything can be thrown
  trySync({ try: () => 1, catch: (cause: Error) => err(cause) })
})
