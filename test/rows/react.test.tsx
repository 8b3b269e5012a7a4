// @vitest-environment happy-dom
import { useIsMutating, useQuery } from '@tanstack/react-query'
import { render } from '@testing-library/react'
import { memo } from 'react'
import { expect, test, vi } from 'vitest'
import { providerOf, step } from '../support/react'
import { task, tasks } from './tasks'

/** A column of memoised cards for each status. `rendered` says who has rendered since it was asked. */
function columns(count) {
  const app = tasks({ data: Array.from({ length: count }, (_, id) => task(id)) })
  const onRender = vi.fn()
  const Card = memo(({ row }) => {
    onRender(row.id)
    return <li>{row.title}</li>
  })
  function Column({ status }) {
    onRender(status)
    const { data } = useQuery(app.byStatus(status).options)
    return data.map((row) => <Card key={app.rows.keyOf(row)} row={row} />)
  }
  const { container } = render(
    ['todo', 'done'].map((status) => <Column key={status} status={status} />),
    { wrapper: providerOf(app.client) },
  )
  /** StrictMode renders twice. */
  const rendered = () => onRender.mock.calls.splice(0).flat().filter(isEverySecond)
  rendered()
  return { ...app, container, rendered }
}

const isEverySecond = (_, index) => index % 2

test('an edit of one row among 1,000 renders that card, and no other column', async () => {
  const { rows, edit, rendered, answer, dataOf, byStatus } = columns(1000)
  const renamed = await step(() => edit(rows.update(500, { title: 'New' })))
  expect(rendered()).toEqual(['todo', 500])
  await step(renamed.save)
  await step(() => answer(byStatus('todo'), structuredClone(dataOf(byStatus('todo')))))
  expect(rendered()).toEqual([])
})

test('a row that is added or removed at the top renders no card below it', async () => {
  const { rows, edit, rendered } = columns(1000)
  const removed = await step(() => edit(rows.remove(0)))
  expect(rendered()).toEqual(['todo'])
  await step(removed.refuse)
  expect(rendered()).toEqual(['todo', 0])
})

test('1,000 pushes in one tick are one render', async () => {
  const { rows, push, rendered, container } = columns(3)
  await step(() => {
    for (let count = 1; count <= 1000; count++) push(rows.put(task(1, { title: `#${count}` })))
  })
  expect([rendered(), container.textContent]).toEqual([['todo', 1], 't0#1000t2'])
})

test('a draft keeps its DOM node when it is saved and refetched', async () => {
  const { rows, edit, answer, container, byStatus } = columns(0)
  const draft = await step(() => edit(rows.draft(task(-1))))
  const node = container.querySelector('li')
  await step(() => draft.save(task(7)))
  await step(() => answer(byStatus('todo'), [task(7, { title: 'Saved' })]))
  expect(node).toMatchObject({ isConnected: true, textContent: 'Saved' })
})

test('useIsMutating follows a row’s pending mutations', async () => {
  const { client, rows, edit } = tasks()
  const Count = () => useIsMutating(rows.pending(1))
  const { container } = render(<Count />, { wrapper: providerOf(client) })
  const [first] = await step(() => [1, 2].map((id) => edit(rows.remove(id))))
  expect(container.textContent).toBe('1')
  await step(first.refuse)
  expect(container.textContent).toBe('0')
})
