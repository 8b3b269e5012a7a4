import { err, ok } from 'result-query/result'
import { formatResult } from 'result-query/testing'
import { expect, test } from 'vitest'
import { oddValues } from '../errors/thrown.ts'

const row = { id: 1 }
const circular: Record<string, unknown> = {}
circular.self = circular

test.each([
  [ok(), 'Ok(undefined)'],
  [ok('a\nb'), 'Ok("a\\nb")'],
  [ok([1n, null, {}, () => {}]), 'Ok([1n, null, {}, [function]])'],
  [ok([row, row]), 'Ok([{ id: 1 }, { id: 1 }])'],
  [ok(circular), 'Ok({ self: [circular] })'],
  [ok(new Date(0)), 'Ok(Date(1970-01-01T00:00:00.000Z))'],
  [ok([new URL('app://tasks'), /a/]), 'Ok([app://tasks, /a/])'],
  [ok(new Map([['a', new Set([1])]])), 'Ok([["a", [1]]])'],
  [err(new TypeError('bug')), 'Err(TypeError: bug)'],
  [err(Object.assign(new Error('In use'), { code: 7 })), 'Err(Error: In use { code: 7 })'],
])('case %# is written on one line', (result, text) => {
  expect(formatResult(result)).toBe(text)
})

test.each(oddValues)('%s can be written', (_, value) => {
  expect(formatResult(err(value()))).toMatch(/^Err\(.+\)$/)
  expect(formatResult(value() as never)).toBe('no Result')
})
