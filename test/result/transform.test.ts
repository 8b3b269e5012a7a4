import fc from 'fast-check'
import { andThen, err, map, mapError, ok, unwrapOr } from 'result-query/result'
import { describe, expect, test, vi } from 'vitest'
import { anyResult, seeded } from './arbitraries.ts'

const anyFunction = fc.func(fc.anything())
const anyStep = fc.func(anyResult)

test('each function works on its own side', () => {
  expect(map(ok(2), (n) => n * 2)).toEqual(ok(4))
  expect(mapError(err(404), (status) => ({ status }))).toEqual(err({ status: 404 }))
  expect(andThen(ok(2), (n) => err(n))).toEqual(err(2))
  expect(unwrapOr(err('Late'), 5)).toBe(5)
})

test('the other side passes through untouched', () => {
  const step = vi.fn()
  const [success, failure] = [ok(0), err(0)]
  expect(map(failure, step)).toBe(failure)
  expect(andThen(failure, step)).toBe(failure)
  expect(mapError(success, step)).toBe(success)
  expect(step).not.toHaveBeenCalled()
})

test.each([0, '', null, undefined])('unwrapOr keeps the data %o', (data) => {
  expect(unwrapOr(ok(data), 'fallback')).toBe(data)
})

test('a bare thenable gives a real promise', async () => {
  const promise = Promise.resolve(ok(1))
  // oxlint-disable-next-line unicorn/no-thenable
  const mapped = map({ then: promise.then.bind(promise) }, (n) => n + 1)
  expect(mapped).toBeInstanceOf(Promise)
  expect(await mapped).toEqual(ok(2))
})

test('andThen takes an async step', async () => {
  expect(await andThen(Promise.resolve(ok(1)), async (n) => ok(n + 1))).toEqual(ok(2))
  expect(await andThen(ok(1), async () => err('Late'))).toEqual(err('Late'))
})

test('a throw in a step is passed on', async () => {
  const broken = () => {
    throw new RangeError('bug')
  }
  expect(() => map(ok(1), broken)).toThrow(RangeError)
  await expect(map(Promise.resolve(ok(1)), broken)).rejects.toThrow(RangeError)
})

describe('laws', () => {
  test('mapping with the identity changes nothing', () => {
    const law = fc.property(anyResult, (result) => {
      expect(map(result, (data) => data)).toEqual(result)
      expect(mapError(result, (error) => error)).toEqual(result)
    })
    fc.assert(law, seeded)
  })

  test('two maps are one map of both functions', () => {
    const law = fc.property(anyResult, anyFunction, anyFunction, (result, f, g) => {
      expect(map(map(result, f), g)).toEqual(map(result, (data) => g(f(data))))
      expect(mapError(mapError(result, f), g)).toEqual(mapError(result, (error) => g(f(error))))
    })
    fc.assert(law, seeded)
  })

  test('andThen is associative, with ok as its unit', () => {
    const law = fc.property(anyResult, anyStep, anyStep, (result, f, g) => {
      expect(andThen(ok(result.data), f)).toEqual(f(result.data))
      expect(andThen(result, (data) => ok(data))).toEqual(result)
      expect(andThen(andThen(result, f), g)).toEqual(andThen(result, (data) => andThen(f(data), g)))
    })
    fc.assert(law, seeded)
  })

  test('a promised Result gives what the plain one gives', async () => {
    const law = fc.asyncProperty(anyResult, anyFunction, anyStep, async (result, f, step) => {
      const promise = Promise.resolve(result)
      await expect(map(promise, f)).resolves.toEqual(map(result, f))
      await expect(mapError(promise, f)).resolves.toEqual(mapError(result, f))
      await expect(andThen(promise, step)).resolves.toEqual(andThen(result, step))
    })
    await fc.assert(law, seeded)
  })
})
