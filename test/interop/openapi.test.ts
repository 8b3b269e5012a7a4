import { once } from 'node:events'
import { createServer } from 'node:http'
import createClient from 'openapi-fetch'
import { err, matchError, ok, toResult } from 'result-query/result'
import { expect, onTestFinished, test } from 'vitest'
import { onEveryRoute, throughRoutes } from './routes.ts'

/** A service that calls a real server, which gives this answer. */
async function answering(status, body, headers = {}) {
  const server = createServer((_, response) => response.writeHead(status, headers).end(body))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const client = createClient({ baseUrl: `http://127.0.0.1:${server.address().port}` })
  return () => client.GET('/seat')
}

test.each([[{ id: 1 }], [{ error: 'a column' }], [0], [false], [null]])(
  'succeeds with %o',
  async (data) => {
    const service = await answering(200, JSON.stringify(data))
    expect(await throughRoutes(service)).toStrictEqual(onEveryRoute(ok(data)))
  },
)

test.each([204, 201])('succeeds with an empty %i', async (status) => {
  expect(await throughRoutes(await answering(status))).toStrictEqual(onEveryRoute(ok()))
})

test('fails with the body of an error', async () => {
  const problem = { code: 'SoldOut', message: 'No seats' }
  const service = await answering(409, JSON.stringify(problem))
  expect(await throughRoutes(service)).toStrictEqual(onEveryRoute(err(problem)))
})

test.each([
  ['a length of 0', '', { 'Content-Length': '0' }],
  ['no chunks', '', { 'Transfer-Encoding': 'chunked' }],
  ['a JSON null', 'null', {}],
])('an error with %s is an Unexpected that keeps the response', async (_, body, headers) => {
  const routes = await throughRoutes(await answering(404, body, headers))
  expect(routes).toMatchObject(onEveryRoute(err({ type: 'Unexpected' })))
  expect(routes.query.error.message).toBe('HTTP 404 with no body')
  expect(routes.query.error.cause.status).toBe(404)
})

test("a body that the schema does not list, such as a proxy's page, is the error as it is", async () => {
  const service = await answering(502, '<h1>Bad gateway</h1>')
  const result = await toResult(service())
  expect(result).toStrictEqual(err('<h1>Bad gateway</h1>'))
  expect(matchError(result.error, { SoldOut: () => 'listed', Unexpected: () => 'not' })).toBe('not')
})

test.each([
  { data: 1, response: 'Yes' },
  { response: new Response() },
  { data: 1, response: new Response(null, { status: 500 }) },
])('%o is no Result', (value) => {
  expect(toResult(value).error.message).toMatch('Expected a Result')
})

test('a { data, error } with a response beside it is still read by its error', () => {
  const response = new Response()
  expect(toResult({ data: 1, error: null, response })).toStrictEqual(ok(1))
  expect(toResult({ data: null, error: 'Late', response })).toStrictEqual(err('Late'))
})
