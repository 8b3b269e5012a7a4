import type { HookError } from 'result-query'
import {
  matchError,
  type Result,
  type ResultError,
  type UnexpectedError,
} from 'result-query/result'
import { describe, expectTypeOf, test } from 'vitest'

type NotFound = { type: 'NotFound'; id: string }
type Forbidden = { type: 'Forbidden' }
declare const error: NotFound | Forbidden | UnexpectedError
declare const wrapped: ResultError<NotFound> | ResultError<UnexpectedError>
const none = () => null

test('each handler gets its variant, and the outcome is their union', () => {
  const outcome = matchError(error, {
    NotFound: ({ id }) => id,
    Forbidden: (forbidden) => expectTypeOf(forbidden).toEqualTypeOf<Forbidden>() && 1,
    Unexpected: ({ cause }) => [cause],
  })
  expectTypeOf(outcome).toEqualTypeOf<string | number | unknown[]>()
})

test('a wrapped error is given bare', () => {
  expectTypeOf(matchError(wrapped, { NotFound: (bare) => bare, _: (bare) => bare })).toEqualTypeOf<
    NotFound | UnexpectedError
  >()
})

test('a missing or misspelt handler does not compile', () => {
  // @ts-expect-error Forbidden is missing
  matchError(error, { NotFound: none, Unexpected: none })
  // @ts-expect-error Unexpected is missing
  matchError(wrapped, { NotFound: none })
  // @ts-expect-error misspelt in place of the right one
  matchError(wrapped, { NotFund: none, Unexpected: none })
  // @ts-expect-error misspelt beside the right one
  matchError(wrapped, { NotFound: none, NotFund: none, Unexpected: none })
  // @ts-expect-error a handler for another variant
  matchError(error, { NotFound: (forbidden: Forbidden) => forbidden, _: none })
})

test('a fallback stands in for any handler', () => {
  expectTypeOf(matchError(error, { _: ({ type }) => type })).toEqualTypeOf<
    'NotFound' | 'Forbidden' | 'Unexpected'
  >()
})

test('errors whose tags cannot be listed need the fallback', () => {
  // @ts-expect-error the name of an Error is any string
  matchError({} as NotFound | Error, { NotFound: none })
  // @ts-expect-error a number has no tag
  matchError({} as NotFound | number, { NotFound: none })
  // @ts-expect-error there may be no error
  matchError({} as NotFound | null, { NotFound: none })
  // @ts-expect-error anything can be caught
  matchError({} as unknown, { Unexpected: none })
  expectTypeOf(matchError({} as unknown, { Unexpected: () => 1, _: () => 2 })).toBeNumber()
})

test('strings, _tag errors and Error subclasses with a code are exhaustive', () => {
  class Locked extends Error {
    readonly code = 'LOCKED'
    readonly until = new Date()
  }
  const mixed = {} as 'Late' | { _tag: 'Gone'; since: number } | Locked
  expectTypeOf(
    matchError(mixed, { Late: (tag) => tag, Gone: (e) => e.since, LOCKED: (e) => e.until }),
  ).toEqualTypeOf<'Late' | number | Date>()
  // @ts-expect-error LOCKED is missing
  matchError(mixed, { Late: none, Gone: none })
})

test('one error with several tags needs a handler for each', () => {
  const coded = {} as { code: 'A' | 'B'; at: number }
  expectTypeOf(matchError(coded, { A: (e) => e.at, B: (e) => e.at })).toBeNumber()
  // @ts-expect-error B is missing
  matchError(coded, { A: none })
})

test('a key picks the tag, and Unexpected keeps its own', () => {
  const keyed = {} as { kind: 'Locked'; code: string; by: string } | UnexpectedError
  expectTypeOf(
    matchError(keyed, 'kind', { Locked: (e) => e.by, Unexpected: (e) => e.message }),
  ).toBeString()
  // @ts-expect-error Locked is missing
  matchError(keyed, 'kind', { Unexpected: none })
  // @ts-expect-error without the key, the tag is any string
  matchError(keyed, { Locked: none, Unexpected: none })
})

describe('an error whose type is a parameter', () => {
  type Fault = NotFound | Forbidden

  test('takes a fallback, whatever it may be', () => {
    const ofHook = <E>(failed: HookError<E>) => matchError(failed, { _: () => 'failed' })
    const ofResult = <T, E>(result: Result<T, E>) =>
      result.ok ? 0 : matchError(result.error, { Unexpected: (e) => e.message, _: () => 1 })
    expectTypeOf(ofHook<Fault>).returns.toBeString()
    expectTypeOf(ofResult).returns.toEqualTypeOf<string | number>()
  })

  test('has the tags of its constraint', () => {
    const bare = <E extends Fault>(failed: E) =>
      matchError(failed, { NotFound: ({ id }) => id, _: ({ type }) => type.length })
    const ofHook = <E extends Fault>(failed: HookError<E>) =>
      matchError(failed, { NotFound: (e) => e.id, Unexpected: (e) => e.message, _: none })
    const keyed = <E extends { kind: 'Locked'; by: string } | { kind: 'Late' }>(failed: E) =>
      matchError(failed, 'kind', { Locked: (e) => e.by, _: none })
    expectTypeOf(bare).returns.toEqualTypeOf<string | number>()
    expectTypeOf(ofHook).returns.toEqualTypeOf<string | null>()
    expectTypeOf(keyed).returns.toEqualTypeOf<string | null>()
  })

  test('needs no fallback where each of those tags has a handler', () => {
    const bare = <E extends Fault>(failed: E) =>
      matchError(failed, { NotFound: (e) => e.id, Forbidden: none })
    const ofHook = <E extends Fault>(failed: HookError<E>) =>
      matchError(failed, { NotFound: (e) => e.id, Forbidden: none, Unexpected: none })
    const text = <E extends 'Late' | 'Busy'>(failed: E) =>
      matchError(failed, { Late: none, Busy: none })
    expectTypeOf(bare).returns.toEqualTypeOf<string | null>()
    expectTypeOf(ofHook).returns.toEqualTypeOf<string | null>()
    expectTypeOf(text).returns.toBeNull()
  })

  test('is still checked', <E extends Fault, Any, Open extends NotFound | Error>() => {
    // @ts-expect-error Forbidden is missing
    matchError({} as E, { NotFound: none })
    // @ts-expect-error Unexpected is missing
    matchError({} as HookError<E>, { NotFound: none, Forbidden: none })
    // @ts-expect-error it may have any tag
    matchError({} as Any, { NotFound: none })
    // @ts-expect-error the name of an Error is any string
    matchError({} as Open, { NotFound: none })
    // @ts-expect-error a handler for another variant
    matchError({} as E, { NotFound: (forbidden: Forbidden) => forbidden, _: none })
    // @ts-expect-error that variant has no id
    matchError({} as E, { Forbidden: (e) => e.id, _: none })
    // @ts-expect-error no handler
    matchError({} as E, { _: 'failed' })
    // @ts-expect-error the error of a hook may be null
    matchError({} as HookError<E> | null, { _: none })
  })
})
