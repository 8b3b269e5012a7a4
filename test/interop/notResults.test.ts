import { Exit, Option } from 'effect'
import * as TaskEither from 'fp-ts/lib/TaskEither.js'
import { err, ok, toResult } from 'result-query/result'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { onEveryRoute, throughRoutes } from './routes.ts'

const notResults = Object.entries({
  undefined: undefined,
  null: null,
  'a string': 'ok',
  'a boolean': true,
  'an array': [1, null],
  'an empty object': {},
  'an Error': new Error('returned'),
  'a 200 Response': new Response('{}'),
  'a 500 Response': new Response('{}', { status: 500 }),
  'a row with ok': { host: 'db', ok: true },
  'a row with ok false': { host: 'db', ok: false },
  'a row with ok false and data': { ok: false, data: 'reading' },
  'a row with success': { success: true, tries: 2 },
  'a row with data': { data: 'blob' },
  'a row with type and data': { type: 'image', data: 'blob' },
  'a row with error': { error: 'timeout' },
  'a row with an empty error': { host: 'db', error: null },
  'a row with value and error': { value: 3, error: null },
  'a row with isOk': { host: 'db', isOk: true },
  'a row with id, ok and value': { id: 1, ok: true, value: 3 },
  'a row with id, ok and error': { id: 1, ok: false, error: 'timeout' },
  'a row with id, data and error': { id: 1, data: 'blob', error: null },
  'a row with id and all three': { id: 1, ok: true, data: 'blob', error: null },
  'a direction': { _tag: 'Left' },
  'the other direction': { _tag: 'Right', steps: 2 },
  'an event': { type: 'Success', at: 1 },
  'an Option': Option.some(1),
  'a successful Exit': Exit.succeed(1),
  'a failed Exit': Exit.fail(1),
  'a TaskEither that was not run': TaskEither.right(1),
  'Valibot’s safeParse': v.safeParse(v.number(), 1),
})

test.each(notResults)('%s is no Result', async (_, value) => {
  const routes = await throughRoutes(() => value)
  expect(routes).toMatchObject(onEveryRoute(err({ type: 'Unexpected' })))
  for (const route of [routes.query, routes.stream, routes.mutation, routes.converted]) {
    expect(route.error).toHaveProperty('message', expect.stringContaining('Expected a Result'))
    expect(route.error).toHaveProperty('cause', value)
  }
})

test.each([ok(), err(undefined), ok(null), err(null)])(
  'the kit’s %o is read after JSON',
  (result) => {
    expect(toResult(JSON.parse(JSON.stringify(result)))).toStrictEqual(result)
  },
)

test('an empty Result is read in any order of keys', () => {
  expect(toResult({ error: null, ok: true })).toStrictEqual(ok())
})

test('a failure that also has data is a failure', () => {
  expect(toResult({ data: { user: null }, error: 'SignedOut' })).toStrictEqual(err('SignedOut'))
})

test('a Result inside a Result stays data', () => {
  expect(toResult({ ok: true, value: err('Late') })).toStrictEqual(ok(err('Late')))
})
