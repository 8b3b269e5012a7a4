import { PostgrestClient } from '@supabase/postgrest-js'
import { err, ok } from 'result-query/result'
import { expect, test } from 'vitest'
import { onEveryRoute, throughRoutes } from './routes.ts'

/** A service that returns Supabase's own request builder, a thenable, with this answer behind it. */
const answering = (answer: () => Response) => () =>
  new PostgrestClient('http://127.0.0.1', { fetch: async () => answer() }).rpc('count_tasks')

test.each([[[{ id: 1 }]], [0], [''], [false], [null]])('succeeds with %o', async (data) => {
  const service = answering(() => Response.json(data))
  expect(await throughRoutes(service)).toStrictEqual(onEveryRoute(ok(data)))
})

test('succeeds with nothing', async () => {
  const service = answering(() => new Response(null, { status: 204 }))
  expect(await throughRoutes(service)).toStrictEqual(onEveryRoute(ok(null)))
})

test('fails with the database’s error', async () => {
  const error = { code: '23505', message: 'duplicate key', details: 'title', hint: null }
  const service = answering(() => Response.json(error, { status: 409 }))
  expect(await throughRoutes(service)).toMatchObject(onEveryRoute(err(error)))
})
