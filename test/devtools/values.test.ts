import { expect, test } from 'vitest'
import { diff } from '../../src/devtools/diff'
import { preview } from '../../src/devtools/preview'

const circle = () => {
  const value = { n: 1 }
  return Object.assign(value, { self: value })
}
const form = new FormData()
form.set('title', 'a')

test.each([
  [undefined, 'undefined'],
  [[1n, null, () => {}, {}, []], '[1n, null, function, {}, []]'],
  [[new Date(0), new Date(NaN)], '[1970-01-01T00:00:00.000Z, Invalid Date]'],
  [new Map([[1, new Set(['a'])]]), '{ 1: ["a"] }'],
  [form, '{ title: "a" }'],
  [new Uint8Array(9), '(9 bytes)'],
  [circle(), '{ n: 1, self: { n: 1, self: { n: 1, self: { n: 1, self: { … } } } } }'],
  [Object.defineProperty({}, 'a', { enumerable: true, get: () => JSON.parse('') }), '(unreadable)'],
])('value %# is shown on one line', (value, text) => {
  expect(preview(value)).toBe(text)
})

test('a preview reads only what it shows', () => {
  const read = new Set()
  const rows = Array.from({ length: 10_000 }, (_, id) => ({
    get id() {
      return read.add(id).size
    },
  }))
  expect(preview(rows, 30)).toBe('[{ id: 1 }, { id: 2 }, { id: …')
  expect(read.size).toBeLessThan(5)
})

const byId = (...ids) => ids.map((id) => ({ id }))

test.each([
  ['equal data', { at: new Date(0), rows: byId(1) }, { at: new Date(0), rows: byId(1) }, []],
  ['dates', new Date(0), new Date(1), ['changed ']],
  ['fields', { a: 1, b: 1 }, { b: 2, c: 1 }, ['removed a', 'changed b', 'added c']],
  ['a row moved down', byId(1, 2, 3, 4), byId(2, 3, 4, 1), ['moved [id 1]']],
  ['a row moved up', byId(1, 2, 3, 4), byId(1, 4, 2, 3), ['moved [id 4]']],
  ['an item put first', ['a', 'b'], ['c', 'a', 'b'], ['added [0]']],
  ['an item taken out', ['a', 'b', 'c'], ['a', 'c'], ['removed [1]']],
  ['ids that repeat', byId(1, 1), byId(1, 2), ['changed [1].id']],
  ['data that refers to itself', circle(), Object.assign(circle(), { n: 2 }), ['changed n']],
])('the differences of %s', (_, confirmed, shown, expected) => {
  expect(diff(confirmed, shown, [['id']]).map(({ kind, path }) => `${kind} ${path}`)).toEqual(
    expected,
  )
})
