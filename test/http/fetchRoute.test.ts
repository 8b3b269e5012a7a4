import { err, fetchRoute, ok, step, steps, trySync } from 'result-query/result'
import { toResponse } from 'result-query/server'
import { unwrapErr } from 'result-query/testing'
import { expect, test, vi } from 'vitest'
import { throwing } from '../errors/thrown.ts'
import { answering, serve, serveWeb } from './server.ts'

const call = async (result, options) =>
  fetchRoute(await serveWeb(() => toResponse(result, options)))

test('data arrives as JSON leaves it', async () => {
  expect(await call(ok({ at: new Date(0) }), { status: { ok: 201 } })).toStrictEqual(
    ok({ at: '1970-01-01T00:00:00.000Z' }),
  )
  expect(await call(ok())).toStrictEqual(ok())
})

test.each([[{ type: 'Busy', retryable: true, retryAfterMs: 5 }], ['Late'], [0], [null]])(
  'the error %o arrives with no schema',
  async (error) => {
    expect(await call(err(error))).toStrictEqual(err(error))
  },
)

test('a crash arrives as Unexpected with the id of its report', async () => {
  const onUnexpected = vi.fn()
  const crash = trySync({ try: throwing(new Error('secret')) })
  expect(await unwrapErr(call(crash, { onUnexpected }))).toStrictEqual({
    type: 'Unexpected',
    name: 'Unexpected',
    message: 'Something went wrong on the server',
    id: onUnexpected.mock.lastCall?.[1],
  })
})

test('a crash whose undo failed too is a 500, and arrives as UndoFailed', async () => {
  const down = throwing(new Error('down'))
  const result = await steps(async function* () {
    yield* step(ok(1), { undo: down })
    return down()
  })
  const options = { onUnexpected() {} }
  expect(toResponse(result, options).status).toBe(500)
  expect((await call(result, options)).error.type).toBe('UndoFailed')
})

test.each([{ type: 'NotFound', message: 'No upstream' }, { type: 'Unexpected' }])(
  'a proxy’s %o stays Http',
  async (body) => {
    const error = await unwrapErr(fetchRoute(await answering(404, body)))
    expect(error).toMatchObject({ type: 'Http', status: 404, body })
  },
)

test('a marked body that is no JSON is Http, and a page in place of data is Parse', async () => {
  const marked = await answering(400, '<html>', { 'Result-Error': '1' })
  expect(await unwrapErr(fetchRoute(marked))).toMatchObject({ type: 'Http', body: '<html>' })
  expect((await fetchRoute(await answering(200, '<html>'))).error.type).toBe('Parse')
})

test('the request is fetch’s', async () => {
  const url = await serve((request, response) => request.pipe(response))
  expect(await fetchRoute(url, { method: 'POST', body: '[1]' })).toEqual(ok([1]))
  await expect(fetchRoute(url, { signal: AbortSignal.abort('Left') })).rejects.toBe('Left')
})
