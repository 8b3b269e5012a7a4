import { deepStrictEqual, equal } from 'node:assert/strict'
import { isDeepStrictEqual } from 'node:util'
import { onlineManager, timeoutManager } from '@tanstack/react-query'
import { settle } from '../../support/async'
import { createApp } from './app'
import { createServer } from './server'

/** TanStack's timers, which fire only when a step says so. */
const timers = []
const start = (callback) => {
  timers.push(callback)
  return callback
}
const stop = (callback) => {
  if (timers.includes(callback)) timers.splice(timers.indexOf(callback), 1)
}
timeoutManager.setTimeoutProvider({
  setTimeout: start,
  clearTimeout: stop,
  setInterval: start,
  clearInterval: stop,
})

const WIND_DOWN = ['retry', 'decide', 'reply', 'push', 'read', 'answer']
const MAX_ROUNDS = 500

/** Runs one schedule to rest. It throws at the first thing that is wrong. */
export async function runSchedule(subject, { steps, ...settings }) {
  timers.length = 0
  onlineManager.setOnline(true)
  const server = createServer()
  const { client, queries, calls, actions, close } = createApp(subject, server, timers, settings)
  const entries = Object.entries(queries)

  async function perform(step) {
    const before = entries.map(([, { oracle }]) => oracle.expected())
    actions[step.action](step)
    await settle()
    for (const [index, [name, { oracle, notified }]] of entries.entries()) {
      const expected = oracle.expected()
      const told = notified.splice(0).filter((data) => !isDeepStrictEqual(data, before[index]))
      for (const shown of [...told, client.getQueryData([name])]) {
        if (isDeepStrictEqual(shown, expected)) continue
        const [got, wanted] = [shown, expected].map((data) => JSON.stringify(data))
        throw new Error(`Wrong value in ${name} after ${step.action}: ${got}, not ${wanted}`)
      }
    }
  }

  try {
    for (const step of steps) await perform(step)
    await perform({ action: 'online' })
    await perform({ action: 'mountAll' })
    for (let round = 0; server.isBusy() || timers.length; round++) {
      if (round > MAX_ROUNDS) throw new Error('A request or a timer is always left')
      for (const action of WIND_DOWN) await perform({ action, pick: 0, verdict: 'apply' })
    }
  } finally {
    close()
  }

  for (const [name] of entries) {
    const data = client.getQueryData([name])
    deepStrictEqual(data, server.view(name, data.pages?.length), `${name} differs at rest`)
  }
  equal(calls.filter(({ status }) => status === 'pending').length, 0, 'A call never ended')
  equal(client.isMutating() + client.isFetching(), 0, 'Work is left')
  equal(client.getQueryCache().hasListeners(), false, 'A query subscription is left')
  equal(client.getMutationCache().hasListeners(), false, 'A mutation subscription is left')
  equal(timers.length, 0, 'A timer is left')
  // A layer that was left would hold this answer back, or lie on top of it.
  for (const [name] of entries.filter(([other]) => other !== 'pages')) {
    await client.query({ queryKey: [name], queryFn: () => 'probe', staleTime: 0 })
    equal(client.getQueryData([name]), 'probe', `A layer is left on ${name}`)
  }
}
