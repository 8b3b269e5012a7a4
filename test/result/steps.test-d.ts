import { errAsync, okAsync } from 'neverthrow'
import { err, ok, step, steps } from 'result-query/result'
import type { Result, UndoFailedError, UnexpectedError } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'

type SoldOut = { type: 'SoldOut' }
type Declined = { type: 'Declined'; code: number }
type Hold = { seat: number }
type Ends<T, E> = Promise<Result<T, E | UnexpectedError>>

declare const reserve: () => Promise<Result<Hold, SoldOut>>
declare const release: (hold: Hold) => Promise<Result<undefined, 'Gone'>>
declare const charge: () => Result<string, Declined>
declare const flag: boolean

test("the error is the union of the steps', the returned ones and Unexpected", () => {
  const result = steps(async function* () {
    const hold = yield* step(reserve())
    expectTypeOf(hold).toEqualTypeOf<Hold>()
    if (flag) return err('Late')
    return ok(yield* step(charge()))
  })
  expectTypeOf(result).toEqualTypeOf<Ends<string, SoldOut | Declined | 'Late'>>()
})

test("an undo adds UndoFailed, and not the undo's own error", () => {
  const result = steps(async function* () {
    yield* step(reserve(), { undo: release })
    return ok(yield* step(charge(), { undo: (id) => expectTypeOf(id).toEqualTypeOf<string>() }))
  })
  expectTypeOf(result).toEqualTypeOf<Ends<string, SoldOut | Declined | UndoFailedError>>()
})

test('an undo that may be there adds UndoFailed, and empty options do not', () => {
  const maybe = steps(async function* () {
    return ok(yield* step(reserve(), { undo: flag ? release : undefined }))
  })
  expectTypeOf(maybe).toEqualTypeOf<Ends<Hold, SoldOut | UndoFailedError>>()
  const none = steps(async function* () {
    return ok(yield* step(reserve(), {}))
  })
  expectTypeOf(none).toEqualTypeOf<Ends<Hold, SoldOut>>()
})

test('steps that cannot fail leave only Unexpected', () => {
  const result = steps(async function* () {
    return ok(yield* step(ok(1)))
  })
  expectTypeOf(result).toEqualTypeOf<Ends<number, never>>()
})

test("a step and the return value may be another library's Result", () => {
  const find = () => (flag ? okAsync(1) : errAsync('NoUser' as const))
  const result = steps(async function* () {
    expectTypeOf(yield* step(find())).toEqualTypeOf<number>()
    expectTypeOf(yield* step({ ok: true, value: 'text' })).toEqualTypeOf<string>()
    return flag ? okAsync(true) : errAsync('Late' as const)
  })
  expectTypeOf(result).toEqualTypeOf<Ends<boolean, 'NoUser' | 'Late'>>()
})

test('a generator of your own brings its errors along', () => {
  async function* book() {
    return yield* step(reserve(), { undo: release })
  }
  const result = steps(async function* () {
    return ok(yield* book())
  })
  expectTypeOf(result).toEqualTypeOf<Ends<Hold, SoldOut | UndoFailedError>>()
})

test('a generic helper keeps its type parameters', () => {
  const twice = <T, E>(call: () => Promise<Result<T, E>>) =>
    steps(async function* () {
      const both: T[] = [yield* step(call()), yield* step(call())]
      return ok(both)
    })
  expectTypeOf(twice(reserve)).toEqualTypeOf<Ends<Hold[], SoldOut>>()
})

test('misuse does not compile', () => {
  // @ts-expect-error a number is no Result
  void step(Promise.resolve(1))
  // @ts-expect-error the function was not called
  void step(reserve)
  // @ts-expect-error the undo takes other data
  void step(charge(), { undo: release })
  // @ts-expect-error the generator returns no Result
  void steps(async function* () {
    return yield* step(reserve())
  })
  // @ts-expect-error the generator returns nothing
  void steps(async function* () {
    yield* step(reserve())
  })
  // @ts-expect-error the star is missing
  void steps(async function* () {
    yield step(reserve())
    return ok()
  })
  // @ts-expect-error it is no generator
  void steps(async () => ok())
})
