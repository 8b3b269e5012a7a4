// @vitest-environment happy-dom
import { act, fireEvent, screen } from '@testing-library/react'
import fc from 'fast-check'
import { Profiler } from 'react'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { openApp } from './app'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const wait = (ms) => act(() => vi.advanceTimersByTimeAsync(ms))
const field = () => screen.queryByRole('textbox')
const type = (value) => fireEvent.change(field(), { target: { value } })

async function showNotes({ load, show }, onRender = () => {}) {
  const { Notes } = await load('Notes.tsx')
  const view = show(
    <Profiler id="notes" onRender={onRender}>
      <Notes id="1" />
    </Profiler>,
  )
  await wait(1)
  return view
}

test('a burst of typing is one save, and then the field follows the server again', async () => {
  const app = await openApp()
  await showNotes(app)
  for (const text of ['a', 'ab', 'abc']) {
    type(text)
    await wait(400)
  }
  expect(app.writes).toEqual([])
  await wait(100)
  expect(app.writes).toMatchObject([{ id: '1', fields: { notes: 'abc' } }])

  app.writes[0].accept()
  await wait(1)
  app.change('1', { notes: 'From a teammate' })
  void app.client.invalidateQueries()
  await wait(1)
  expect(field().value).toBe('From a teammate')
})

test('a refused save keeps the text and says so', async () => {
  const app = await openApp()
  await showNotes(app)
  type('abc')
  await wait(500)
  app.writes[0].refuse()
  await wait(1)
  expect([field().value, screen.getByRole('alert').textContent]).toEqual(['abc', 'Not saved'])
})

test('text that was typed just before an unmount is saved', async () => {
  const app = await openApp()
  const { unmount } = await showNotes(app)
  type('abc')
  unmount()
  await wait(500)
  expect(app.writes).toMatchObject([{ fields: { notes: 'abc' } }])
})

test('in any order of typing, replies and refetches, each commit shows the last text typed', async () => {
  const app = await openApp()
  const read = app.api.get.getMockImplementation()
  const events = fc.constantFrom('a', 'b', 'c', 'pause', 'accept', 'refuse', 'refetch', 'answer')
  let saves = 0

  await fc.assert(
    fc.asyncProperty(fc.array(events, { minLength: 10, maxLength: 25 }), async (schedule) => {
      app.client.clear()
      app.change('1', { notes: '' })
      app.api.get.mockImplementation(read)
      let typed = ''
      const jumps = []
      const { unmount } = await showNotes(app, () => {
        if (field() && field().value !== typed) jumps.push([typed, field().value])
      })

      // From here on, a read gives what the server had when it was asked, and gives it late.
      const answers = []
      app.api.get.mockImplementation((id) => {
        const result = read(id)
        return new Promise((resolve) => answers.push(() => resolve(result)))
      })
      const actions = {
        pause: () => wait(500),
        accept: () => app.writes.shift()?.accept(),
        refuse: () => app.writes.shift()?.refuse(),
        refetch: () => void app.client.invalidateQueries(),
        answer: () => answers.shift()?.(),
      }
      try {
        for (const event of [...schedule, 'last', 'pause']) {
          await (actions[event] ?? (() => type((typed = event))))()
          await wait(1)
        }
        for (; app.writes.length || answers.length; saves++) {
          actions.accept()
          actions.answer()
          await wait(1)
        }
        expect([jumps, (await read('1')).data.notes]).toEqual([[], 'last'])
      } finally {
        unmount()
      }
    }),
    { seed: 13, numRuns: 100 },
  )
  expect(saves).toBeGreaterThan(100)
})
