import { Result as Byethrow } from '@praha/byethrow'
import * as awaitly from 'awaitly'
import { Result as Better } from 'better-result'
import { Effect, Result as EffectResult } from 'effect'
import * as effect3 from 'effect-3'
import * as Either from 'fp-ts/lib/Either.js'
import * as TaskEither from 'fp-ts/lib/TaskEither.js'
import * as neverthrow from 'neverthrow'
import { err, ok } from 'result-query/result'
import * as TrueMyth from 'true-myth/result'
import * as Task from 'true-myth/task'
import * as tsResults from 'ts-results-es'
import { describe, expect, test } from 'vitest'
import * as wellcrafted from 'wellcrafted/result'
import { resultTry, supabase } from './handWritten.ts'
import { onEveryRoute, throughRoutes } from './routes.ts'

type Build = (value: unknown) => unknown
interface Library {
  ok: Build
  err: Build
  empty: () => unknown
  okAsync: Build
  errAsync: Build
}

/** For a shape whose async form is a plain promise. */
const promised = (shape: { ok: Build; err: Build }): Library => ({
  ...shape,
  empty: () => shape.ok(undefined),
  okAsync: async (value) => shape.ok(value),
  errAsync: async (error) => shape.err(error),
})

const libraries: Record<string, Library> = {
  awaitly: {
    ok: awaitly.ok,
    err: awaitly.err,
    empty: () => awaitly.ok(),
    okAsync: (value) => awaitly.fromPromise(Promise.resolve(value), () => 'unused'),
    errAsync: (error) => awaitly.fromPromise(Promise.reject(new Error()), () => error),
  },
  wellcrafted: {
    ok: wellcrafted.Ok,
    err: wellcrafted.Err,
    empty: () => wellcrafted.Ok(undefined),
    okAsync: (value) => wellcrafted.tryAsync({ try: async () => value, catch: wellcrafted.Err }),
    errAsync: (error) =>
      wellcrafted.tryAsync({ try: () => Promise.reject(error), catch: wellcrafted.Err }),
  },
  neverthrow: {
    ok: neverthrow.ok,
    err: neverthrow.err,
    empty: () => neverthrow.ok(),
    okAsync: neverthrow.okAsync,
    errAsync: neverthrow.errAsync,
  },
  'better-result': {
    ok: Better.ok,
    err: Better.err,
    empty: () => Better.ok(),
    okAsync: (value) => Better.tryPromise(async () => value),
    errAsync: (error) => Better.tryPromise({ try: () => Promise.reject(1), catch: () => error }),
  },
  'ts-results-es': {
    ok: (value) => new tsResults.Ok(value),
    err: (error) => new tsResults.Err(error),
    empty: () => tsResults.Ok.EMPTY,
    okAsync: (value) => new tsResults.Ok(value).toAsyncResult(),
    errAsync: (error) => new tsResults.Err(error).toAsyncResult(),
  },
  'true-myth': {
    ok: TrueMyth.ok,
    err: TrueMyth.err,
    empty: () => TrueMyth.ok(undefined),
    okAsync: Task.resolve,
    errAsync: Task.reject,
  },
  byethrow: {
    ok: Byethrow.succeed,
    err: Byethrow.fail,
    empty: () => Byethrow.succeed(),
    okAsync: (value) => Byethrow.succeed(Promise.resolve(value)),
    errAsync: (error) => Byethrow.fail(Promise.resolve(error)),
  },
  'fp-ts': {
    ok: Either.right,
    err: Either.left,
    empty: () => Either.right(undefined),
    okAsync: (value) => TaskEither.right(value)(),
    errAsync: (error) => TaskEither.left(error)(),
  },
  Effect: {
    ok: EffectResult.succeed,
    err: EffectResult.fail,
    empty: () => EffectResult.void,
    okAsync: (value) => Effect.runPromise(Effect.result(Effect.succeed(value))),
    errAsync: (error) => Effect.runPromise(Effect.result(Effect.fail(error))),
  },
  'Effect 3': {
    ok: effect3.Either.right,
    err: effect3.Either.left,
    empty: () => effect3.Either.void,
    okAsync: (value) =>
      effect3.Effect.runPromise(effect3.Effect.either(effect3.Effect.succeed(value))),
    errAsync: (error) =>
      effect3.Effect.runPromise(effect3.Effect.either(effect3.Effect.fail(error))),
  },
  'result-try’s shape': promised(resultTry),
  'Supabase’s shape': promised(supabase),
  '{ ok, data }': promised({
    ok: (data) => ({ ok: true, data }),
    err: (error) => ({ ok: false, error }),
  }),
  '{ success, data }': promised({
    ok: (data) => ({ success: true, data }),
    err: (error) => ({ success: false, error }),
  }),
}

describe.each(Object.entries(libraries))('%s', (_, library) => {
  test.each([[{ id: 1, title: 'Ship' }], [true], [0], [''], [false], [null]])(
    'succeeds with %o',
    async (data) => {
      expect(await throughRoutes(() => library.ok(data))).toStrictEqual(onEveryRoute(ok(data)))
      expect(await throughRoutes(() => library.okAsync(data))).toStrictEqual(onEveryRoute(ok(data)))
    },
  )

  test.each([[{ type: 'NotFound', id: 1 }], ['Late'], [true], [0], [''], [false], [undefined]])(
    'fails with %o',
    async (error) => {
      const failed = onEveryRoute(err(error))
      expect(await throughRoutes(() => library.err(error))).toStrictEqual(failed)
      expect(await throughRoutes(() => library.errAsync(error))).toStrictEqual(failed)
    },
  )

  test('succeeds with nothing', async () => {
    expect(await throughRoutes(library.empty)).toStrictEqual(onEveryRoute(ok()))
  })
})

const flagged = Object.entries(libraries).filter(([name]) => !/wellcrafted|Supabase/.test(name))

test.each(flagged)('%s fails with null', async (_, library) => {
  expect(await throughRoutes(() => library.err(null))).toStrictEqual(onEveryRoute(err(null)))
})

test('true-myth’s empty success is its Unit', async () => {
  const { converted } = await throughRoutes(() => TrueMyth.ok())
  expect(converted).toEqual(ok(TrueMyth.ok().unwrapOr(null)))
})

test.each(['awaitly', 'wellcrafted', 'byethrow', '{ success, data }'])(
  '%s is read after JSON',
  async (name) => {
    const library = libraries[name]!
    const viaJson = (result: unknown) => throughRoutes(() => JSON.parse(JSON.stringify(result)))
    expect(await viaJson(library.empty())).toStrictEqual(onEveryRoute(ok()))
    expect(await viaJson(library.ok(0))).toStrictEqual(onEveryRoute(ok(0)))
    expect(await viaJson(library.err(0))).toStrictEqual(onEveryRoute(err(0)))
  },
)
