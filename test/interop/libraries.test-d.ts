import { Result as Byethrow } from '@praha/byethrow'
import * as awaitly from 'awaitly'
import { Result as Better } from 'better-result'
import { Effect, Result as EffectResult } from 'effect'
import * as effect3 from 'effect-3'
import * as Either from 'fp-ts/lib/Either.js'
import * as TaskEither from 'fp-ts/lib/TaskEither.js'
import * as neverthrow from 'neverthrow'
import { toResult } from 'result-query/result'
import * as TrueMyth from 'true-myth/result'
import * as Task from 'true-myth/task'
import * as tsResults from 'ts-results-es'
import { expectTypeOf, test } from 'vitest'
import * as wellcrafted from 'wellcrafted/result'
import { resultTry, supabase, tryless } from './handWritten.ts'
import { defineAction, defineMutation, defineQuery, queryKey, type Routes } from './routes.ts'

// Each call is written out, because a generic helper would hide the inference under test.

type Late = { type: 'Late' }
declare const late: Late
declare const number: Promise<number>
declare const branch: number

test('awaitly', async () => {
  const now = () => (branch > 1 ? awaitly.ok(0) : branch ? awaitly.ok() : awaitly.err(late))
  const later = () => awaitly.fromPromise(number, () => late)
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, Late>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, Late>>()
})

test('wellcrafted', async () => {
  const now = () =>
    branch > 1
      ? wellcrafted.Ok(0)
      : branch
        ? wellcrafted.Ok<void>(undefined)
        : wellcrafted.Err(late)
  const later = () =>
    wellcrafted.tryAsync({ try: () => number, catch: () => wellcrafted.Err(late) })
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, Late>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, Late>>()
})

test('neverthrow', async () => {
  const now = () =>
    branch > 1 ? neverthrow.ok(0) : branch ? neverthrow.ok() : neverthrow.err(late)
  const later = () => neverthrow.ResultAsync.fromPromise(number, () => late)
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, Late>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, Late>>()
})

test('better-result', async () => {
  const now = () => (branch > 1 ? Better.ok(0) : branch ? Better.ok() : Better.err(late))
  const later = () => Better.tryPromise({ try: () => number, catch: () => late })
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, Late>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, Late>>()
})

test('ts-results-es', async () => {
  const now = () =>
    branch > 1 ? new tsResults.Ok(0) : branch ? tsResults.Ok.EMPTY : new tsResults.Err(late)
  const later = () => new tsResults.AsyncResult<number, Late>(new tsResults.Ok(0))
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, Late>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, Late>>()
})

test('true-myth', async () => {
  const now = () =>
    branch > 1 ? TrueMyth.ok(0) : branch ? TrueMyth.ok<void, never>(undefined) : TrueMyth.err(late)
  const later = () => Task.fromPromise(number, () => late)
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, Late>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, Late>>()
})

test('byethrow', async () => {
  const now = () =>
    branch > 1 ? Byethrow.succeed<number>(0) : branch ? Byethrow.succeed() : Byethrow.fail(late)
  const later = () => Byethrow.try({ try: () => number, catch: () => late })
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, Late>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, Late>>()
})

test('fp-ts', async () => {
  const now = () =>
    branch > 1 ? Either.right(0) : branch ? Either.right<never, void>(undefined) : Either.left(late)
  const later = () =>
    TaskEither.tryCatch(
      () => number,
      () => late,
    )()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, Late>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, Late>>()
})

test('Effect', async () => {
  const now = () =>
    branch > 1 ? EffectResult.succeed(0) : branch ? EffectResult.void : EffectResult.fail(late)
  const later = () =>
    Effect.runPromise(Effect.result(Effect.tryPromise({ try: () => number, catch: () => late })))
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, Late>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, Late>>()
})

test('Effect 3', async () => {
  const { Effect, Either } = effect3
  const now = () => (branch > 1 ? Either.right(0) : branch ? Either.void : Either.left(late))
  const later = () =>
    Effect.runPromise(Effect.either(Effect.tryPromise({ try: () => number, catch: () => late })))
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, Late>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, Late>>()
})

test('result-try’s shape', async () => {
  const now = () =>
    branch > 1 ? resultTry.ok(0) : branch ? resultTry.ok<void>(undefined) : resultTry.err(late)
  const later = () => number.then(resultTry.ok, () => resultTry.err(late))
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, Late>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, Late>>()
})

test('Supabase’s shape', async () => {
  const now = () =>
    branch > 1 ? supabase.ok(0) : branch ? supabase.ok<void>(undefined) : supabase.err(late)
  const later = () => number.then(supabase.ok, () => supabase.err(late))
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, Late>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, Late>>()
})

test('tryless’s shape', async () => {
  const now = () =>
    branch > 1 ? tryless.ok(0) : branch ? tryless.ok<void>(undefined) : tryless.err('Late', 7)
  const later = () => number.then(tryless.ok, () => tryless.err('Late', 7))
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: now }).fetch(),
    mutation: await defineMutation({ mutationFn: now }).execute(),
    action: await defineAction({ handler: now })(),
    converted: toResult(now()),
  }).toEqualTypeOf<Routes<number | void, { type: 'Late'; reason: number }>>()
  expectTypeOf({
    query: await defineQuery({ queryKey, queryFn: later }).fetch(),
    mutation: await defineMutation({ mutationFn: later }).execute(),
    action: await defineAction({ handler: later })(),
    converted: await toResult(later()),
  }).toEqualTypeOf<Routes<number, { type: 'Late'; reason: number }>>()
})
