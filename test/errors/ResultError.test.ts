import { isUnexpected, matchError, ResultError, trySync } from 'result-query/result'
import { unwrapErr } from 'result-query/testing'
import { expect, test, vi } from 'vitest'
import { oddValues, throwing } from './thrown.ts'

const notFound = { type: 'NotFound', message: 'No task 7', id: '7' } as const

test('it is an Error around the very value', () => {
  const error = new ResultError(notFound)
  expect(error).toBeInstanceOf(Error)
  expect(error.error).toBe(notFound)
  expect(error.type).toBe('NotFound')
  expect(String(error)).toBe('ResultError: No task 7')
})

test.each([
  ['Late', 'Late'],
  ['', ''],
  [{ _tag: 'A', type: 'B', code: 'C', name: 'D' }, 'A'],
  [{ type: 'B', code: 'C', name: 'D' }, 'B'],
  [{ code: 'C', name: 'D' }, 'C'],
  [{ _tag: null, type: {}, code: 404, name: 'D' }, 'D'],
  [new DOMException('Stop', 'AbortError'), 'AbortError'],
  [{ status: 404 }, undefined],
  [0, undefined],
  [null, undefined],
])('the tag of %o is %o', (error, tag) => {
  expect(new ResultError(error).type).toBe(tag)
})

test('the cause of an Unexpected is what was thrown', () => {
  const cause = new TypeError('bug')
  const error = new ResultError(unwrapErr(trySync({ try: throwing(cause) })))
  expect(error.cause).toBe(cause)
  expect(isUnexpected(error)).toBe(true)
})

test('the cause of a declared error is that Error, or its cause, and JSON has neither', () => {
  const cause = new TypeError('bug')
  for (const declared of [cause, { ...notFound, cause }]) {
    const error = new ResultError(declared)
    expect(error.cause).toBe(cause)
    expect(JSON.parse(JSON.stringify(error))).not.toHaveProperty('cause')
  }
  expect(new ResultError(notFound)).not.toHaveProperty('cause')
})

test('a cause that leads to no Error stays as it is, even a circular one', () => {
  const cause = { reason: 'Full' }
  Object.assign(cause, { cause })
  expect(new ResultError({ ...notFound, cause }).cause).toBe(cause)
})

test('the cause of an Unexpected is what was thrown, even plain data around an Error', () => {
  const cause = { cause: new TypeError('bug') }
  expect(new ResultError(unwrapErr(trySync({ try: throwing(cause) }))).cause).toBe(cause)
})

test.each(oddValues)('it can be built around %s', (_, value) => {
  const error = new ResultError(value())
  expect(Object.is(ResultError.extract(error), value())).toBe(true)
  expect(error.message).toMatch(/\S/)
})

test.each([
  [new Error('plain')],
  [notFound],
  [{ name: 'ResultError', error: 1 }],
  [null],
  ['text'],
])('%o is no ResultError', (value: unknown) => {
  expect(ResultError.is(value)).toBe(false)
  expect(value instanceof ResultError).toBe(false)
  expect(ResultError.extract(value)).toBeUndefined()
})

test('an instance is known before its constructor has run, as Babel’s classes ask', () => {
  expect(Object.create(ResultError.prototype) instanceof ResultError).toBe(true)
})

test('it is known after JSON', () => {
  const parsed = JSON.parse(JSON.stringify(new ResultError(notFound)))
  expect(parsed).toMatchObject({ type: 'NotFound', message: 'No task 7' })
  expect(parsed instanceof ResultError).toBe(true)
  expect([parsed].filter(ResultError.is).map(ResultError.extract)).toEqual([notFound])
})

test('two copies of the package know each other’s errors', async () => {
  vi.resetModules()
  const copy = await import('result-query/result')
  expect(copy.ResultError).not.toBe(ResultError)

  const error = new copy.ResultError(notFound)
  expect(error instanceof ResultError).toBe(true)
  expect(ResultError.extract(error)).toBe(notFound)
  expect(matchError(error, { NotFound: ({ id }) => id })).toBe('7')
})
