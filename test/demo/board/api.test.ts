import { inspect } from 'node:util'
import { describe, expect, it, vi } from 'vitest'
import { openRaw } from '../open-board'
import { serveApi } from './serve-api'

it('serves a task from its first request to its last', async () => {
  const { call } = await serveApi()
  expect(await call('POST /tasks', { title: '  Draft ' })).toMatchObject({
    status: 200,
    body: { id: 11, title: 'Draft', visibility: 'team', ownerId: 'design' },
  })
  await call('PUT /tasks/11/title', { title: 'Final' })
  await call('PUT /tasks/11/status', { status: 'done' })
  await call('POST /tasks/11/votes')
  const { body: task } = await call('GET /tasks/11')
  expect(task).toMatchObject({ title: 'Final', status: 'done', votes: 1 })
  expect((await call('GET /tasks')).body).toContainEqual(task)

  expect(await call('DELETE /tasks/11')).toEqual({ status: 200, body: task })
  expect((await call('GET /history')).body.items[0]).toMatchObject({ kind: 'deleted', taskId: 11 })
})

describe('errors', () => {
  const OWN_FIELDS = { NotFound: ['id'], DuplicateTitle: ['title'], Validation: ['issues'] }

  it.each([
    ['NotFound', 404, 'GET /tasks/999', undefined, 'design'],
    ['Forbidden', 403, 'GET /tasks/10', undefined, 'design'],
    ['UnknownUser', 401, 'GET /tasks', undefined, ''],
    ['UnknownUser', 401, 'GET /feed?after=0', undefined, `' OR 1=1 --`],
    ['DuplicateTitle', 409, 'POST /tasks', { title: 'Ship dark mode' }, 'design'],
    ['Validation', 422, 'POST /tasks', { title: '' }, 'design'],
    ['TooLarge', 413, 'POST /tasks', { title: 'x'.repeat(5000) }, 'design'],
  ])('sends %s as %i, with only its declared fields', async (type, status, route, json, user) => {
    const { call } = await serveApi()
    const answer = await call(route, json, user)
    expect(answer).toMatchObject({ status, body: { type } })
    const fields = ['message', 'type', ...(OWN_FIELDS[type] ?? [])]
    expect(new Set(Object.keys(answer.body))).toEqual(new Set(fields))
  })

  it('answers an unknown route in JSON', async () => {
    const { call } = await serveApi()
    expect(await call('PUT /tasks')).toMatchObject({ status: 404, body: { type: 'NoSuchRoute' } })
  })

  it.each([
    ['tasks', 'GET /tasks', undefined],
    ['tasks', 'POST /tasks', { title: 'New' }],
    ['activity', 'GET /history', undefined],
    ['users', 'GET /tasks/1', undefined],
  ])('without the %s table, %s sends an id and logs the SQL', async (table, route, json) => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const { call, path } = await serveApi()
    await openRaw(path).execute(`ALTER TABLE ${table} RENAME TO gone`)

    const { status, body } = await call(route, json)
    expect(status).toBe(500)
    expect(Object.keys(body).toSorted()).toEqual(['id', 'message', 'name', 'type'])
    expect(JSON.stringify(body)).not.toMatch(/select|insert|sqlite|table|query|\.[jt]s/i)
    expect(log).toHaveBeenCalledOnce()
    expect(log.mock.calls[0]?.[0]).toContain(body.id)
    expect(inspect(log.mock.calls[0]?.[1])).toContain(`no such table: ${table}`)
  })
})

describe('the feed', () => {
  it('sends each change as an event, from the position asked for', async () => {
    const { send, call } = await serveApi()
    await call('POST /tasks/1/votes')
    const response = await send('GET /feed?after=32&skip=1')
    expect(response.headers.get('content-type')).toContain('text/event-stream')
    await call('POST /tasks', { title: 'data: line\u2028two' })

    let text = ''
    for await (const chunk of response.body!.pipeThrough(new TextDecoderStream())) {
      text += chunk
      if (text.endsWith('}\n\n')) break
    }
    const events = text.split('\n').filter((line) => line.startsWith('data: '))
    expect(events.map((line) => JSON.parse(line.slice(6)))).toMatchObject([
      { id: 34, kind: 'added', title: 'data: line\u2028two' },
    ])
  })

  it('tells of the columns if it is asked to', async () => {
    const { send } = await serveApi()
    let text = ''
    const response = await send('GET /feed?after=32&columns')
    for await (const chunk of response.body!.pipeThrough(new TextDecoderStream())) {
      text += chunk
      if (text.endsWith(']\n\n')) break
    }
    expect(text).toBe(': connected\n\nevent: columns\ndata: [1,2,3]\n\n')
  })

  it('ends without a word of SQL when the database fails', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    const { send, path } = await serveApi()
    await openRaw(path).execute('DROP TABLE activity')
    expect(await (await send('GET /feed?after=0')).text()).toBe(': connected\n\n')
    expect(inspect(log.mock.calls, { depth: 5 })).toContain('no such table')
  })
})
