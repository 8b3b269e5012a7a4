import fc from 'fast-check'
import { combine, err, ok, partition } from 'result-query/result'
import { expect, test } from 'vitest'
import { anyResult, seeded } from './arbitraries.ts'

test('combine keeps the shape of a tuple or record', () => {
  expect(combine([ok(1), ok('a')])).toEqual(ok([1, 'a']))
  expect(combine({ count: ok(1), name: ok('a') })).toEqual(ok({ count: 1, name: 'a' }))
  expect(combine([])).toEqual(ok([]))
  expect(combine({})).toEqual(ok({}))
})

test('the first error wins, even a falsy one', () => {
  expect(combine([ok(1), err(0), err('Late')])).toEqual(err(0))
  expect(combine({ a: ok(1), b: err(null), c: err('Late') })).toEqual(err(null))
})

test('a key named __proto__ stays a key', () => {
  const { data } = combine({ ['__proto__']: ok({ admin: true }) })
  expect(Object.keys(data!)).toEqual(['__proto__'])
  expect(data).not.toHaveProperty('admin')
})

test('partition sorts an array, a record or any iterable in order', () => {
  const sorted = { data: [1, undefined], errors: [0] }
  expect(partition([ok(1), err(0), ok()])).toEqual(sorted)
  expect(partition({ a: ok(1), b: err(0), c: ok() })).toEqual(sorted)
  expect(partition(new Set([ok(1), err(0), ok()]).values())).toEqual(sorted)
})

test('combine agrees with partition, which loses nothing', () => {
  const law = fc.property(fc.array(anyResult, { maxLength: 5 }), (results) => {
    const { data, errors } = partition(results)
    expect(data.length + errors.length).toBe(results.length)
    expect(combine(results)).toEqual(errors.length ? err(errors[0]) : ok(data))
  })
  fc.assert(law, seeded)
})
