// @vitest-environment happy-dom
// Runs the guides' own code, and does what each page tells its reader to do.
import { MutationObserver, onlineManager, QueryClient, useQuery } from '@tanstack/react-query'
import { fireEvent, render, screen, waitFor } from '@testing-library/react'
import { createQueryFactories, defineRows, ok } from 'result-query'
import { expect, onTestFinished, test, vi } from 'vitest'
import { pageModules } from '../support/pageModules'
import { step } from '../support/react'

const patiently = { timeout: 30_000 }

test('Getting started: a draft is renamed at once, and a refused rename goes back', async () => {
  const { default: App } = await pageModules('docs/getting-started.md')('App.tsx')
  const { container } = render(<App />)
  const items = () => [...container.querySelectorAll('li')]
  const titles = () => items().map((item) => item.firstChild.textContent)
  const finish = (index) => step(() => fireEvent.click(items()[index].querySelector('button')))

  fireEvent.change(await screen.findByLabelText('Title'), { target: { value: 'Test' } })
  await step(() => fireEvent.submit(container.querySelector('form')))
  const draft = items()[2]
  await finish(2)
  expect([titles(), draft.style.opacity]).toEqual([['Plan', 'Ship', 'Done'], '0.5'])
  await waitFor(() => expect(draft.style.opacity).toBe('1'), patiently)

  await finish(0)
  expect(titles()).toEqual(['Done', 'Ship', 'Done'])
  await screen.findByText('There is a "Done" already', {}, patiently)
  expect([titles(), items()[2]]).toEqual([['Plan', 'Ship', 'Done'], draft])
})

test('Offline: a change survives a reload and is sent once', async () => {
  onTestFinished(() => onlineManager.setOnline(true))
  const mutationFn = vi.fn(() => ok({ id: '1' }))
  async function openPage() {
    const queryClient = new QueryClient()
    const { defineQuery, defineMutation } = createQueryFactories(queryClient)
    const list = defineQuery({ queryKey: ['tasks'], queryFn: () => ok([]) })
    const optimistic = (row) => [defineRows().in(list).draft(row)]
    const [add, rename] = ['add', 'rename'].map((name) =>
      defineMutation({ mutationKey: [name], mutationFn, optimistic }),
    )
    const standIns = { 'client.ts': { queryClient }, 'tasks.ts': { add, rename } }
    const { Providers } = await pageModules('docs/offline.md', standIns)('Providers.tsx')
    const Count = () => `${useQuery(list.options).data?.length} tasks`
    return { add, ...render(<Count />, { wrapper: Providers }) }
  }

  const first = await openPage()
  await screen.findByText('0 tasks')
  await step(() => onlineManager.setOnline(false))
  await step(() => void first.add.execute({ id: 'draft' }))
  await waitFor(() => expect(Object.values(sessionStorage).join()).toContain('"isPaused":true'))
  first.unmount()
  await openPage()
  await screen.findByText('1 tasks')
  await step(() => onlineManager.setOnline(true))
  expect(mutationFn).toHaveBeenCalledOnce()
})

test('Moving an app over: a 401 is declared, any other throw is Unexpected, and keys stay', async () => {
  class HttpError extends Error {}
  const failWith = (status) => Object.assign(new HttpError(), { status })
  const http = { HttpError, getTodos: vi.fn(), putTodo: () => new Promise(() => {}) }
  const client = await pageModules('docs/getting-started.md')('client.ts')
  const load = pageModules('docs/migrating.md', { 'http.ts': http, 'client.ts': { ...client } })
  const [{ queryClient }, { todos }, { saveTodo }] = [
    await load('client.ts'),
    await load('todos.ts'),
    await load('saveTodo.ts'),
  ]
  onTestFinished(() => queryClient.clear())
  const crash = failWith(500)
  http.getTodos.mockRejectedValueOnce(failWith(401)).mockRejectedValueOnce(crash)
  expect((await todos.fetch()).error).toEqual({ type: 'SignedOut' })
  const once = todos.with({ retry: false })
  expect((await once.fetch()).error).toMatchObject({ type: 'Unexpected', cause: crash })
  queryClient.setQueryData(['todos'], [])
  void saveTodo.execute({ id: 1 })
  expect(queryClient.getQueryData(['todos'])).toEqual([{ id: 1 }])
})

test('Moving an app over: the first step shows a todo at once, and takes a refused one back', async () => {
  const putTodo = vi.fn(() => Promise.reject(new Error('No')))
  const http = { putTodo, todosOptions: { queryKey: ['todos'], queryFn: () => [] } }
  const { saveOptions } = await pageModules('docs/migrating.md', { 'http.ts': http })('adopted.ts')
  const client = new QueryClient()
  onTestFinished(() => client.clear())
  client.setQueryData(['todos'], [])
  const saved = new MutationObserver(client, saveOptions).mutate({ id: 1 })
  expect(client.getQueryData(['todos'])).toEqual([{ id: 1 }])
  await expect(saved).rejects.toThrow('No')
  expect(client.getQueryData(['todos'])).toEqual([])
})
