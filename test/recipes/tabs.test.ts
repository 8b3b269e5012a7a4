import { applyPatch } from 'result-query'
import { expect, onTestFinished, test, vi } from 'vitest'
import { settle } from '../support/async'
import { createServer, openApp } from './app'

// The real function, on a channel that stays inside this process.
vi.mock('@tanstack/query-broadcast-client-experimental', async (original) => {
  const { broadcastQueryClient } = await original()
  return {
    broadcastQueryClient: (given) =>
      onTestFinished(broadcastQueryClient({ ...given, options: { type: 'simulate' } })),
  }
})

const titlesOf = (rows) => rows?.map(({ title }) => title).join(' ')
const until = (check) => vi.waitFor(check, { timeout: 30_000 })

async function openTabs() {
  const server = createServer()
  const tabs = [await openApp({ server }), await openApp({ server })]
  for (const tab of tabs) {
    await tab.column('todo').fetch()
    const { now, seen } = tab.watch(tab.column('todo').with({ staleTime: Infinity }).options)
    await tab.load('tabs.ts')
    Object.assign(tab, { titles: () => titlesOf(now().data), history: () => seen.map(titlesOf) })
  }
  return tabs
}

test('a saved change reaches the other tab, which asks the server nothing', async () => {
  const [here, there] = await openTabs()
  here.api.list.mockClear()
  void here.update.execute({ id: '1', title: 'Think' })
  await settle()
  here.writes[0].accept()
  await until(() => expect(there.titles()).toBe('Think Build'))
  expect(here.api.list).toHaveBeenCalledOnce()
})

test('a response and a push get through while a change is pending, and that change never does', async () => {
  const [here, there] = await openTabs()
  const result = here.update.execute({ id: '1', title: 'Refused' })
  here.change('2', { title: 'Make' })
  await here.client.invalidateQueries()
  await until(() => expect(there.titles()).toBe('Plan Make'))
  applyPatch(here.client, here.tasks.put(here.change('2', { title: 'Pushed' })))
  await until(() => expect(there.titles()).toBe('Plan Pushed'))
  expect(here.titles()).toBe('Refused Pushed')

  here.writes[0].refuse()
  await result
  expect(here.titles()).toBe('Plan Pushed')
  expect(there.history()).toEqual(['Plan Build', 'Plan Make', 'Plan Pushed'])
})

test('what another tab saved goes underneath a pending change, and outlasts its refusal', async () => {
  const [here, there] = await openTabs()
  const result = here.update.execute({ id: '1', title: 'Think' })
  await settle()
  void there.update.execute({ id: '2', title: 'Make' })
  await settle()
  there.writes[1].accept()
  await until(() => expect(here.titles()).toBe('Think Make'))
  here.writes[0].refuse()
  await result
  expect([here.titles(), there.titles()]).toEqual(['Plan Make', 'Plan Make'])
})
