import { expect, it, vi } from 'vitest'
import { serveApi } from './serve-api'

it.each([
  ['refuse', 403, 'Forbidden'],
  ['crash', 500, 'Unexpected'],
])('can %s one request before it changes anything', async (next, status, type) => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const { call } = await serveApi()
  await call('PATCH /lab', { next })
  expect((await call('GET /lab')).body.next).toBe(next)

  const failed = await call('POST /tasks/3/votes')
  expect(failed).toMatchObject({ status, body: { type } })
  expect(JSON.stringify(failed)).not.toMatch(/crash|lab\.ts/)
  expect((await call('POST /tasks/3/votes')).body.votes).toBe(1)
})

it('can drop one request midway through its answer', async () => {
  const { call } = await serveApi()
  await call('PATCH /lab', { next: 'drop' })
  await expect(call('POST /tasks/3/votes')).rejects.toThrow('terminated')
  expect((await call('POST /tasks/3/votes')).body.votes).toBe(1)
})

it('follows a script for changes, and lets reads pass', async () => {
  const { call } = await serveApi()
  await call('PATCH /lab', { script: ['accept', 'refuse'] })
  const statuses = []
  for (const route of ['POST /tasks/3/votes', 'GET /tasks', 'DELETE /tasks/1', 'DELETE /tasks/1']) {
    statuses.push((await call(route)).status)
  }
  expect(statuses).toEqual([200, 200, 403, 200])
})

it('can cut an open feed', async () => {
  const { send } = await serveApi()
  const feed = await send('GET /feed?after=32')
  await Promise.all([expect(feed.text()).rejects.toThrow('terminated'), send('DELETE /lab/feeds')])
})
