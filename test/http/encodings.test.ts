import { fetchResult, ok } from 'result-query/result'
import { unwrapErr } from 'result-query/testing'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { serve } from './server.ts'

/** Text whose characters are its bytes. */
const bytes = (text) => Buffer.from(text, 'latin1')
const utf8 = (text) => Buffer.from(text)
const utf16le = (text) => Buffer.from(text, 'utf16le')
const utf16be = (text) => utf16le(text).swap16()

async function get(body, parameters = '', status = 200, options = {}) {
  const headers = { 'Content-Type': `application/json${parameters}` }
  const url = await serve((_, response) => response.writeHead(status, headers).end(body))
  return fetchResult(url, options)
}

afterEach(() => void vi.unstubAllGlobals())

test.each([
  ['; charset=windows-1252', bytes('"Zo\xEB \x80 \x93a\x94"'), 'Zoë € “a”'],
  ['; charset=ISO-8859-1', bytes('"Zo\xEB \x80"'), 'Zoë €'],
  [';CHARSET="Windows-1251"', bytes('"\xC4\xE0"'), 'Да'],
  ['; note="a;charset=utf-8"; charset=iso-8859-2', bytes('"\xA3\xF3d\xBC"'), 'Łódź'],
  ['; charset=shift_jis', bytes('"\x93\xFA\x96\x7B"'), '日本'],
  ['; charset=iso-2022-jp', bytes('"\x1B$BF|K\\\x1B(B"'), '日本'],
  ['; charset=utf-16le', utf16le('"Ship"'), 'Ship'],
  ['; charset=utf-16be', utf16be('"Zoë 🚀"'), 'Zoë 🚀'],
  ['; charset=utf-16', utf16be('"Ship"'), 'Ship'],
  ['; charset=utf-16', utf16le('"Ship"'), 'Ship'],
])('a body is read by its label: %s', async (parameters, body, text) => {
  expect(await get(body, parameters)).toEqual(ok(text))
})

describe.each(['', '; charset=utf-8', '; charset=windows-1252', '; charset=utf-16', '; charset=x'])(
  'under the label %j',
  (parameters) => {
    test.each([utf8, utf16le, utf16be])('a byte-order mark decides (%o)', async (encode) => {
      expect(await get(encode('\uFEFF"Zoë €"'), parameters)).toEqual(ok('Zoë €'))
    })

    test('valid UTF-8 is read as UTF-8', async () => {
      expect(await get(utf8('"Zoë € \uFFFD"'), parameters)).toEqual(ok('Zoë € \uFFFD'))
      expect(await get(utf8(''), parameters)).toStrictEqual(ok())
    })
  },
)

test.each([
  ['', bytes('"Zo\xEB"'), 'utf-8'],
  ['; charset=utf-8', bytes('"Zo\xEB"'), 'utf-8'],
  ['; charset=klingon', bytes('"Zo\xEB"'), 'klingon'],
  ['; charset=shift_jis', bytes('"a"\x93'), 'shift_jis'],
  ['; charset=windows-1252', bytes('\xEF\xBB\xBF"Zo\xEB"'), 'utf-8'],
  ['', bytes('\xFF\xFE1\x002'), 'utf-16le'],
  ['', bytes('\xFF\xFE\0\x001\0\0\0'), 'utf-32le'],
])('bytes that fit no encoding are Parse (%j, %#)', async (parameters, body, encoding) => {
  expect(await unwrapErr(get(body, parameters))).toMatchObject({
    type: 'Parse',
    message: `The response is not text that this runtime can read as ${encoding}`,
  })
})

test('an error body is decoded too, and is Http if its bytes fit no encoding', async () => {
  const errors = z.object({ name: z.string() })
  const body = bytes('{"name":"Zo\xEB"}')
  expect(await unwrapErr(get(body, '; charset=latin1', 409, { errors }))).toEqual({ name: 'Zoë' })
  expect(await unwrapErr(get(body, '', 409, { errors }))).toMatchObject({
    type: 'Http',
    status: 409,
  })
  expect(await unwrapErr(get(bytes('<h1>Indisponible \xE0'), '', 503))).toMatchObject({
    type: 'Http',
    retryable: true,
    body: '<h1>Indisponible \uFFFD',
  })
})

const Native = TextDecoder
const limited = (refuses) =>
  class extends Native {
    constructor(label = 'utf-8', options = {}) {
      if (refuses(label, options)) throw new RangeError('Not supported')
      super(label, options)
    }
  }

describe.each([
  ['no TextDecoder', undefined],
  ['a TextDecoder for UTF-8 only', limited((label) => label !== 'utf-8')],
  ['a TextDecoder without `fatal`', limited((label, { fatal }) => label !== 'utf-8' || fatal)],
])('with %s', (_, decoder) => {
  test.each(['', '; charset=windows-1252'])('UTF-8 is read (label %j)', async (parameters) => {
    vi.stubGlobal('TextDecoder', decoder)
    expect(await get(utf8('\uFEFF"Zoë €"'), parameters)).toEqual(ok('Zoë €'))
    expect(await get(utf8('"Zoë €"'), parameters)).toEqual(ok('Zoë €'))
  })

  test('another encoding is Parse, and is named', async () => {
    vi.stubGlobal('TextDecoder', decoder)
    expect(await unwrapErr(get(bytes('"Zo\xEB"'), '; charset=windows-1252'))).toMatchObject({
      type: 'Parse',
      message: expect.stringContaining('windows-1252'),
    })
  })
})

test('a test double of fetch needs only `ok` and `text`', async () => {
  vi.stubGlobal('fetch', async () => ({ ok: true, text: async () => '[1]' }))
  expect(await fetchResult('/tasks')).toEqual(ok([1]))
})
