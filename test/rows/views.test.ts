// Views as plain functions: data in, data out.
import { expect, test } from 'vitest'
import { removeRow, updateRow } from '../../src/rows/views/placeRow'
import { putBack } from '../../src/rows/views/putBack'
import { share } from '../../src/rows/views/share'
import { findRow, idsIn, openSheet } from '../../src/rows/views/Sheet'
import { whyNot } from '../../src/rows/views/whyNot'

const FLAT = { idField: 'id', listPath: [], itemPath: [], add: 'end', reaches: () => true }
const NESTED = {
  ...FLAT,
  listPath: ['*', 'cards'],
  parentIdField: 'id',
  manual: true,
  count: ['*', 'count'],
}

const rowsOf = (ids) => ids.split('').map((id) => ({ id }))
const boardOf = (...lists) =>
  lists.map((ids, id) => ({ id, cards: rowsOf(ids), count: ids.length }))
const frozen = (data) => JSON.parse(JSON.stringify(data), (_, value) => Object.freeze(value))

test('a sheet finds rows in every page, by search and by index alike', () => {
  const pages = ['abcdefgh', 'ijklmnop'].map((ids) => ({ items: [null, ...rowsOf(ids)] }))
  const sheet = openSheet({ ...FLAT, listPath: ['items'] }, { pages, pageParams: [0, 1] })
  removeRow(sheet, 'b')
  const found = 'abcdefghijklmnopz'.split('').map((id) => (findRow(sheet, id) ? id : '-'))
  expect(found.join('')).toBe('a-cdefghijklmnop-')
  expect([idsIn(sheet).length, sheet.lists.length]).toEqual([15, 1])
})

test('changes copy what is around them, and nothing else', () => {
  const data = frozen(boardOf('ab', 'c', 'd'))
  const sheet = openSheet(NESTED, data)
  updateRow(sheet, 'a', (row) => row, { to: 1, before: 'c' })
  expect(sheet.data).toEqual(boardOf('b', 'ac', 'd'))
  expect(sheet.data[2]).toBe(data[2])
  expect(sheet.data[1].cards[0]).toBe(data[0].cards[0])
})

test('an update that changes no value leaves the data as it is', () => {
  const data = [{ id: 'a', tags: ['x'] }]
  const sheet = openSheet(FLAT, data)
  updateRow(sheet, 'a', structuredClone)
  expect(sheet.data).toBe(data)
})

test.each([
  ['shown', FLAT, { isNew: true }],
  ['shown', { ...FLAT, where: ({ open }) => open }, { fields: { open: true } }],
  ['notNew', { ...FLAT, where: ({ open }) => open }, { fields: { title: 'New' } }],
  ['filtered', { ...FLAT, where: () => false }, { isNew: true }],
  ['noAdd', { ...FLAT, add: false }, { isNew: true }],
  ['noFill', { ...FLAT, fill: false }, { isNew: true }],
  ['notLoaded', { ...FLAT, reaches: (side) => side === 'start' }, { isNew: true }],
  ['whichList', NESTED, { isNew: true }],
  ['otherParent', NESTED, { isNew: true, to: 9 }],
])('a missing row is %s, in case %#', (verdict, shape, arrival) => {
  const sheet = openSheet(shape, shape === NESTED ? boardOf('a', '') : rowsOf('a'))
  expect(whyNot(sheet, { id: 'n', open: true }, { fields: {}, ...arrival }) ?? 'shown').toBe(
    verdict,
  )
  expect(!!findRow(sheet, 'n')).toBe(verdict === 'shown')
})

test.each([
  ['bc', ['ad', 'bec'], ['abcd', 'e']],
  ['a', ['bxcd', 'ea'], ['abxcd', 'e']],
  ['c', ['xad', 'e'], ['xacd', 'e']],
  ['x', ['abcd', 'xe'], ['abcd', 'xe']],
])('the rows %s of %o are put back as %o', (ids, now, expected) => {
  const sheet = openSheet(NESTED, boardOf(...now))
  putBack(sheet, openSheet(NESTED, boardOf('abcd', 'e')), ids.split(''))
  expect(sheet.data).toEqual(boardOf(...expected))
})

test('sharing goes by id, and gives the old data where all is equal', () => {
  const old = { rows: rowsOf('abcd'), meta: { page: 1 }, tags: ['x'] }
  const shared = share(old, { ...structuredClone(old), rows: rowsOf('xdbc') })
  expect(shared.rows.map((row) => old.rows.indexOf(row))).toEqual([-1, 3, 1, 2])
  expect(shared.meta).toBe(old.meta)
  expect(share(old, structuredClone(old))).toBe(old)
})
