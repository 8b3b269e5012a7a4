import { err, ok, type Result } from 'result-query/result'
import { expectErr, expectOk, unwrapErr, unwrapOk } from 'result-query/testing'
import { expect, test } from 'vitest'
import { thrownBy } from '../errors/thrown.ts'

const late: Result<number, { type: string }> = err({ type: 'Late' })

test.each([0, '', null, undefined])('the right side passes and gives %o', async (value) => {
  expect(unwrapOk(ok(value))).toBe(value)
  expect(unwrapErr(err(value))).toBe(value)
  await expect(unwrapOk(Promise.resolve(ok(value)))).resolves.toBe(value)
  await expect(unwrapErr(Promise.resolve(err(value)))).resolves.toBe(value)
})

test('the wrong side throws, showing what came', async () => {
  expect(() => expectOk(late)).toThrow('Expected Ok, got Err({ type: "Late" })')
  expect(() => expectErr(ok(1))).toThrow('Expected Err, got Ok(1)')
  expect(() => unwrapOk(late)).toThrow('Expected Ok')
  expect(() => unwrapErr(ok(1))).toThrow('Expected Err')
  await expect(unwrapOk(Promise.resolve(late))).rejects.toThrow('Expected Ok')
  await expect(unwrapErr(Promise.resolve(ok(1)))).rejects.toThrow('Expected Err')
})

test('the error is the cause, so that a runner prints its stack', () => {
  expect(thrownBy(() => expectOk(late))).toHaveProperty('cause', late.error)
})

test('a tag must match', () => {
  expectErr(late, 'Late')
  expect(() => expectErr(late, 'Gone')).toThrow('Expected Err "Gone", got Err({ type: "Late" })')
  expect(() => expectErr(late, '')).toThrow('Expected Err ""')
})

test('a forgotten await and a value that is no Result are named', () => {
  expect(() => expectOk(Promise.resolve(ok()) as never)).toThrow('got a promise: await it first')
  expect(() => expectErr(undefined as never)).toThrow('Expected Err, got no Result')
})
