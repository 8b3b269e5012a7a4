import assert from 'node:assert/strict'
import { test } from 'node:test'
import { judge } from './judge.ts'
import { blank, type Edit, type Visible } from './oracle.ts'
import type { Recording } from './play.ts'
import { TITLES } from './schedules.ts'
import type { Made } from './Server.ts'

const RIGHT = { endsWrong: false, everWrong: false, wrongOrLate: false }
const LATE = { ...RIGHT, wrongOrLate: true }
const WRONG = { ...LATE, everWrong: true }
const ENDS_WRONG = { ...WRONG, endsWrong: true }

const start = TITLES.map(blank)
const withA = (fields: Partial<Visible>) => [{ ...blank('A'), ...fields }, ...start.slice(1)]
const votes = (votes: number) => withA({ votes })
const note = (note: string) => withA({ note })
const withNew = (fields?: Partial<Visible>) => [...start, { ...blank('N'), ...fields }]

const VOTE: Edit = { kind: 'vote', title: 'A' }
const ADD: Edit = { kind: 'add', title: 'N' }
const setNote = (note: string): Edit => ({ kind: 'update', title: 'A', fields: { note } })

const saved = (at: number, edit: Edit): Made => ({
  at,
  edit,
  up: 100,
  down: 100,
  refused: false,
  sent: true,
})
const refused = (at: number, edit: Edit): Made => ({
  ...saved(at, edit),
  refused: true,
  refusal: { decidedAt: at + 100, arrivedAt: at + 200 },
})

/** Gives a function that judges screens, by the times from which they show. */
const given =
  (made: Made[], end: Visible[], more?: Partial<Recording['schedule']>) =>
  (screens: Record<number, Visible[]>) =>
    judge({
      made,
      saved: end,
      schedule: { actions: made, reads: [], ...more },
      frames: Object.entries({ 0: start, ...screens }).map(([at, tasks]) => ({
        at: Number(at),
        tasks,
      })),
    })

await test('a change shows within a frame, once, and stays', () => {
  const verdict = given([saved(100, VOTE)], votes(1))
  assert.deepEqual(verdict({ 119: votes(1) }), RIGHT)
  assert.deepEqual(verdict({ 120: votes(1) }), WRONG)
  assert.deepEqual(verdict({ 80: votes(1) }), WRONG)
  assert.deepEqual(verdict({ 100: votes(1), 300: votes(2), 320: votes(1) }), WRONG)
  assert.deepEqual(verdict({ 100: votes(1), 300: votes(0), 320: votes(1) }), WRONG)
  assert.deepEqual(verdict({ 100: votes(1), 300: votes(0) }), ENDS_WRONG)
})

await test('a value that is replaced within its frame is not seen', () => {
  const verdict = given([saved(100, VOTE)], votes(1))
  assert.deepEqual(verdict({ 100: votes(1), 300: votes(2), 305: votes(1) }), RIGHT)
})

await test('a refused change goes between the decision and a refetch after the response', () => {
  const verdict = given([refused(100, VOTE)], start)
  assert.deepEqual(verdict({ 100: votes(1), 180: start }), WRONG)
  assert.deepEqual(verdict({ 100: votes(1), 200: start }), RIGHT)
  assert.deepEqual(verdict({ 100: votes(1), 600: start }), RIGHT)
  assert.deepEqual(verdict({ 100: votes(1), 620: start }), LATE)
  assert.deepEqual(verdict({ 100: votes(1) }), ENDS_WRONG)
})

await test('a rollback leaves other changes alone', () => {
  const verdict = given([refused(100, VOTE), saved(140, VOTE)], votes(1))
  assert.deepEqual(verdict({ 100: votes(1), 140: votes(2), 300: votes(1) }), RIGHT)
  assert.deepEqual(verdict({ 100: votes(1), 140: votes(2), 300: start, 400: votes(1) }), WRONG)
})

await test('the later of two edits of a field wins', () => {
  const verdict = given([saved(100, setNote('1')), saved(140, setNote('2'))], note('2'))
  assert.deepEqual(verdict({ 100: note('1'), 140: note('2') }), RIGHT)
  assert.deepEqual(
    verdict({ 100: note('1'), 140: note('2'), 300: note('1'), 340: note('2') }),
    WRONG,
  )
})

await test('a new row shows once, in any place', () => {
  const verdict = given([saved(100, ADD)], withNew())
  assert.deepEqual(verdict({ 100: withNew(), 300: withNew().toReversed() }), RIGHT)
  assert.deepEqual(
    verdict({ 100: withNew(), 200: [...withNew(), blank('N')], 300: withNew() }),
    WRONG,
  )
})

await test('an edit of a draft shows though it is not sent, and goes with a refused draft', () => {
  const waiting = { ...saved(140, { kind: 'vote', title: 'N' }), sent: undefined }
  const verdict = given([refused(100, ADD), waiting], start)
  assert.deepEqual(verdict({ 100: withNew(), 140: withNew({ votes: 1 }), 300: start }), RIGHT)
  assert.deepEqual(verdict({ 100: withNew(), 300: start }), WRONG)
})

await test('a teammate’s change has a poll and two reads to show', () => {
  const verdict = given([], withNew(), { pollEvery: 400, teammate: [{ at: 100, edit: ADD }] })
  assert.deepEqual(verdict({ 1100: withNew() }), RIGHT)
  assert.deepEqual(verdict({ 1120: withNew() }), LATE)
  assert.deepEqual(verdict({}), ENDS_WRONG)
})
