import { err, isErr, isOk, ok } from 'result-query/result'
import { expect, test } from 'vitest'

test('ok and err build plain data', () => {
  expect(ok(1)).toStrictEqual({ ok: true, data: 1, error: null })
  expect(ok()).toStrictEqual({ ok: true, data: undefined, error: null })
  expect(err('Late')).toStrictEqual({ ok: false, data: null, error: 'Late' })
})

test.each([0, '', null, undefined, false, NaN])('the flag decides for %o', (falsy) => {
  expect([isOk(ok(falsy)), isErr(ok(falsy))]).toEqual([true, false])
  expect([isOk(err(falsy)), isErr(err(falsy))]).toEqual([false, true])
})

test('a Result crosses JSON and structuredClone', () => {
  for (const result of [ok({ tags: ['a'] }), err({ type: 'Late', by: 2 })]) {
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result)
    expect(structuredClone(result)).toStrictEqual(result)
  }
})
