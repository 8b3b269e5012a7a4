import { expect, it, vi } from 'vitest'
import { KEY_LIFETIME_MS } from '../../../demo/services/replies'
import { layoutOf, openRaw } from '../open-board'
import { serveApi } from './serve-api'

const VOTE = 'POST /tasks/3/votes'

async function serve() {
  const api = await serveApi()
  return {
    ...api,
    vote: (key: string, user = 'design') => api.call(VOTE, undefined, user, key),
    votes: async () => (await api.call('GET /tasks/3')).body.votes,
  }
}

it.each([
  [VOTE, undefined],
  ['POST /tasks', { title: 'New' }],
  ['PUT /tasks/1/title', { title: 'New' }],
  ['PUT /tasks/1/status', { status: 'done' }],
  ['PUT /tasks/1/place', { to: 2, before: 5 }],
  ['POST /tasks/1/split', undefined],
  ['DELETE /tasks/1', undefined],
  ['POST /columns', { title: 'Review' }],
  ['POST /columns/2/tasks', { title: 'New' }],
  ['PUT /columns/3/place', { before: 1 }],
])('answers a repeat of %s with the first reply, and changes nothing', async (route, json) => {
  const { call } = await serve()
  const state = () => Promise.all([call('GET /board'), call('GET /history')])
  const before = await state()
  const first = await call(route, json, 'design', 'k')
  expect(first.status).toBe(200)
  const after = await state()
  expect(after).not.toEqual(before)
  expect(await call(route, json, 'design', 'k')).toEqual(first)
  expect(await state()).toEqual(after)
})

it('counts repeats that arrive together once, and each user’s key apart', async () => {
  const { vote, votes } = await serve()
  const replies = await Promise.all([vote('k'), vote('k'), vote('k')])
  expect(replies.map(({ body }) => body.votes)).toEqual([1, 1, 1])
  await vote('k', 'backend')
  await vote(`'; --`)
  expect(await votes()).toBe(3)
})

it('repeats a refusal with its headers, though the change could now be made', async () => {
  const { send, call } = await serve()
  const add = async () => {
    const response = await send('POST /tasks', '{"title":"Ship dark mode"}', 'design', 'k')
    const headers = [...response.headers].filter(([name]) => name !== 'date')
    return { status: response.status, headers, body: await response.text() }
  }
  const first = await add()
  expect(first.status).toBe(409)
  await call('DELETE /tasks/6')
  expect(await add()).toEqual(first)
})

it('has made the change when a reply is lost, and gives that reply to the repeat', async () => {
  const { call, vote, votes } = await serve()
  await call('PATCH /lab', { next: 'lose' })
  await expect(vote('k')).rejects.toThrow('terminated')
  expect(await votes()).toBe(1)
  expect((await vote('k')).body.votes).toBe(1)
})

it.each([
  ['its reply cannot be stored', 'replies'],
  ['its history cannot be written', 'activity'],
])('makes no change and leaves the key free if %s', async (_, table) => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  const { path, vote, votes } = await serve()
  const raw = openRaw(path)
  await raw.execute(
    `CREATE TRIGGER full BEFORE INSERT ON ${table} BEGIN SELECT RAISE(FAIL, 'full'); END`,
  )
  expect(await vote('k')).toMatchObject({ status: 500, body: { type: 'Unexpected' } })
  expect(log).toHaveBeenCalledOnce()
  expect(await votes()).toBe(0)
  await raw.execute('DROP TRIGGER full')
  expect((await vote('k')).body.votes).toBe(1)
})

it('keeps no half of a change that is refused midway', async () => {
  const { call, columns } = await serve()
  await call('PUT /tasks/1/title', { title: 'Ship dark mode (2 of 2)' })
  expect((await call('POST /tasks/6/split', undefined, 'design', 'k')).status).toBe(409)
  expect(await layoutOf(columns)).toContain('Done: 6 7 8')
})

it('refuses a key that was used for another request', async () => {
  const { call } = await serve()
  await call('PUT /tasks/1/title', { title: 'One' }, 'design', 'k')
  for (const [route, title] of [
    ['PUT /tasks/1/title', 'Two'],
    ['PUT /tasks/2/title', 'One'],
  ] as const) {
    const answer = await call(route, { title }, 'design', 'k')
    expect(answer).toMatchObject({ status: 422, body: { type: 'KeyReused' } })
  }
})

it.each(['', 'k'.repeat(256)])('refuses a key of a bad length', async (key) => {
  const { vote, votes } = await serve()
  expect((await vote(key)).body.message).toBe('An Idempotency-Key has 1 to 255 characters.')
  expect(await votes()).toBe(0)
})

it('forgets a key after its lifetime, and not before', async () => {
  const { path, vote, votes } = await serve()
  const raw = openRaw(path)
  await vote('old')
  await raw.execute(`UPDATE replies SET at = at - ${KEY_LIFETIME_MS - 60_000}`)
  await vote('old')
  expect(await votes()).toBe(1)
  await raw.execute('UPDATE replies SET at = at - 60001')
  await vote('new')
  expect((await raw.execute('SELECT key FROM replies')).rows).toEqual([{ key: 'new' }])
})
