import { QueryObserver } from '@tanstack/react-query'
import { TaggedError, Result as Better } from 'better-result'
import { Data, Result as EffectResult } from 'effect'
import { ResultAsync } from 'neverthrow'
import { err, fromUnion, matchError, ok, toResult } from 'result-query/result'
import { createTestClient, unwrapErr } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'
import { createQueryFactories as wellcraftedFactories } from 'wellcrafted/query'
import { Ok } from 'wellcrafted/result'
import { z } from 'zod'
import { tryless } from './handWritten.ts'
import { defineQuery, onEveryRoute, queryKey, throughRoutes } from './routes.ts'
import { checkout, readNote, readPort } from './services.ts'

describe('an awaitly workflow', () => {
  test.each([
    [1, ok({ paid: 42 })],
    [0, err('NO_USER')],
    [2, err('DECLINED')],
  ])('for %i gives %o', async (id, result) => {
    expect(await throughRoutes(() => checkout(id))).toStrictEqual(onEveryRoute(result))
  })

  test('that throws gives awaitly’s own error, whose cause stays on the server', async () => {
    const { query, action } = await throughRoutes(() => checkout(-1))
    expect(query.error).toMatchObject({ _tag: 'UnexpectedError', cause: expect.any(RangeError) })
    expect(action.error).toHaveProperty('_tag', 'UnexpectedError')
    expect(action.error).not.toHaveProperty('cause')
  })
})

describe('a neverthrow ResultAsync chain', () => {
  test.each([
    ['0', ok({ port: 0 })],
    ['{', err({ type: 'BadJson' })],
    ['"80"', err('NotANumber')],
  ])('for %s gives %o', async (text, result) => {
    expect(await throughRoutes(() => readPort(text))).toStrictEqual(onEveryRoute(result))
  })

  test('that rejects is Unexpected', async () => {
    const routes = await throughRoutes(() => ResultAsync.fromSafePromise(Promise.reject('bug')))
    expect(routes).toMatchObject(onEveryRoute(err({ type: 'Unexpected' })))
  })

  test('becomes a real promise', () => {
    expect(toResult(readPort('1'))).toBeInstanceOf(Promise)
  })
})

describe('a wellcrafted service', () => {
  test('works unchanged', async () => {
    expect(await throughRoutes(() => readNote('a%20b'))).toStrictEqual(
      onEveryRoute(ok({ text: 'a b' })),
    )
    expect(await throughRoutes(() => readNote(''))).toStrictEqual(
      onEveryRoute(err({ name: 'Empty', message: 'The note is empty' })),
    )
  })

  test('gives errors that all have a name, the kit’s too', async () => {
    const nameOf = async (queryFn: () => ReturnType<typeof readNote>) =>
      (await unwrapErr(defineQuery({ queryKey, queryFn }).fetch())).name
    expect(await nameOf(() => readNote('%'))).toBe('Unreadable')
    expect(await nameOf(() => Promise.reject(new TypeError()))).toBe('Unexpected')
  })

  test('gives a hook an error whose name is ResultError, and whose type is the name', async () => {
    const { options } = defineQuery({ queryKey, queryFn: () => readNote('') })
    const { error } = await new QueryObserver(createTestClient(), options).refetch()
    expect(error).toMatchObject({ name: 'ResultError', type: 'Empty', error: { name: 'Empty' } })
  })

  test('behaves under wellcrafted’s own factories as the manual says', async () => {
    const queryFn = vi.fn(async () => Ok(1))
    const factories = wellcraftedFactories(createTestClient())
    const query = factories.defineQuery({ queryKey, queryFn, staleTime: Infinity, select: String })
    expect([await query.fetch(), await query.fetch(), await query()]).toEqual([Ok(1), Ok(1), Ok(1)])
    expect(queryFn).toHaveBeenCalledTimes(2)

    const bug = new TypeError('Bug')
    const crash = factories.defineMutation({ mutationFn: () => Promise.reject(bug) })
    expect((await crash()).error).toBe(bug)
  })
})

describe('Zod’s safeParse', () => {
  test.each([[0], [''], [false], [null], [undefined], [{ title: 'Ship' }]])(
    'succeeds with %o',
    async (data) => {
      const passed = onEveryRoute(ok(data))
      expect(await throughRoutes(() => z.unknown().safeParse(data))).toStrictEqual(passed)
      expect(await throughRoutes(() => z.unknown().safeParseAsync(data))).toStrictEqual(passed)
    },
  )

  test('fails with its issues', async () => {
    const failed = onEveryRoute(err({ name: 'ZodError', issues: [{ code: 'invalid_type' }] }))
    expect(await throughRoutes(() => z.string().safeParse(0))).toMatchObject(failed)
    expect(await throughRoutes(() => z.string().safeParseAsync(0))).toMatchObject(failed)
  })
})

describe('tryless’s shape', () => {
  test.each([0, undefined])('succeeds with %o', async (data) => {
    expect(await throughRoutes(async () => tryless.ok(data))).toStrictEqual(onEveryRoute(ok(data)))
  })

  test.each([[{ id: 7 }], [0], [undefined]])('keeps the reason %o', async (reason) => {
    const failed = onEveryRoute(err({ type: 'NotFound', reason }))
    expect(await throughRoutes(() => tryless.err('NotFound', reason))).toStrictEqual(failed)
  })

  test('keeps the reason beside an isOk method', () => {
    const result = toResult({ ...tryless.err('NotFound', 7), isOk: () => false })
    expect(result).toEqual(err({ type: 'NotFound', reason: 7 }))
  })
})

test('a returned error goes through fromUnion', async () => {
  const parse = (text: string) => (text ? Number(text) : new RangeError('Empty'))
  const service = (text: string) => () => fromUnion(parse(text), (value) => value instanceof Error)
  expect(await throughRoutes(service('0'))).toStrictEqual(onEveryRoute(ok(0)))
  expect(await throughRoutes(service(''))).toMatchObject(
    onEveryRoute(err({ name: 'RangeError', message: 'Empty' })),
  )
})

test('error classes match by their tag on every route', async () => {
  class FromEffect extends Data.TaggedError('Gone')<{ at: number }> {}
  class FromBetter extends TaggedError('Gone')<{ at: number }> {}
  class WithCode extends Error {
    readonly code = 'Gone'
    readonly at = 7
  }
  const failures = [
    EffectResult.fail(new FromEffect({ at: 7 })),
    Better.err(new FromBetter({ at: 7 })),
    err(new WithCode()),
  ]
  for (const failure of failures) {
    for (const { error } of Object.values(await throughRoutes(() => failure))) {
      expect(matchError(error as WithCode, { Gone: ({ at }) => at })).toBe(7)
    }
  }
})
