import { err, ok, recover } from 'result-query/result'
import { expect, test, vi } from 'vitest'

test.each([
  'NotFound',
  { type: 'NotFound' },
  { _tag: 'NotFound' },
  { name: 'NotFound' },
  Object.assign(new Error('Gone'), { code: 'NotFound' }),
])('the handler for the tag of %o gets that very error', (error) => {
  expect(recover(err(error), { NotFound: ok }).data).toBe(error)
})

test('a success and an error without a handler come back as they are', () => {
  const NotFound = vi.fn()
  for (const result of [ok('NotFound'), err('Late'), err(null), err(404), err({})]) {
    expect(recover(result, { NotFound, undefined: NotFound, Late: undefined })).toBe(result)
  }
  expect(NotFound).not.toHaveBeenCalled()
})

test("a handler's own Err is not handled again", () => {
  expect(recover(err('A'), { A: () => err('B'), B: () => ok() })).toEqual(err('B'))
})

test.each(['constructor', 'toString', '__proto__'])('the tag %s finds no handler', (type) => {
  expect(recover(err({ type }), {})).toEqual(err({ type }))
})

test('a promise gives a promise, and its handler may be async', async () => {
  const recovered = recover(Promise.resolve(err('Late')), { Late: async () => ok(0) })
  await expect(recovered).resolves.toEqual(ok(0))
})

test('what a handler throws, and a rejection, are passed on', async () => {
  const bug = new Error('Bug')
  const crash = () => {
    throw bug
  }
  expect(() => recover(err('Late'), { Late: crash })).toThrow(bug)
  await expect(recover(Promise.reject(bug), { Unexpected: ok })).rejects.toBe(bug)
})
