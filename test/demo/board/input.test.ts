import { describe, expect, it } from 'vitest'
import { MAX_BODY_BYTES } from '../../../demo/board/contract'
import { answer, serveApi } from './serve-api'

const refusal = (path: string, words: string) => ({
  status: 422,
  body: { type: 'Validation', issues: [{ path, message: expect.stringContaining(words) }] },
})

describe('a title', () => {
  it.each([
    ['missing', undefined, 'Enter a title.'],
    ['a number', 7, 'Enter a title.'],
    ['blank', ' \u00a0\u3000', 'Enter a title.'],
    ['invisible', '\u200b\u3164', 'Enter a title.'],
    ['81 characters', 'x'.repeat(81), '80 characters or fewer'],
    ['two lines', 'a\nb', 'one line'],
    ['cut by a NUL', 'a\0b', 'one line'],
    ['half an emoji', 'a\ud83d', 'plain text'],
  ])('is refused when it is %s', async (_, title, words) => {
    const { call } = await serveApi()
    expect(await call('POST /tasks', { title })).toMatchObject(refusal('title', words))
    expect(await call('PUT /tasks/1/title', { title })).toMatchObject(refusal('title', words))
  })

  it.each(['x', '語', '😀'])('may be 80 times %s', async (character) => {
    const { call } = await serveApi()
    const title = character.repeat(80)
    expect(await call('POST /tasks', { title })).toMatchObject({ status: 200, body: { title } })
  })
})

describe('a body', () => {
  it.each([
    ['empty', ''],
    ['cut short', '{"title": "a'],
    ['a form', 'title=a'],
    ['Latin-1', Buffer.from('{"title": "Café"}', 'latin1')],
    ['UTF-16', Buffer.from('\ufeff{"title": "a"}', 'utf16le')],
  ])('is refused when it is %s', async (_, body) => {
    const { send } = await serveApi()
    expect(await answer(send('POST /tasks', body))).toMatchObject(refusal('', 'JSON in UTF-8'))
  })

  it.each([
    ['POST /tasks', null, '', 'expected object'],
    ['POST /tasks', { title: 'a', Visibility: 'private' }, '', 'Visibility'],
    ['POST /tasks', { title: 'a', visibility: 'secret' }, 'visibility', '"team"|"private"'],
    ['PUT /tasks/1/status', { status: 'Done' }, 'status', '"done"'],
    ['PUT /tasks/1/place', { to: '2' }, 'to', 'expected number'],
    ['PUT /tasks/1/place', { to: 2, after: 4 }, '', 'after'],
    ['PUT /columns/1/place', { before: 1.5 }, 'before', 'expected int'],
    ['POST /columns', { title: ' ' }, 'title', 'Enter a title.'],
    ['POST /columns/1/tasks', { title: 'a', Visibility: 'private' }, '', 'Visibility'],
    ['PATCH /lab', { delayMs: 3001 }, 'delayMs', '3000'],
  ])('of %s is refused as %j', async (route, json, path, words) => {
    const { call } = await serveApi()
    expect(await call(route, json)).toMatchObject(refusal(path, words))
  })

  it('may have a byte-order mark and Windows line ends', async () => {
    const { send } = await serveApi()
    const saved = await answer(send('POST /tasks', '\ufeff{\r\n"title": "Café"\r\n}\r\n'))
    expect(saved).toMatchObject({ status: 200, body: { title: 'Café' } })
  })

  it.each([
    ['with a length', (text: string) => text],
    ['in chunks', (text: string) => new Blob([text]).stream()],
  ])('sent %s may reach the limit and not pass it', async (_, wrap) => {
    const { send } = await serveApi()
    const post = (bytes: number) => answer(send('POST /tasks', wrap('{"title":"a"}'.padEnd(bytes))))
    expect(await post(MAX_BODY_BYTES)).toMatchObject({ status: 200, body: { title: 'a' } })
    expect(await post(MAX_BODY_BYTES + 1)).toMatchObject({
      status: 413,
      body: { message: 'A request may hold at most 4096 bytes.' },
    })
  })

  it('is refused before it has ended', async () => {
    const { send } = await serveApi()
    const endless = new ReadableStream({ start: (body) => body.enqueue(new Uint8Array(5000)) })
    expect((await send('POST /tasks', endless)).status).toBe(413)
  })
})

it.each([
  ['GET /tasks/abc', 'id'],
  ['GET /tasks/1e0', 'id'],
  ['DELETE /tasks/-1', 'id'],
  ['POST /tasks/9007199254740993/votes', 'id'],
  ['GET /history?before=', 'before'],
  ['GET /feed?after=0&skip=1.5', 'skip'],
])('refuses the number in %s', async (route, path) => {
  const { call } = await serveApi()
  expect(await call(route)).toMatchObject(refusal(path, 'whole number'))
})
