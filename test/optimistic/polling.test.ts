// @vitest-environment happy-dom
import { focusManager } from '@tanstack/react-query'
import { applyPatch, ok, patch } from 'result-query'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { board } from './board'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => {
  vi.useRealTimers()
  focusManager.setFocused(undefined)
})

/** How often a list that polls each second is fetched, in 3.5 s with a write every 100 ms. */
async function pollsUnder(write, options) {
  const queryFn = vi.fn(() => ok(['a']))
  const query = { queryFn, refetchInterval: 1000, ...options }
  const app = board({ query, change: { repeatable: options?.repeatable ?? true } })
  app.watch(app.list.options)
  for (let count = 0; count < 35; count++) {
    write(app, count)
    await vi.advanceTimersByTimeAsync(100)
  }
  return queryFn.mock.calls.length
}

const edit = ({ add }, count) => void add.execute(count)
const push = ({ client, list }, count) =>
  applyPatch(
    client,
    patch(list, () => [count], { repeatable: true }),
  )

test.each([edit, push])('a steady run of writes does not put the poll off: %o', async (write) => {
  expect(await pollsUnder(write)).toBe(3)
})

test('there is no such poll for a disabled query, or under a plain patch', async () => {
  expect(await pollsUnder(edit, { enabled: false })).toBe(0)
  expect(await pollsUnder(edit, { repeatable: false })).toBe(0)
})

test('in the background there is one only where the query asks for it', async () => {
  focusManager.setFocused(false)
  expect(await pollsUnder(edit)).toBe(0)
  expect(await pollsUnder(edit, { refetchIntervalInBackground: true })).toBe(3)
})
