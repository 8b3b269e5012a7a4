// The limits in docs/optimistic-updates.md that no other test shows, each with its way out.
import {
  dehydrate,
  hydrate,
  InfiniteQueryObserver,
  keepPreviousData,
  MutationObserver,
  onlineManager,
} from '@tanstack/react-query'
import { applyPatch, defineRows, err, ok } from 'result-query'
import { expect, onTestFinished, test } from 'vitest'
import { task, tasks } from '../rows/tasks'
import { settle } from '../support/async'
import { board } from './board'

test('a + 1 on a row that no view held counts twice in a first load, until the refetch', async () => {
  const { list, load, save, shown, watch, defineMutation } = board({ data: null })
  const vote = defineRows()
    .in(list)
    .update(1, ({ votes }) => ({ votes: votes + 1 }))
  void defineMutation({ mutationFn: save, optimistic: () => [vote] }).execute()
  watch(list.options)
  const votes = []
  for (const calls of [load.calls, save.calls, load.calls]) {
    await settle()
    calls.at(-1).resolve(ok([{ id: 1, votes: 1 }]))
    await settle()
    votes.push(shown()[0].votes)
  }
  expect(votes).toEqual([2, 2, 1])
})

test('a paused mutation shows nothing after a spread onMutate, and shows after with', async () => {
  const { client, add, shown } = board()
  onlineManager.setOnline(false)
  onTestFinished(() => onlineManager.setOnline(true))
  const overrides = { onMutate() {} }
  void new MutationObserver(client, { ...add.options, ...overrides }).mutate('b')
  void new MutationObserver(client, add.with(overrides).options).mutate('c')
  await settle()
  expect(shown()).toEqual(['a', 'c'])
})

test('a rollback does not reach the copy that keepPreviousData shows', async () => {
  const { list, add, save, watch } = board()
  const { observer, now } = watch(list.options)
  const done = add.execute('b')
  observer.setOptions({ ...list.options, queryKey: ['next'], placeholderData: keepPreviousData })
  await settle()
  save.calls[0].resolve(err('No'))
  await done
  expect(now()).toMatchObject({ data: ['a', 'b'], isPlaceholderData: true })
})

test('hydrated data that was read before a save undoes it', async () => {
  const { client, add, save, shown } = board({ change: { refetch: false } })
  const state = dehydrate(board().client)
  state.queries[0].state.dataUpdatedAt += 1000
  const done = add.execute('b')
  await settle()
  save.calls[0].resolve(ok())
  await done
  await settle()
  hydrate(client, state)
  expect(shown()).toEqual(['a'])
})

test('a pending remove ends the pages of an app that goes by a page’s length', async () => {
  const { rows, edit, watch, pages } = tasks()
  const byLength = pages.with({ getNextPageParam: ({ items }) => (items.length < 2 ? null : 1) })
  const { now } = watch(byLength.options, InfiniteQueryObserver)
  const removed = edit(rows.remove(1))
  expect(now().hasNextPage).toBe(false)
  await removed.refuse()
  expect(now().hasNextPage).toBe(true)
})

test('a response that lacks a pushed row takes it out, whatever its version', async () => {
  const { client, rows, poll, shown, list } = tasks({ data: [], options: { version: 'votes' } })
  applyPatch(client, rows.put(task(1, { votes: 9 })))
  await poll(list, [])
  expect(shown(list)).toEqual([])
})

test('a late push brings back a row that only a response has removed', async () => {
  const { rows, push, poll, shown, list } = tasks({ options: { version: 'votes' } })
  await poll(list, [])
  push(rows.put(task(1)))
  expect(shown(list)).toEqual([1])
})

test('a query for a draft’s id is fetched with that id, unless it goes through whenSaved', async () => {
  const { rows, edit, defineQueryFamily } = tasks()
  const draft = edit(rows.draft(task(-1)))
  const fetched = [ok, (id) => rows.whenSaved(id, ok)].map((queryFn, index) =>
    defineQueryFamily({ queryKey: [index], queryFn })(-1).fetch(),
  )
  await draft.save(task(7))
  expect(await Promise.all(fetched)).toEqual([ok(-1), ok(7)])
})

test('an update makes a plain object of a row that was an instance of a class', () => {
  const { client, rows, edit, dataOf, list } = tasks()
  class Task {
    id = 1
  }
  client.setQueryData(list.queryKey, [new Task()])
  edit(rows.update(1, { title: 'New' }))
  expect(dataOf(list)).toStrictEqual([{ id: 1, title: 'New' }])
})
