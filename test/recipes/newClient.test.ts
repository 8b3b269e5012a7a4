import { QueryObserver } from '@tanstack/react-query'
import { ok } from 'result-query'
import { expect, onTestFinished, test } from 'vitest'
import { settle } from '../support/async'
import { createServer, recipesFor } from './app'

// As in an app's suite, these tests share their modules.
const { api, writes } = createServer()
const load = recipesFor({ api })
await load('setupTests.ts')
const app = await load('client.ts')
const { column, tasks, update } = await load('tasks.ts')

async function watchTodo() {
  const observer = new QueryObserver(app.queryClient, column('todo').options)
  onTestFinished(observer.subscribe(() => {}))
  await settle()
  api.list.mockClear()
}

// Each run leaves data and a pending mutation behind, whichever comes first.
test.each([1, 2])('run %i finds nothing of another test', async () => {
  expect(app.queryClient.getQueryCache().getAll()).toEqual([])
  await watchTodo()
  for (const write of writes.splice(0)) write.refuse()
  await settle()
  expect(api.list).not.toHaveBeenCalled()

  void update.execute({ id: '1', title: 'Think' })
  await settle()
  expect(writes).toHaveLength(1)
  expect(app.queryClient.getQueryData(column('todo').queryKey)[0].title).toBe('Think')
})

test.each([1, 2])('run %i does not wait for a row that another test was adding', async () => {
  const edit = app.defineMutation({ mutationFn: (id) => tasks.whenSaved(id, ok) })
  expect(await Promise.race([edit.execute('4'), settle()])).toEqual(ok('4'))
  const row = { id: '4', title: 'Rest', notes: '', status: 'todo' }
  const add = app.defineMutation({
    mutationFn: () => new Promise(() => {}),
    optimistic: () => [tasks.put(row)],
  })
  void add.execute()
  await settle()
})

test('after clear() alone, the late reply to a mutation causes a refetch', async () => {
  await watchTodo()
  void update.execute({ id: '1', title: 'Think' })
  await settle()
  app.queryClient.clear()
  await watchTodo()
  writes.pop().refuse()
  await settle()
  expect(api.list).toHaveBeenCalledOnce()
})
