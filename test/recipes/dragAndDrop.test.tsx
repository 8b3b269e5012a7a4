// @vitest-environment happy-dom
import {
  defaultScheduler,
  MutationCache,
  notifyManager,
  useMutation,
  useQuery,
} from '@tanstack/react-query'
import { screen } from '@testing-library/react'
import { Profiler, useState } from 'react'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { openApp } from './app'

// A browser can paint once the microtasks have run. So timers stand still here unless a test moves
// them, and nothing is wrapped in `act`, which would hide the moment at which React commits.
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
})
afterEach(() => {
  notifyManager.setScheduler(defaultScheduler)
  vi.unstubAllGlobals()
  vi.useRealTimers()
})

const BEFORE = 'Plan Build | Ship'
const AFTER = 'Build | Ship Plan'

const board = () =>
  Array.from(document.querySelectorAll('ul'), ({ children }) =>
    Array.from(children, ({ textContent }) => textContent).join(' '),
  ).join(' | ')

/** Shows the loaded board, and gives each later state of it that React commits. */
async function commitsOf({ column, show }, tree) {
  await Promise.all([column('todo').fetch(), column('done').fetch()])
  const commits = []
  show(
    <Profiler id="board" onRender={() => commits.push(board())}>
      {tree}
    </Profiler>,
  )
  await vi.advanceTimersByTimeAsync(1)
  await settle()
  commits.length = 0
  return commits
}

function showColumns(app) {
  function Column({ status }) {
    const { data } = useQuery(app.column(status).options)
    const { mutate } = useMutation(app.update.options)
    return (
      <div data-testid={status} onDrop={() => mutate({ id: '1', status })}>
        <ul>
          {data?.map(({ id, title }) => (
            <li key={id}>{title}</li>
          ))}
        </ul>
      </div>
    )
  }
  return commitsOf(app, [<Column key="todo" status="todo" />, <Column key="done" status="done" />])
}

const dragPlanToDone = () =>
  screen.getByTestId('done').dispatchEvent(new Event('drop', { bubbles: true }))

test('the cache has the move at once, but with TanStack’s scheduler the page has it after a timer', async () => {
  const app = await openApp()
  await showColumns(app)
  dragPlanToDone()
  expect(app.client.getQueryData(app.column('done').queryKey)).toHaveLength(2)
  await settle()
  expect(board()).toBe(BEFORE)
  await vi.advanceTimersByTimeAsync(0)
  expect(board()).toBe(AFTER)
})

test('with microtasks as the scheduler, both columns change in one commit, before a browser could paint', async () => {
  const app = await openApp()
  notifyManager.setScheduler(queueMicrotask)
  const commits = await showColumns(app)
  const nextTask = settle().then(board)
  dragPlanToDone()
  expect(await nextTask).toBe(AFTER)
  expect(new Set(commits)).toEqual(new Set([AFTER]))

  app.writes[0].accept()
  await settle()
  expect(commits.filter((commit) => !commit.startsWith('Build |'))).toEqual([])
})

test('a refused move goes back in one commit', async () => {
  const app = await openApp()
  notifyManager.setScheduler(queueMicrotask)
  const commits = await showColumns(app)
  dragPlanToDone()
  await settle()
  app.writes[0].refuse()
  await settle()
  expect([...new Set(commits)]).toEqual([AFTER, BEFORE])
})

test('a component with the queries and the state of the drag needs no scheduler', async () => {
  const app = await openApp()
  function Board() {
    const [isDragging, setDragging] = useState(true)
    const todo = useQuery(app.column('todo').options)
    const done = useQuery(app.column('done').options)
    function drop() {
      setDragging(false)
      void app.update.execute({ id: '1', status: 'done' })
    }
    return (
      <>
        {isDragging && <button onClick={drop}>Drop</button>}
        {[todo, done].map(({ data }, index) => (
          <ul key={index}>
            {data.map(({ title }) => (
              <li key={title}>{title}</li>
            ))}
          </ul>
        ))}
      </>
    )
  }
  const commits = await commitsOf(app, <Board />)
  screen.getByText('Drop').click()
  await settle()
  expect(commits).toEqual([AFTER])
})

test.each([
  ['returns at once', () => {}, AFTER],
  ['waits for a timer', () => new Promise((resolve) => setTimeout(resolve)), BEFORE],
])('with a cache-wide onMutate that %s', async (_, onMutate, shown) => {
  const app = await openApp({
    configure: () => ({ mutationCache: new MutationCache({ onMutate }) }),
  })
  notifyManager.setScheduler(queueMicrotask)
  await showColumns(app)
  const nextTask = settle().then(board)
  dragPlanToDone()
  expect(await nextTask).toBe(shown)
})
