import { dehydrate, hydrate } from '@tanstack/react-query'
import { applyPatch, err, ok, patch } from 'result-query'
import { controlled } from 'result-query/testing'
import { expect, test } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

async function members(...inputs) {
  const tools = kit()
  const { client, defineQueryFamily } = tools
  const task = defineQueryFamily({ queryKey: ['tasks'], queryFn: () => ok('old') })
  for (const input of inputs) await task(input).fetch()
  for (const last of ['list', { page: 1 }, { input: 1, page: 1 }]) {
    client.setQueryData(['tasks', last], 'other')
  }
  const all = () => client.getQueryCache().getAll()
  return { ...tools, task, all, shown: () => all().map(({ state }) => state.data) }
}

const OTHERS = ['other', 'other', 'other']
const withInput = (_, input) => JSON.stringify([input])

test('a patch on a family changes each member by its input, and no other query', async () => {
  const { task, shown, defineMutation } = await members(0, '', { a: 1 }, undefined)
  const save = controlled()
  const optimistic = () => [patch(task, withInput)]
  const done = defineMutation({ mutationFn: save, optimistic }).execute()
  expect(shown()).toEqual(['[0]', '[""]', '[{"a":1}]', '[null]', ...OTHERS])
  await settle()
  save.calls[0].resolve(err('No'))
  await done
  expect(shown()).toEqual(['old', 'old', 'old', 'old', ...OTHERS])
})

test('confirm gets the saved data and then the input, also in a member that came later', async () => {
  const { client, task, defineMutation } = await members()
  const save = controlled()
  const confirm = (_, saved, input) => `${saved} ${input}`
  const optimistic = () => [patch(task, withInput, { confirm, repeatable: true })]
  const done = defineMutation({ mutationFn: save, optimistic }).execute()
  await task(7).fetch()
  expect(client.getQueryData(task(7).queryKey)).toBe('[7]')
  save.calls[0].resolve(ok('saved'))
  await done
  expect(client.getQueryData(task(7).queryKey)).toBe('saved 7')
})

test('invalidates of a family marks its members and no other query', async () => {
  const { task, all, defineMutation } = await members(1, undefined)
  await defineMutation({ mutationFn: () => ok(), invalidates: [task] }).execute()
  expect(all().map(({ state }) => state.isInvalidated)).toEqual([true, true, false, false, false])
})

test('a member that came through JSON and hydration is known by its key', async () => {
  const server = await members(1, undefined)
  const { client } = kit()
  hydrate(client, JSON.parse(JSON.stringify(dehydrate(server.client))))
  applyPatch(client, patch(server.task, withInput))
  expect(client.getQueriesData({}).map(([, data]) => data)).toEqual(['[1]', '[null]', ...OTHERS])
})
