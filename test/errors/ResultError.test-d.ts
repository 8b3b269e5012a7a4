import { isUnexpected, ResultError, type UnexpectedError } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'
import type { z } from 'zod'

type Tag<E> = ResultError<E>['type']
type NotFound = { type: 'NotFound'; id: string }
declare const hookError: ResultError<NotFound> | ResultError<UnexpectedError> | null

test('the tag follows the runtime rule', () => {
  expectTypeOf<Tag<'Late'>>().toEqualTypeOf<'Late'>()
  expectTypeOf<Tag<{ _tag: 'A'; type: 'B' }>>().toEqualTypeOf<'A'>()
  expectTypeOf<Tag<{ type: 'B'; code: 'C' }>>().toEqualTypeOf<'B'>()
  expectTypeOf<Tag<Error & { code: 'C' }>>().toEqualTypeOf<'C'>()
  expectTypeOf<Tag<{ code: 404; name: 'D' }>>().toEqualTypeOf<'D'>()
  expectTypeOf<Tag<{ _tag?: 'A'; type: 'B' }>>().toEqualTypeOf<'A' | 'B'>()
  expectTypeOf<Tag<{ code: 'C' | number; name: 'D' }>>().toEqualTypeOf<'C' | 'D'>()
  expectTypeOf<Tag<Error>>().toEqualTypeOf<string>()
  expectTypeOf<Tag<{ status: number }>>().toEqualTypeOf<undefined>()
  expectTypeOf<Tag<0 | null>>().toEqualTypeOf<undefined>()
  expectTypeOf<Tag<unknown>>().toEqualTypeOf<string | undefined>()
})

test('the type that a ZodError only declares is not its tag', () => {
  expectTypeOf<Tag<z.ZodError<'todo' | 'done'>>>().toEqualTypeOf<string>()
})

test('the tag narrows the error inside', () => {
  if (hookError?.type === 'NotFound') expectTypeOf(hookError.error).toEqualTypeOf<NotFound>()
  // @ts-expect-error no error has this tag
  expectTypeOf(hookError?.type === 'Gone').toBeBoolean()
})

test('extract gives the bare union', () => {
  expectTypeOf(ResultError.extract(hookError)).toEqualTypeOf<
    NotFound | UnexpectedError | undefined
  >()
  expectTypeOf(ResultError.extract(new Error())).toBeUnknown()
})

test('is and instanceof narrow what was caught', () => {
  const thrown = {} as unknown
  if (ResultError.is(thrown)) expectTypeOf(thrown.error).toBeUnknown()
  if (thrown instanceof ResultError) expectTypeOf(thrown.error).toBeUnknown()
})

test('isUnexpected narrows both ways, bare or wrapped', () => {
  if (isUnexpected(hookError)) expectTypeOf(hookError.error).toEqualTypeOf<UnexpectedError>()
  else expectTypeOf(hookError).toEqualTypeOf<ResultError<NotFound> | null>()

  const error = {} as NotFound | UnexpectedError
  if (isUnexpected(error)) expectTypeOf(error).toEqualTypeOf<UnexpectedError>()
  else expectTypeOf(error).toEqualTypeOf<NotFound>()
})

test('isUnexpected narrows a hook error that may be undefined', () => {
  const error = {} as NonNullable<typeof hookError> | undefined
  if (isUnexpected(error)) expectTypeOf(error).toEqualTypeOf<ResultError<UnexpectedError>>()
  else expectTypeOf(error).toEqualTypeOf<ResultError<NotFound> | undefined>()
})
