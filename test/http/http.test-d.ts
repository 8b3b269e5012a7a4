import {
  fetchResult,
  type HttpError,
  type NetworkError,
  type ParseError,
  type Result,
  type UnexpectedError,
} from 'result-query/result'
import { toResponse } from 'result-query/server'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'

type Own = NetworkError | HttpError | ParseError | UnexpectedError
declare const result: Result<number, { type: 'NotFound' } | 'Late'>

test('without schemas the data is unknown', () => {
  expectTypeOf(fetchResult('/')).resolves.toEqualTypeOf<Result<unknown, Own>>()
  expectTypeOf(fetchResult('/', { method: 'POST' })).resolves.toEqualTypeOf<Result<unknown, Own>>()
})

test('the schemas’ outputs are the data and the declared errors', () => {
  const data = z.string().transform(Number)
  const errors = v.object({ type: v.literal('NotFound') })
  expectTypeOf(fetchResult('/', { data, errors })).resolves.toEqualTypeOf<
    Result<number, { type: 'NotFound' } | Own>
  >()
})

test('fetchResult refuses unchecked types', () => {
  // @ts-expect-error data is a schema, not a request body
  void fetchResult('/', { data: { title: 'Ship' } })
  // @ts-expect-error only a schema gives the data a type
  void fetchResult<{ title: string }>('/')
  // @ts-expect-error nor does an annotation
  void (fetchResult('/') satisfies Promise<Result<number, Own>>)
})

test('toResponse maps the tags of its Result', () => {
  expectTypeOf(
    toResponse(result, { status: { NotFound: 404, Late: 409, Validation: 400, Unexpected: 503 } }),
  ).toEqualTypeOf<Response>()
  // @ts-expect-error misspelt
  toResponse(result, { status: { NotFund: 404 } })
  // @ts-expect-error misspelt beside a right one
  toResponse(result, { status: { Late: 409, NotFund: 404 } })
})

test('toResponse takes nothing but a Result', () => {
  // @ts-expect-error plain data
  toResponse({ title: 'Ship' })
  // @ts-expect-error a promise must be awaited
  toResponse(Promise.resolve(result))
})
