// @vitest-environment happy-dom
import { applyPatch, defineRows, matching } from 'result-query'
import { expect, test, vi } from 'vitest'
import { app } from './panel'

const lists = [
  { id: 'a', cards: [] },
  { id: 'b', cards: [] },
]

const WARNED = {
  'a family without where': [
    (one, more) => one.family({ a: [], b: [] }, more),
    /^result-query: a new row does not show in \["family"\], .*`where: \(row, input\) => …`/,
    { where: (_, input) => input === 'a' },
  ],
  'a matching without where': [
    (one, more) => one.rows.in(matching({ queryKey: one.query('todos', []).queryKey }), more),
    /\["todos"\], .*`where: \(row, input\) => …`/,
    { where: () => true },
  ],
  'nested lists': [
    (one, more) => one.view(lists, { at: '*.cards', ...more }),
    /\["list"\] at '\*\.cards', .*`where: \(row, input, holder\) => …`/,
    { where: (_row, _input, { id }) => id === 'a' },
  ],
  'pages whose end is not loaded': [
    (one, more) => one.pages([{ id: 1 }], more),
    /\["pages"\], .*`add: 'start'`/,
    { add: 'start' },
  ],
}

const shows = ({ client }) =>
  JSON.stringify(client.getQueriesData({}).map(([, data]) => data)).includes('-1')

test.each(Object.entries(WARNED))('%s: one warning says what to write', async (_, [add, said]) => {
  const one = app()
  add(one)
  for (const id of [-1, -2]) await one.edit(one.rows.draft({ id }))
  expect(shows(one)).toBe(false)
  expect(one.warnings()).toEqual([expect.stringMatching(said)])
})

test.each(Object.entries(WARNED))('%s: with that, the row shows', async (_, [add, , remedy]) => {
  const one = app()
  add(one, remedy)
  await one.edit(one.rows.draft({ id: -1 }))
  expect([shows(one), one.warnings()]).toEqual([true, []])
})

test.each(Object.entries(WARNED))('%s: `add: false` is a choice', async (_, [add]) => {
  const one = app()
  add(one, { add: false })
  await one.edit(one.rows.draft({ id: -1 }))
  expect(one.warnings()).toEqual([])
})

test('an edit that names no parent is told of `to`', async () => {
  const one = app()
  const board = one.query('board', lists)
  one.rows.in(board, { at: '*.cards', parent: defineRows().in(board) })
  await one.edit(one.rows.draft({ id: -1 }, { to: 'a' }))
  expect(one.warnings()).toEqual([])
  await one.edit(one.rows.draft({ id: -2 }))
  expect(one.warnings()).toEqual([expect.stringContaining('`{ to: parentId }`')])
})

test('each view has its own warning, for a put and a push too', async () => {
  const one = app()
  one.family({ a: [] }, {}, { name: 'first' })
  await one.edit(one.rows.put({ id: 1 }))
  one.family({ a: [] }, {}, { name: 'second' })
  applyPatch(one.client, one.rows.put({ id: 2 }))
  expect(one.warnings()).toEqual([
    expect.stringContaining('["first"]'),
    expect.stringContaining('["second"]'),
  ])
})

test.each([
  ['lists that nobody watches', (one) => one.family({ a: [] }, {}, { watched: false })],
  ['a family of single rows', (one) => one.family({ a: { id: 'a' } })],
  ['a family that is loading', (one) => one.family({ a: undefined })],
  [
    'a row that `where` leaves out',
    (one) => one.view(lists, { at: '*.cards', where: () => false }),
  ],
  ['an end that the app chose', (one) => one.pages([{ id: 1 }], { add: 'end' })],
  ['a place that `order` gives', (one) => one.pages([{ id: 1 }], { order: (a, b) => b.id - a.id })],
])('there is no warning for %s', async (_, add) => {
  const one = app()
  add(one)
  await one.edit(one.rows.draft({ id: -1 }))
  expect([shows(one), one.warnings()]).toEqual([false, []])
})

test('there is no warning for a row that is not new', async () => {
  const one = app()
  one.family({ a: [{ id: 1 }], b: [] })
  await one.edit(one.rows.put({ id: 1, done: true }))
  expect(one.warnings()).toEqual([])
})

test('in production, a push is made and nothing is said', () => {
  const one = app()
  const list = one.query('list', [])
  one.family({ a: [] })
  vi.stubGlobal('process', { env: { NODE_ENV: 'production' } })
  try {
    applyPatch(one.client, one.rows.in(list).put({ id: -1 }))
  } finally {
    vi.unstubAllGlobals()
  }
  expect([shows(one), one.warnings()]).toEqual([true, []])
})
