import { err } from 'result-query/result'
import { createActionFactory, toResponse } from 'result-query/server'
import { unwrapErr } from 'result-query/testing'
import { describe, expect, test, vi } from 'vitest'

describe.each([
  [
    'an action',
    (error, onUnexpected) =>
      unwrapErr(createActionFactory({ onUnexpected })({ handler: () => err(error) })()),
  ],
  ['toResponse', (error, onUnexpected) => toResponse(err(error), { onUnexpected }).json()],
])('UndoFailed through %s', (_, send) => {
  const sent = { type: 'UndoFailed', message: 'Could not undo' }

  test('goes out without its cause, which is reported', async () => {
    const onUnexpected = vi.fn()
    const cause = { error: { type: 'Declined' }, failures: [new Error('secret')] }
    expect(await send({ ...sent, cause }, onUnexpected)).toStrictEqual(sent)
    expect(onUnexpected).toHaveBeenCalledExactlyOnceWith(cause, expect.any(String))
  })

  test('is an ordinary declared error where it has no cause', async () => {
    const onUnexpected = vi.fn()
    expect(await send(sent, onUnexpected)).toStrictEqual(sent)
    expect(onUnexpected).not.toHaveBeenCalled()
  })
})
