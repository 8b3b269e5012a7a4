// @vitest-environment happy-dom
import { focusManager, useMutation, useQuery } from '@tanstack/react-query'
import { render } from '@testing-library/react'
import { err, ok, patch } from 'result-query'
import { afterEach, expect, test } from 'vitest'
import { providerOf, step } from '../support/react'
import { board } from './board'

afterEach(() => focusManager.setFocused(undefined))

function refocus() {
  focusManager.setFocused(false)
  focusManager.setFocused(true)
}

test.each([
  ['lacks', ['a']],
  ['has', ['a', 'b']],
])('a refetch on focus that %s the pending row changes no render', async (_, answer) => {
  const query = { staleTime: 0, refetchOnMount: false }
  const { add, client, list, load, save } = board({ query })
  const renders = []
  function List() {
    const { data, isFetching } = useQuery(list.options)
    const { mutate } = useMutation(add.options)
    renders.push(data.join())
    return <button onClick={() => mutate('b')}>{isFetching ? 'Fetching' : 'Idle'}</button>
  }
  const { getByRole } = render(<List />, { wrapper: providerOf(client) })
  renders.length = 0

  await step(() => getByRole('button').click())
  await step(refocus)
  expect(getByRole('button').textContent).toBe('Fetching')
  await step(() => load.calls[0].resolve(ok(answer)))
  expect(getByRole('button').textContent).toBe('Idle')
  await step(() => save.calls[0].resolve(ok()))
  await step(() => load.calls[1].resolve(ok(['a', 'b'])))
  expect(new Set(renders)).toEqual(new Set(['a,b']))
})

test('a component that selects an untouched row does not render again', async () => {
  const data = [{ title: 'One' }, { title: 'Two' }]
  const optimistic = (title) => [patch(list, (rows) => rows.with(0, { title }))]
  const { add, client, list, load, save } = board({ data, mutation: { optimistic } })
  const renders = [[], []]
  function Row({ index }) {
    renders[index].push(useQuery({ ...list.options, select: (rows) => rows[index] }).data.title)
  }
  const rows = [0, 1].map((index) => <Row key={index} index={index} />)
  render(rows, { wrapper: providerOf(client) })
  for (const titles of renders) titles.length = 0

  await step(() => void add.execute('Uno'))
  await step(() => void add.execute('Eins'))
  await step(() => save.calls[1].resolve(err('No')))
  await step(() => save.calls[0].resolve(ok()))
  await step(() => load.calls[0].resolve(ok([{ title: 'Uno' }, { title: 'Two' }])))
  // StrictMode renders everything twice.
  expect(renders).toEqual([['Uno', 'Uno', 'Eins', 'Eins', 'Uno', 'Uno'], []])
})

test('a definition that is made anew in each render shows and rolls back once', async () => {
  const { client, defineMutation, list, save } = board()
  function List() {
    const optimistic = (item) => [patch(list, (items) => [...items, item])]
    const { mutate } = useMutation(defineMutation({ mutationFn: save, optimistic }).options)
    return <button onClick={() => mutate('b')}>{useQuery(list.options).data.join()}</button>
  }
  const button = render(<List />, { wrapper: providerOf(client) }).getByRole('button')
  await step(() => button.click())
  await step(() => button.click())
  expect(button.textContent).toBe('a,b,b')
  await step(() => save.calls[0].resolve(err('No')))
  expect(button.textContent).toBe('a,b')
})
