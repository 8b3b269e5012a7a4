// The log as plain functions: events in, values out.
import { describe, expect, test } from 'vitest'
import { copySeen, doubtOf } from '../../src/rows/log/copies'
import { called, draftSaved, drop, entryOf, passed, pushed } from '../../src/rows/log/events'
import { createLog } from '../../src/rows/log/Log'
import { meet, newIds } from '../../src/rows/log/newRows'
import { edited, isRemoved, valueOf } from '../../src/rows/log/values'

const row = (fields) => ({ id: 1, title: 'Old', votes: 0, ...fields })
const VOTE = { kind: 'compute', compute: ({ votes }) => ({ votes: votes + 1 }) }
const rename = (title) => ({ kind: 'set', row: { title } })

/** A log with the row 1, and a clock that goes on at each event. */
function logOf(first = row(), versionField) {
  const log = createLog(versionField)
  const entry = entryOf(log, 1)
  let now = 0
  if (first) copySeen(log, entry, first, { readAt: 0, seenAt: 0 })
  return {
    log,
    entry,
    tick: () => ++now,
    call: (edit, of = entry, order = now + 1) => called(log, of, edit, order, ++now),
    save: (change) => (change.savedAt = ++now),
    see: (copy, readAt = ++now) => copySeen(log, entry, copy, { readAt, seenAt: ++now }),
    push: (edit) => pushed(log, entry, edit, ++now),
  }
}

test('edits apply in the order of their calls, and a refused one leaves', () => {
  const { log, entry, call } = logOf()
  const last = call(rename('Last'), entry, 9)
  call(rename('First'), entry, 2)
  expect(valueOf(entry).title).toBe('Last')
  drop(log, (change) => change === last)
  expect(valueOf(entry).title).toBe('First')
  drop(log, () => true)
  expect([log.changes, log.entries.size]).toEqual([[], 0])
})

describe('a copy that was read after an edit was saved', () => {
  test('does not get it again', () => {
    const { entry, call, save, see } = logOf()
    save(call(VOTE))
    see(row({ votes: 1 }))
    expect(valueOf(entry).votes).toBe(1)
  })

  test.each([
    ['Mine', 'Mine'],
    ['A teammate’s', 'Earlier'],
  ])('with the title "%s" gives "%s" under an earlier call', (title, shown) => {
    const { call, save, tick } = logOf()
    const changes = [call(rename('Earlier')), call(rename('Mine'))]
    save(changes[1])
    const copy = { row: row({ title }), readAt: tick() }
    expect(changes.reduce((value, change) => edited(value, change, copy), copy.row).title).toBe(
      shown,
    )
  })
})

test('a copy that may hold a function edit is in doubt, and is not the base', () => {
  const { entry, call, save, see, tick } = logOf()
  const readAt = tick()
  const voted = call(VOTE)
  save(voted)
  see(row({ votes: 1 }), readAt)
  expect([entry.base.row, valueOf(entry).votes]).toEqual([row(), 1])
  const doubts = [
    [0, 1],
    [1, 9],
    [8, 9],
  ].map(([read, seenAt]) => doubtOf(entry, { readAt: read, seenAt }))
  expect(doubts).toEqual([undefined, voted, undefined])
})

test.each([
  ['version', 'New'],
  [undefined, 'Read later'],
])('with the version field %s, the base is "%s", and has the later readAt', (field, title) => {
  const { entry, see } = logOf(row({ version: 1 }), field)
  see(row({ title: 'Read later', version: 2 }), 7)
  see(row({ title: 'New', version: 3 }), 5)
  expect(entry.base).toMatchObject({ row: { title }, readAt: 7 })
})

test('a push keeps the readAt of the copy before it', () => {
  const { entry, call, save, see, push } = logOf()
  save(call(VOTE))
  push({ kind: 'put', row: row({ votes: 5 }) })
  expect(valueOf(entry).votes).toBe(1)
  see(row({ votes: 1 }))
  push({ kind: 'put', row: row({ votes: 5 }) })
  expect(valueOf(entry).votes).toBe(5)
})

test('with no base, a row starts from its put', () => {
  const { entry, call, save, see } = logOf(null)
  save(call({ kind: 'put', row: row() }))
  call(VOTE)
  see(row({ votes: 1 }))
  expect(valueOf(entry).votes).toBe(1)
})

test('ids that are met after a pending draft’s call are new, and its changes go to its saved id', () => {
  const { log, call, save, tick } = logOf()
  meet(log, [1], 0)
  const draft = call({ kind: 'draft', row: row({ id: -1 }) }, entryOf(log, -1))
  call(VOTE, draft.entry)
  meet(log, [1, 7, 8], tick())
  expect(newIds(log)).toEqual([7, 8])
  save(draft)
  draftSaved(log, draft, entryOf(log, 7), row({ id: 7 }))
  expect([newIds(log), [...log.entries.keys()]]).toEqual([[], [7]])
  expect(valueOf(draft.entry)).toEqual(row({ id: 7, votes: 1 }))
})

test('changes that are passed go into the base, and a removal is remembered', () => {
  const { log, entry, call, save, tick } = logOf()
  save(call(VOTE))
  const removal = call({ kind: 'remove' })
  passed(log, (change) => change !== removal, tick())
  expect([entry.base.row.votes, entry.changes]).toEqual([1, [removal]])
  save(removal)
  passed(log, () => true, tick())
  expect([log.entries.size, isRemoved(log, 1, [])]).toEqual([0, true])
})
