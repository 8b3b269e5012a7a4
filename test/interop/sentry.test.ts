import * as sentry from '@sentry/core'
import { nodeStackLineParser, ServerRuntimeClient } from '@sentry/core/server'
import { QueryCache } from '@tanstack/react-query'
import { dehydrateWithErrors, err, unwrapOrThrow } from 'result-query'
import { createTestClient } from 'result-query/testing'
import { expect, test } from 'vitest'
import { kit } from '../support/kit'

/** The chain of exceptions in the event that Sentry would send for a query's error. */
async function reported(queryFn) {
  const events = []
  const client = new ServerRuntimeClient({
    dsn: 'http://key@127.0.0.1/1',
    integrations: [sentry.linkedErrorsIntegration()],
    stackParser: sentry.createStackParser(nodeStackLineParser()),
    transport: (options) => sentry.createTransport(options, async () => ({})),
    beforeSend: (event) => {
      events.push(event)
      return null
    },
  })
  client.init()
  const scope = new sentry.Scope()
  scope.setClient(client)
  const queryCache = new QueryCache({ onError: (error) => scope.captureException(error) })
  await kit(createTestClient({ queryCache })).defineQuery({ queryKey: [], queryFn }).fetch()
  await client.close()
  return events[0].exception.values.map(({ type, stacktrace }) => [
    type,
    stacktrace?.frames.at(-1).function,
  ])
}

function connect() {
  return new TypeError('password=hunter2')
}

test.each([
  ['a throw', () => Promise.reject(connect())],
  ['a declared Error', () => err(connect())],
  ['the cause of a declared error', () => err({ type: 'Database', cause: connect() })],
  [
    'an Error that is two declared errors down',
    () => err({ type: 'NotSaved', cause: { type: 'Database', cause: connect() } }),
  ],
])('Sentry gets the stack of %s', async (_, queryFn) => {
  expect(await reported(queryFn)).toEqual([
    ['TypeError', 'connect'],
    ['ResultError', undefined],
  ])
})

test('Sentry gets the stack of a declared error that was unwrapped', async () => {
  const [first] = await reported(() => unwrapOrThrow(err({ type: 'Database', cause: connect() })))
  expect(first).toEqual(['TypeError', 'connect'])
})

test('a declared error without an Error has no stack', async () => {
  expect(await reported(() => err({ type: 'NotFound' }))).toEqual([['ResultError', undefined]])
})

test('the linked cause stays on a server', async () => {
  const { client, defineQuery } = kit()
  await defineQuery({
    queryKey: [],
    queryFn: () => err({ type: 'Database', cause: connect() }),
  }).fetch()
  const { error } = dehydrateWithErrors(client).queries[0].state
  expect([error.cause, error.error]).toStrictEqual([undefined, { type: 'Database' }])
})
