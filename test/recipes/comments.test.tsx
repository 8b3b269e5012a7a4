// @vitest-environment happy-dom
import { useQuery } from '@tanstack/react-query'
import { fireEvent, screen, waitFor } from '@testing-library/react'
import { expect, test } from 'vitest'
import { step } from '../support/react'
import { openApp } from './app'

const hello = { id: 'b', taskId: '1', text: 'Hello' }

const threads = () =>
  Array.from(document.querySelectorAll('ul'), ({ children }) =>
    Array.from(children, ({ textContent }) => textContent),
  )
const expectThreads = (...texts) => waitFor(() => expect(threads()).toEqual(texts))

async function openThreads() {
  const app = await openApp()
  const { commentsOf, post } = await app.load('comments.ts')
  const { Failed } = await app.load('Failed.tsx')
  function Thread({ taskId }) {
    const { data } = useQuery(commentsOf(taskId).options)
    return (
      <ul>
        {data?.map(({ id, text }) => (
          <li key={id}>{text}</li>
        ))}
        <Failed taskId={taskId} />
      </ul>
    )
  }
  const showBoth = () => app.show(['1', '2'].map((id) => <Thread key={id} taskId={id} />))
  const { unmount } = showBoth()
  await expectThreads(['First'], [])
  await step(() => void post.execute(hello))
  return { ...app, showBoth, unmount }
}

test('a new comment shows under its own task, and only that list is refetched', async () => {
  const { api, writes } = await openThreads()
  await expectThreads(['First', 'Hello'], [])
  await step(writes[0].accept)
  await waitFor(() => expect(api.comments.mock.calls).toEqual([['1'], ['2'], ['1']]))
  await expectThreads(['First', 'Hello'], [])
})

test('a failed comment stays once, through a second failure, until a retry succeeds', async () => {
  const { writes } = await openThreads()
  for (const index of [0, 1]) {
    await step(writes[index].refuse)
    await expectThreads(['First', 'Hello Retry'], [])
    await step(() => fireEvent.click(screen.getByText('Retry')))
    await expectThreads(['First', 'Hello'], [])
  }
  await step(writes[2].accept)
  await expectThreads(['First', 'Hello'], [])
  expect(writes.map(({ fields }) => fields)).toEqual([hello, hello, hello])
})

test('a comment that fails while its thread is closed is there when it opens', async () => {
  const { writes, unmount, showBoth } = await openThreads()
  unmount()
  await step(() => writes[0].crash(new TypeError('Failed to fetch')))
  showBoth()
  await expectThreads(['First', 'Hello Retry'], [])
})
