// The limits in docs/optimistic-updates.md that no other test shows, each with its way out.
import { keepPreviousData, MutationObserver, onlineManager } from '@tanstack/react-query'
import { defineRows, err, ok } from 'result-query'
import { expect, onTestFinished, test } from 'vitest'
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
