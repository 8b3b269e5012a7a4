import { fieldErrors, ResultError } from 'result-query/result'
import { expect, test } from 'vitest'

const validation = {
  type: 'Validation',
  message: 'Invalid',
  issues: [
    { path: 'title', message: 'Too short' },
    { path: 'rows.0.name', message: 'Required' },
    { path: 'title', message: 'No digits' },
    { path: '', message: 'Dates overlap' },
  ],
}

test('messages are grouped by path, from a bare or wrapped error', () => {
  const grouped = {
    title: ['Too short', 'No digits'],
    'rows.0.name': ['Required'],
    '': ['Dates overlap'],
  }
  expect(fieldErrors(validation)).toEqual(grouped)
  expect(fieldErrors(new ResultError(validation))).toEqual(grouped)
})

test('paths named like members of Object are ordinary fields', () => {
  const issues = ['__proto__', 'constructor'].map((path) => ({ path, message: 'Bad' }))
  expect(Object.entries(fieldErrors({ ...validation, issues }))).toEqual([
    ['__proto__', ['Bad']],
    ['constructor', ['Bad']],
  ])
})

test.each([null, undefined, 'Validation', { type: 'Validation' }, { ...validation, type: 'Late' }])(
  '%o has no field errors',
  (error) => {
    expect(fieldErrors(error)).toEqual({})
  },
)
