import assert from 'node:assert/strict'
import { test } from 'node:test'
import { judge, type Made } from './judge.ts'

const change = { kind: 'move', id: 'A', to: 'middle', before: 'E' } as const
const [BEFORE, AFTER] = ['AD|BE|CF', 'D|BAE|CF']

function faults(refusal: Made['refusal'], frames: Record<number, string>): string[] {
  const verdict = judge({
    made: [{ at: 100, change, refusal }],
    frames: Object.entries(frames).map(([at, text]) => ({ at: Number(at), text })),
    saved: refusal ? BEFORE : AFTER,
  })
  return Object.entries(verdict).flatMap(([key, isSo]) => (isSo ? [key] : []))
}

const refusal = { decidedAt: 200, arrivedAt: 300 }

void test('a move that shows at once and stays is right', () => {
  assert.deepEqual(faults(undefined, { 0: BEFORE, 119: AFTER, 900: AFTER }), [])
})

void test('a card that jumps back, or is in the wrong place of its list, is wrong', () => {
  for (const text of [BEFORE, 'D|BEA|CF']) {
    const found = faults(undefined, { 119: AFTER, 219: text, 900: AFTER })
    assert.deepEqual(found, ['everWrong', 'wrongOrLate'])
  }
})

void test('a refused move has 300 ms to go', () => {
  assert.deepEqual(faults(refusal, { 599: AFTER, 619: BEFORE }), [])
  assert.deepEqual(faults(refusal, { 619: AFTER, 639: BEFORE }), ['wrongOrLate'])
  assert.deepEqual(faults(refusal, { 619: AFTER }), ['endsWrong', 'everWrong', 'wrongOrLate'])
})
