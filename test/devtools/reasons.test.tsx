// @vitest-environment happy-dom
import { act } from '@testing-library/react'
import { defineRows, err, patch } from 'result-query'
import { expect, test, vi } from 'vitest'
import { REASONS } from '../../src/devtools/reasons'
import { settle } from '../support/async'
import { app, look, textOf } from './panel'

const row = (id, fields) => ({ id, votes: 0, ...fields })
const vote = ({ votes }) => ({ votes: votes + 1 })
const lists = () => [
  { id: 'a', cards: [row(1)] },
  { id: 'b', cards: [] },
]

/** What the panel says of an edit, in each of its views. */
function verdictsOf({ client }, label) {
  const edits = Array.from(look(client, 'Edits').querySelector('ul').children)
  const edit = edits.findLast((one) => one.querySelector('strong').textContent === label)
  return Array.from(edit.querySelectorAll('.rqd-verdict'), textOf)
}

function nested(one, options) {
  const board = one.query('board', lists())
  const parents = defineRows().in(board)
  one.rows.in(board, { at: '*.cards', parent: parents, ...options })
  return parents
}

/** For each reason: the way into that state, the edit to look at, and what the panel must say. */
const CASES = {
  shown: [
    (one) => (one.view([row(1)]), one.edit(one.rows.update(1, { votes: 5 }))),
    'update 1',
    /^shown list$/,
  ],
  takenOut: [
    (one) => (one.view([row(1)]), one.edit(one.rows.remove(1))),
    'remove 1',
    /^shown list It takes the row out/,
  ],
  confirmed: [
    async (one) => {
      const list = one.view([row(1)])
      one.view([row(1)])
      await one.edit(one.rows.update(1, { title: 'first' }))
      const end = await one.edit(one.rows.put(row(2)))
      await end()
      await one.refetch(list)([row(1), row(2)])
    },
    'put 2',
    /^shown list The confirmed data has it/,
  ],
  otherRow: [
    (one) => (one.view(row(2)), one.view([row(1)]), one.edit(one.rows.update(1, vote))),
    'update 1',
    /^not here list The query holds another row/,
  ],
  notHere: [
    (one) => (one.view([row(2)]), one.view([row(1)]), one.edit(one.rows.update(1, vote))),
    'update 1',
    /^not here list The row is not in this list/,
  ],
  filtered: [
    (one) => (one.view([], { where: ({ done }) => done }), one.edit(one.rows.draft(row(-1)))),
    'draft -1',
    /^not here list The view’s where leaves the row out/,
  ],
  otherParent: [
    (one) => (nested(one), one.edit(one.rows.draft(row(-1), { to: 'z' }))),
    'draft -1',
    /^not here board at \*\.cards The row belongs to a parent/,
  ],
  notInResponse: [
    async (one) => {
      const list = one.view([])
      one.view([])
      await (
        await one.edit(one.rows.put(row(2)))
      )()
      await one.refetch(list)([])
    },
    'put 2',
    /^not here list A response from after the edit was saved lacks the row/,
  ],
  notCached: [
    (one) => (one.family({}), one.edit(one.rows.draft(row(-1)))),
    'draft -1',
    /^not here family No query of this view is in the cache/,
  ],
  noData: [
    (one) => (one.view(undefined), one.edit(one.rows.draft(row(-1)))),
    'draft -1',
    /^not shown list The query has no data yet/,
  ],
  noList: [
    (one) => (one.view({ results: [] }, { at: 'items' }), one.edit(one.rows.draft(row(-1)))),
    'draft -1',
    /^not shown list at items The view’s at leads to no list/,
  ],
  unknownRow: [
    (one) => (one.view([row(1)]), one.edit(one.rows.update(7, vote))),
    'update 7',
    /^not shown list No query holds a row with this id/,
  ],
  noWhere: [
    (one) => (one.family({ a: [], b: [] }), one.edit(one.rows.draft(row(-1)))),
    'draft -1',
    /^not shown family › \{ input: "a" \}, family › \{ input: "b" \} This is a family without where/,
  ],
  noAdd: [
    (one) => (one.family({ a: [] }, { add: false }), one.edit(one.rows.draft(row(-1)))),
    'draft -1',
    /The view’s add is false/,
  ],
  noFill: [
    (one) => (one.view([], { fill: false }), one.edit(one.rows.draft(row(-1)))),
    'draft -1',
    /^not shown list The view has fill: false/,
  ],
  whichList: [
    (one) => (one.view(lists(), { at: '*.cards' }), one.edit(one.rows.draft(row(-1)))),
    'draft -1',
    /several lists, and no where picks one/,
  ],
  whichParent: [
    (one) => (nested(one), one.edit(one.rows.draft(row(-1)))),
    'draft -1',
    /The edit names no parent/,
  ],
  notLoaded: [
    (one) => (one.pages([row(1)]), one.edit(one.rows.draft(row(-1)))),
    'draft -1',
    /^not shown pages Its place is on a page that is not loaded/,
  ],
  singleRow: [
    (one) => (one.view(row(1)), one.edit(one.rows.remove(1))),
    'remove 1',
    /^not shown list A view of a single row keeps it/,
  ],
  ignoresMove: [
    (one) => (one.view([row(1), row(2)]), one.edit(one.rows.move(2, { before: 1 }))),
    'move 2',
    /^not shown list A view follows before only with order: 'manual'/,
  ],
  noAnchor: [
    (one) => (one.view([row(1)], { order: 'manual' }), one.edit(one.rows.move(1, { before: 9 }))),
    'move 1',
    /^not shown list The row that before names is not in this list/,
  ],
  refusedDraft: [
    async (one) => {
      const end = await one.edit(nested(one).draft({ id: 'new', cards: [] }))
      await one.edit(one.rows.move(1, { to: 'new' }))
      await end(err('No'))
    },
    'move 1',
    /into a draft that was not saved/,
  ],
  removed: [
    (one) => (one.view([row(1)]), one.edit(one.rows.update(1, vote), one.rows.remove(1))),
    'update 1',
    /^not shown list Another edit takes the row out/,
  ],
  overwritten: [
    async (one) => {
      one.view([row(1)])
      for (const votes of [1, 2]) await one.edit(one.rows.update(1, { votes }))
    },
    'update 1',
    /^not shown list A later edit sets the same fields/,
  ],
  threw: [
    async (one) => {
      vi.spyOn(console, 'error').mockImplementation(() => {})
      const list = one.view([row(1, { tags: [] })], { where: ({ tags }) => tags.length < 9 })
      await one.edit(one.rows.update(1, { votes: 1 }))
      await one.refetch(list)([row(1)])
    },
    'update 1',
    /^not shown list The edit, or a function of the view, threw/,
  ],
}

test('each reason has a case', () => {
  expect(Object.keys(CASES).sort()).toEqual(Object.keys(REASONS).sort())
})

test.each(Object.entries(CASES))(
  'the panel gives the reason %s',
  async (_, [enter, edit, said]) => {
    const one = app()
    await enter(one)
    await settle()
    expect(verdictsOf(one, edit)[0]).toMatch(said)
  },
)

test('a row that an update filters out is taken out, and enters the other list', async () => {
  const one = app()
  const where = (task, status) => task.status === status
  one.family({ todo: [row(1, { status: 'todo' })], done: [], idea: [] }, { where })
  await one.edit(one.rows.update(1, { status: 'done' }))
  expect(verdictsOf(one, 'update 1')).toEqual([
    'shown family › { input: "todo" } It takes the row out of this list.',
    'shown family › { input: "done" }',
    'not here family › { input: "idea" } The view’s where leaves the row out.',
  ])
})

test('many queries with one reason make one line', async () => {
  const one = app()
  one.family(Object.fromEntries(Array.from({ length: 20 }, (_, id) => [id, row(id)])))
  await one.edit(one.rows.update(19, vote))
  expect(verdictsOf(one, 'update 19')).toEqual([
    expect.stringContaining('"2" } and 16 more The query holds another row'),
    'shown family › { input: "19" }',
  ])
})

test.each([
  ['a draft', (_one, parents) => parents.draft({ id: 'new', cards: [] })],
  [
    'a patch',
    (one) =>
      patch(one.defineQuery({ queryKey: ['board'], queryFn: one.load }), (all) => [
        ...all,
        { id: 'new', cards: [] },
      ]),
  ],
])('a row shows in a parent that only %s has added', async (_, addParent) => {
  const one = app()
  await one.edit(addParent(one, nested(one)))
  await one.edit(one.rows.draft(row(-1), { to: 'new' }))
  expect(verdictsOf(one, 'draft -1')).toEqual(['shown board at *.cards'])
})

test.each([
  ['to the end', { before: null }, []],
  ['before a row', { before: 1 }, []],
  ['before a row that is removed later', { before: 1 }, [1]],
])('a move %s shows', async (_, place, removed) => {
  const one = app()
  one.view([row(1), row(2), row(3)], { order: 'manual' })
  await one.edit(one.rows.move(2, place), ...removed.map((id) => one.rows.remove(id)))
  expect(verdictsOf(one, 'move 2')).toEqual(['shown list'])
})

test('a reason follows an edit that changes no data', async () => {
  const one = app()
  one.view([row(1)])
  const end = await one.edit(one.rows.update(1, { votes: 1 }))
  await one.edit(one.rows.update(1, { votes: 2 }))
  expect(verdictsOf(one, 'update 1')).toEqual([expect.stringContaining('A later edit')])
  await act(() => end(err('No')))
  await act(() => one.edit(one.rows.update(7, vote)))
  expect(verdictsOf(one, 'update 1')).toEqual(['shown list'])
  expect(verdictsOf(one, 'update 7')).toEqual([expect.stringContaining('No query holds')])
})

test('an edit of a table without views says so', async () => {
  const one = app()
  await one.edit(one.rows.draft(row(-1)))
  expect(textOf(look(one.client, 'Edits'))).toContain('Its table has no view.')
})
