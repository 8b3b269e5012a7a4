import { err, fromUnion, ok } from 'result-query/result'
import { expect, test } from 'vitest'

const isError = (value: unknown) => value instanceof Error

test('the guard picks the side', () => {
  const failure = new RangeError('Not a port')
  expect(fromUnion(failure, isError)).toEqual(err(failure))
  expect(fromUnion(8080, isError)).toEqual(ok(8080))
})

test.each([0, '', null, undefined])('%o is data unless the guard says otherwise', (value) => {
  expect(fromUnion(value, isError)).toEqual(ok(value))
  expect(fromUnion(value, (given): given is typeof value => given === value)).toEqual(err(value))
})
