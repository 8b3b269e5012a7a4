import type { UnexpectedError as AwaitlyError } from 'awaitly'
import { matchError, toResult, type Result, type UnexpectedError } from 'result-query/result'
import { expectErr, unwrapErr, unwrapOk } from 'result-query/testing'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'
import { defineAction, defineMutation, defineQuery, queryKey, type Routes } from './routes.ts'
import { checkout, readNote, readPort } from './services.ts'

test('an awaitly workflow keeps the errors of its steps', async () => {
  const load = () => checkout(1)
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: load }).fetch(),
    mutation: await defineMutation({ mutationFn: load }).execute(),
    converted: await toResult(load()),
  }).toEqualTypeOf<
    Omit<Routes<{ paid: number }, 'NO_USER' | 'DECLINED' | AwaitlyError>, 'action'>
  >()

  const error = await unwrapErr(defineAction({ handler: load })())
  const handlers = { NO_USER: () => 1, DECLINED: () => 1, Validation: () => 1, Unexpected: () => 1 }
  expectTypeOf(matchError(error, { ...handlers, UnexpectedError: () => 1 })).toBeNumber()
  // @ts-expect-error awaitly's own error needs a handler
  matchError(error, handlers)
})

test('a neverthrow chain keeps the errors of its links', async () => {
  const load = () => readPort('80')
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: load }).fetch(),
    mutation: await defineMutation({ mutationFn: load }).execute(),
    action: await defineAction({ handler: load })(),
    converted: await toResult(load()),
  }).toEqualTypeOf<Routes<{ port: number }, { type: 'BadJson' } | 'NotANumber'>>()
})

test('toResult gives a promise for a thenable, and either for either', () => {
  type Port = Result<{ port: number }, { type: 'BadJson' } | 'NotANumber' | UnexpectedError>
  const chain = readPort('80')
  expectTypeOf(toResult(chain)).toEqualTypeOf<Promise<Port>>()
  const either = chain as typeof chain | Awaited<typeof chain>
  expectTypeOf(toResult(either)).toEqualTypeOf<Port | Promise<Port>>()
})

test('a switch on the name of a wellcrafted error is exhaustive', async () => {
  const { data, error } = await defineQuery({ queryKey, queryFn: () => readNote('') }).fetch()
  if (!error) return void expectTypeOf(data).toEqualTypeOf<{ text: string }>()
  switch (error.name) {
    case 'Unreadable':
      return void expectTypeOf(error.offset).toExtend<number>()
    case 'Empty':
    case 'Unexpected':
    case 'Cancelled':
      return
    default:
      expectTypeOf(error).toBeNever()
  }
})

test('a wellcrafted error loses its cause in an action', async () => {
  const result = await defineAction({ handler: () => readNote('') })()
  expectErr(result, 'Unreadable')
  expectTypeOf(result.error).toHaveProperty('offset')
  expectTypeOf(result.error).not.toHaveProperty('cause')
})

test('Zod’s safeParse gives its output and its error', async () => {
  const load = () => z.number().safeParseAsync(0)
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: load }).fetch(),
    mutation: await defineMutation({ mutationFn: load }).execute(),
    converted: await toResult(load()),
  }).toEqualTypeOf<Omit<Routes<number, z.ZodError<number>>, 'action'>>()
  expectTypeOf(await unwrapOk(defineAction({ handler: load })())).toBeNumber()
  expectTypeOf(toResult(z.void().safeParse(undefined))).toEqualTypeOf<
    Result<void, z.ZodError<void> | UnexpectedError>
  >()
})
