import { EventEmitter, once } from 'node:events'
import { createClient, LibsqlError } from '@libsql/client'
import { AxiosError } from 'axios'
import { sql } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/libsql'
import { TimeoutError } from 'ky'
import { err, ok } from 'result-query'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { serve } from '../http/server'
import { kit } from '../support/kit'
import { pageModules } from '../support/pageModules'

const fromPage = pageModules('docs/recipes.md')
/** The page has ky's recipe in words only. */
const load = (name) => (name === 'withKy.ts' ? import('./withKy') : fromPage(name))

/** A query that is tried twice at most, of a server that answers as `respond` does. */
async function queryOf(recipe, respond) {
  const { getTask } = await load(recipe)
  const handler = vi.fn((_request, response) => respond(response))
  const url = await serve(handler)
  const { client, defineQuery } = kit()
  const queryFn = ({ signal }) => getTask(url, signal)
  const query = defineQuery({ queryKey: ['task'], queryFn, retry: 1, retryDelay: 0 })
  return { client, query, requests: () => handler.mock.calls.length }
}

const answer = (status) => (response) =>
  response.writeHead(status, { 'Content-Type': 'application/json' }).end('{"title":"Plan"}')
const hangUp = (response) => response.socket.destroy()

describe.each(['withAxios.ts', 'withKy.ts'])('%s', (recipe) => {
  test.each([
    [200, ok({ title: 'Plan' }), 1],
    [404, err({ type: 'NotFound' }), 1],
    [500, err(expect.objectContaining({ type: 'Unexpected' })), 2],
  ])('status %i', async (status, result, count) => {
    const { query, requests } = await queryOf(recipe, answer(status))
    expect([await query.fetch(), requests()]).toEqual([result, count])
  })

  test('cancelling the query closes the request, and is no failure', async () => {
    const events = new EventEmitter()
    const { client, query } = await queryOf(recipe, (response) => events.emit('asked', response))
    const result = query.fetch()
    const [response] = await once(events, 'asked')
    await Promise.all([once(response, 'close'), client.cancelQueries()])
    expect((await result).error.type).toBe('Cancelled')
    expect(client.getQueryState(query.queryKey).error).toBeNull()
  })
})

test.each([
  ['withAxios.ts', 'Network', AxiosError],
  ['withKy.ts', 'Unexpected', TypeError],
])('in %s a lost connection is %s, and is retried', async (recipe, type, Cause) => {
  const { query, requests } = await queryOf(recipe, hangUp)
  expect((await query.fetch()).error).toMatchObject({ type, cause: expect.any(Cause) })
  expect(requests()).toBe(2)
})

test('ky’s timeout is a declared error', async () => {
  const { getTask } = await load('withKy.ts')
  const url = await serve(() => vi.advanceTimersByTime(10_000))
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => void vi.useRealTimers())
  expect(await getTask(url)).toEqual(
    err({ type: 'Timeout', retryable: true, cause: expect.any(TimeoutError) }),
  )
})

describe('a unique violation', () => {
  async function openDatabase() {
    const db = createClient({ url: ':memory:' })
    onTestFinished(() => db.close())
    await db.execute(`CREATE TABLE users (email TEXT UNIQUE CHECK (email LIKE '%@%'))`)
    const { addUser } = await load('addUser.ts')
    return { db, add: kit().defineMutation({ mutationFn: (email) => addUser(db, email) }).execute }
  }
  const email = "o'neil@example.com"

  test('of two requests at once, one is saved and one is told why not', async () => {
    const { db, add } = await openDatabase()
    expect(await Promise.all([add(email), add(email)])).toEqual([
      ok(),
      err({ type: 'EmailTaken', message: `${email} has an account already` }),
    ])
    expect((await db.execute('SELECT email FROM users')).rows).toEqual([{ email }])
  })

  test('another constraint is Unexpected', async () => {
    const { add } = await openDatabase()
    expect((await add('nobody')).error).toMatchObject({
      type: 'Unexpected',
      cause: { extendedCode: 'SQLITE_CONSTRAINT_CHECK' },
    })
  })

  test('Drizzle has the driver’s error as its cause', async () => {
    const { db, add } = await openDatabase()
    await add(email)
    const insert = drizzle(db).run(sql`INSERT INTO users VALUES (${email})`)
    const { cause } = await insert.catch((thrown) => thrown)
    expect(cause).toBeInstanceOf(LibsqlError)
    expect(cause.extendedCode).toBe('SQLITE_CONSTRAINT_UNIQUE')
  })
})
