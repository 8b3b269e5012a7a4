import { dehydrate } from '@tanstack/react-query'
import { defineRows, ok, patch, persistLayers } from 'result-query'
import { controlled } from 'result-query/testing'
import { expect, test } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'
import { app, vote } from './app'

test('a response that brings a row with a pending function edit is refetched once, after it', async () => {
  const { client, defineQuery, defineMutation, watch } = kit()
  const [load, save] = [controlled(), controlled()]
  const row = { id: 1, done: false, votes: 0 }
  const fresh = { staleTime: Infinity }
  const all = defineQuery({
    queryKey: ['all'],
    queryFn: controlled(),
    initialData: [row],
    ...fresh,
  })
  const done = defineQuery({ queryKey: ['done'], queryFn: load, initialData: [], ...fresh })
  const rows = defineRows()
    .in(all)
    .in(done, { where: (one) => one.done })
  watch(all.options)
  const { now } = watch(done.options)
  const optimistic = () => [rows.update(1, ({ votes }) => ({ votes: votes + 1 }))]
  void defineMutation({ mutationFn: save, optimistic }).execute()

  void client.refetchQueries({ queryKey: done.queryKey })
  await settle()
  load.calls[0].resolve(ok([{ ...row, done: true }]))
  await settle()
  expect(load.calls).toHaveLength(1)

  save.calls[0].resolve(ok())
  await settle()
  load.calls[1].resolve(ok([{ id: 1, done: true, votes: 1 }]))
  await settle()
  expect([now().data, load.calls.length]).toEqual([[{ id: 1, done: true, votes: 1 }], 2])
})

test('a response that may hold a pending function edit is stored without it', async () => {
  const { client, defineQuery, defineMutation } = kit()
  const queryFn = () =>
    ok([
      { id: 1, votes: 1 },
      { id: 2, votes: 5 },
    ])
  const list = defineQuery({ queryKey: ['list'], queryFn, initialData: [{ id: 1, votes: 0 }] })
  const rows = defineRows().in(list)
  const optimistic = () => [rows.update(1, ({ votes }) => ({ votes: votes + 1 }))]
  void defineMutation({ mutationFn: controlled(), optimistic }).execute()
  await list.fetch()

  const stored = []
  const persister = persistLayers(client, { persistClient: (one) => void stored.push(one) }, [])
  await persister.persistClient({ clientState: dehydrate(client) })
  expect(stored[0].clientState.queries[0].state.data).toEqual([
    { id: 1, votes: 0 },
    { id: 2, votes: 5 },
  ])
})

test.each([
  ['pending', true],
  ['pending', false],
  ['saved during the fetch', false],
])(
  'a saved patch stays on a row that waits for a function edit: %s, refetch %s',
  async (state, refetch) => {
    const { query, edit, mount, dataOf, answer, refetch: fetch } = app()
    const list = query([{ id: 1, title: 'Old', votes: 0 }])
    const rows = defineRows().in(list, { refetch })
    mount(list)
    const voting = edit(rows.update(1, vote))
    const retitle = (old) => old.map((row) => ({ ...row, title: 'Mine' }))
    await edit(patch(list, retitle, { repeatable: true, refetch })).save()

    const theirs = [{ id: 1, title: 'A teammate’s', votes: 1 }]
    fetch(list)
    if (state !== 'pending') await voting.save()
    await answer(list, theirs)
    expect(dataOf(list)).toEqual([{ id: 1, title: 'Mine', votes: 1 }])

    if (state === 'pending') await voting.save()
    await answer(list, theirs)
    expect(dataOf(list)).toEqual(theirs)
  },
)
