import fc from 'fast-check'
import { errorMessage, ResultError } from 'result-query/result'
import { expect, test } from 'vitest'
import { oddValues } from './thrown.ts'

test.each([
  [new Error('Disk full'), 'Disk full'],
  [new TypeError(), 'TypeError'],
  [{ type: 'Late', message: 'Too late' }, 'Too late'],
  [{ type: 'Late', message: 5 }, 'Late'],
  [new ResultError({ _tag: 'Late' }), 'Late'],
  ['Late', 'Late'],
  [{ title: 'No seats', description: 'Try a later train' }, 'No seats: Try a later train'],
  [{ status: 409, title: 'No seats', detail: 'Coach 4 is full' }, 'No seats: Coach 4 is full'],
  [{ detail: 'Not found' }, 'Not found'],
  [{ title: '', description: 'Try again' }, 'Try again'],
  [{ title: 'Gone', detail: 'Gone' }, 'Gone'],
  [{ title: 'Invalid', detail: [{ msg: 'Too short' }] }, 'Invalid'],
  [{ message: 'Too late', title: 'No seats' }, 'Too late'],
  [{ type: 'Full', title: 'No seats' }, 'Full'],
  [new ResultError({ title: 'No seats' }), 'No seats'],
  [{ status: 404 }, '{"status":404}'],
  [0, '0'],
  [10n, '10'],
  [null, 'null'],
  [undefined, 'undefined'],
  ['', 'Unknown error'],
])('%o reads as %s', (error, message) => {
  expect(errorMessage(error)).toBe(message)
})

test.each(oddValues)('%s has a message', (_, value) => {
  expect(errorMessage(value())).toMatch(/\S/)
})

test('every value has a message', () => {
  const anything = fc.anything({ withBigInt: true, withNullPrototype: true, withMap: true })
  fc.assert(
    fc.property(anything, (value) => errorMessage(value).length > 0),
    { seed: 7, numRuns: 500 },
  )
})
