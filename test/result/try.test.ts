import {
  err,
  isUnexpected,
  ok,
  ResultError,
  tryAsync,
  trySync,
  unwrapOrThrow,
} from 'result-query/result'
import { unwrapErr } from 'result-query/testing'
import { describe, expect, test } from 'vitest'
import { oddValues, throwing } from '../errors/thrown.ts'

const bug = new TypeError('bug')

describe.each([
  ['trySync', async (options: Parameters<typeof trySync>[0]) => trySync(options)],
  ['tryAsync', (options: Parameters<typeof tryAsync>[0]) => tryAsync(options)],
])('%s', (_, attempt) => {
  test('gives what try returns', async () => {
    expect(await attempt({ try: () => 0 })).toEqual(ok(0))
  })

  test('gives a throw as Unexpected', async () => {
    expect(await attempt({ try: throwing(bug) })).toStrictEqual(
      err({ type: 'Unexpected', name: 'Unexpected', message: 'bug', cause: bug }),
    )
  })

  test.each(oddValues)('keeps %s as the cause', async (_, value) => {
    const { error } = await attempt({ try: throwing(value()) })
    expect(isUnexpected(error) && Object.is(error.cause, value())).toBe(true)
  })

  test('lets catch name the error or recover', async () => {
    expect(await attempt({ try: throwing(bug), catch: (cause) => err(cause) })).toEqual(err(bug))
    expect(await attempt({ try: throwing(bug), catch: () => ok(1) })).toEqual(ok(1))
  })

  test('passes on what catch throws', async () => {
    await expect(attempt({ try: throwing(1), catch: throwing(bug) })).rejects.toBe(bug)
  })

  test('takes a catch that returns no Result as Unexpected', async () => {
    const { error } = await attempt({ try: throwing(bug), catch: () => 'Late' as never })
    expect(error).toMatchObject({ type: 'Unexpected', cause: 'Late' })
    expect(error).toHaveProperty('message', expect.stringContaining('Expected a Result'))
  })

  test('takes another call’s declared error as Unexpected', async () => {
    const { error } = await attempt({ try: () => unwrapOrThrow(err('Late')) })
    expect(error).toMatchObject({ type: 'Unexpected', cause: expect.any(ResultError) })
  })

  test('never wraps an Unexpected in another', async () => {
    const first = unwrapErr(trySync({ try: throwing(bug) }))
    expect((await attempt({ try: throwing(first) })).error).toBe(first)
    expect((await attempt({ try: throwing(new ResultError(first)) })).error).toBe(first)
  })
})

test('tryAsync awaits try and catch', async () => {
  expect(await tryAsync({ try: async () => 1 })).toEqual(ok(1))
  expect(await tryAsync({ try: () => Promise.reject(bug), catch: async () => err(0) })).toEqual(
    err(0),
  )
})

test.each([[bug], [{ type: 'NotFound' }], ['Unexpected'], [null], [undefined]])(
  '%o is not an Unexpected',
  (value) => {
    expect(isUnexpected(value)).toBe(false)
  },
)
