import type { Exit, Option } from 'effect'
import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import { err, ok, toResult, type Result, type UnexpectedError } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'
import { defineAction, defineMutation, defineQuery, queryKey } from './routes.ts'

declare function given<T>(): T
type Read<T, E> = Result<T, E | UnexpectedError>

test('plain values and other containers do not compile', () => {
  // @ts-expect-error
  toResult(given<string[]>())
  // @ts-expect-error
  toResult(given<undefined>())
  // @ts-expect-error
  toResult(given<unknown>())
  // @ts-expect-error
  toResult(given<{}>())
  // @ts-expect-error
  toResult(given<Result<number, 'Late'> | undefined>())
  // @ts-expect-error
  toResult(given<Option.Option<number>>())
  // @ts-expect-error
  toResult(given<Exit.Exit<number, 'Late'>>())
  // @ts-expect-error
  toResult(given<TaskEither<'Late', number>>())
  // @ts-expect-error a success would be read as a failure, because its error is not null
  toResult(given<{ data: number; error: undefined } | { data: undefined; error: 'Late' }>())
})

test('rows do not compile', () => {
  // @ts-expect-error
  toResult(given<{ host: string; ok: boolean }>())
  // @ts-expect-error
  toResult(given<{ host: string; ok: true }>())
  // @ts-expect-error
  toResult(given<{ ok: boolean; value: number }>())
  // @ts-expect-error
  toResult(given<{ isOk: boolean; value: number }>())
  // @ts-expect-error
  toResult(given<{ type: string; data: string }>())
  // @ts-expect-error
  toResult(given<{ host: string; error: null }>())
  // @ts-expect-error
  toResult(given<{ job: string; data: string; error: string | null }>())
  // @ts-expect-error
  toResult(given<{ ok: boolean; data: string; error: string | null }>())
  // @ts-expect-error
  toResult(given<{ id: number; data: string; error: null }>())
  // @ts-expect-error
  toResult(given<{ id: number; ok: true; data: string; error: null }>())
})

test('a Response or a row compiles on no route', () => {
  const respond = async () => new Response()
  const row = async () => given<{ id: number; data: string; error: string | null }>()
  // @ts-expect-error
  void toResult(respond())
  // @ts-expect-error
  defineQuery({ queryKey, queryFn: respond })
  // @ts-expect-error
  defineMutation({ mutationFn: respond })
  // @ts-expect-error
  defineAction({ handler: respond })
  // @ts-expect-error
  defineQuery({ queryKey, queryFn: row })
  // @ts-expect-error
  defineMutation({ mutationFn: row })
  // @ts-expect-error
  defineAction({ handler: row })
})

test('hand-written Results compile', () => {
  expectTypeOf(toResult(given<{ ok: true } | { ok: false; error: 'Late' }>())).toEqualTypeOf<
    Read<undefined, 'Late'>
  >()
  expectTypeOf(toResult(given<{ error: null }>())).toEqualTypeOf<Read<undefined, never>>()
  expectTypeOf(toResult(given<{ data: number | null; error: 'Late' | null }>())).toEqualTypeOf<
    Read<number | null, 'Late'>
  >()
  expectTypeOf(
    toResult(
      given<{ data: { user: string }; error: null } | { data: { user: null }; error: 'Out' }>(),
    ),
  ).toEqualTypeOf<Read<{ user: string }, 'Out'>>()
  expectTypeOf(toResult(given<{ isOk(): boolean; value: number; error: 'Late' }>())).toEqualTypeOf<
    Read<number, 'Late'>
  >()
})

test('an inline literal keeps its flag, and shapes may be mixed', async () => {
  const { execute } = defineMutation({
    mutationFn: async (n: number) => {
      if (n > 2) return { ok: true, value: n }
      if (n > 1) return { ok: false, error: 'Late' as const }
      return n ? ok('none') : err('Gone')
    },
  })
  expectTypeOf(await execute(1)).toEqualTypeOf<Read<number | string, 'Late' | 'Gone'>>()
})
