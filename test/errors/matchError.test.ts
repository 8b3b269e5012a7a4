import { matchError, ResultError, trySync } from 'result-query/result'
import { unwrapErr } from 'result-query/testing'
import { describe, expect, test } from 'vitest'
import { throwing, thrownBy } from './thrown.ts'

const notFound = { type: 'NotFound', id: '7' } as const
const crash = unwrapErr(trySync({ try: throwing(new TypeError('bug')) }))
const same = (error: unknown) => error

test('the handler gets the bare error, wrapped or not', () => {
  expect(matchError(notFound, { NotFound: same })).toBe(notFound)
  expect(matchError(new ResultError(notFound), { NotFound: same })).toBe(notFound)
})

test('a handler for the tag wins over the fallback', () => {
  expect(matchError(notFound, { NotFound: () => 'own', _: () => 'fallback' })).toBe('own')
  expect(matchError(crash, { Unexpected: () => 'own', _: () => 'fallback' })).toBe('own')
})

test('strings, _tag errors and Error subclasses with a code have tags', () => {
  class Locked extends Error {
    readonly code = 'LOCKED'
  }
  const errors = ['Late', { _tag: 'Gone' }, new Locked()] as const
  const handlers = { Late: () => 1, Gone: () => 2, LOCKED: () => 3 }
  expect(errors.map((error) => matchError(error, handlers))).toEqual([1, 2, 3])
  expect(errors.map((error) => matchError(new ResultError(error), handlers))).toEqual([1, 2, 3])
})

describe('with a key', () => {
  test('that key holds the tag', () => {
    const error = { name: 'Locked', code: 'E42' } as const
    expect(matchError(error, 'name', { Locked: () => 'name', _: () => 'code' })).toBe('name')
  })

  test('an error without that key keeps its usual tag', () => {
    const errors = [{ kind: 'Locked' }, crash, 'Late'] as const
    const handlers = { Locked: () => 1, Unexpected: () => 2, Late: () => 3, _: () => 4 }
    expect(errors.map((error) => matchError(error, 'kind', handlers))).toEqual([1, 2, 3])
  })
})

describe.each([
  [{ type: 'FromANewerServer' }],
  [new TypeError('raw')],
  ['constructor'],
  ['__proto__'],
  [{ type: 'toString' }],
  [0],
  [null],
])('%o has no handler', (value) => {
  const error = value as unknown as typeof notFound

  test('so it goes to _', () => {
    expect(matchError(error, { NotFound: () => 1, Unexpected: () => 2, _: same })).toBe(error)
  })

  test('else to Unexpected, as one', () => {
    expect(matchError(error, { NotFound: () => 1, Unexpected: same })).toMatchObject({
      type: 'Unexpected',
      message: expect.any(String),
      cause: error,
    })
  })

  test('else it is thrown as it was given', () => {
    const wrapped = new ResultError(error)
    expect(thrownBy(() => matchError(error, { NotFound: () => 1 }))).toBe(error)
    expect(thrownBy(() => matchError(wrapped, { NotFound: () => 1 }))).toBe(wrapped)
  })
})
