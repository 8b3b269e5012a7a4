// React Native's fetch is whatwg-fetch over XMLHttpRequest, Blob and FileReader, which happy-dom
// provides here. Its AbortController is abort-controller.
import { EventEmitter } from 'node:events'
import { AbortController } from 'abort-controller'
import { Window } from 'happy-dom'
import { err, fetchResult, ok, trySync } from 'result-query/result'
import { toResponse } from 'result-query/server'
import { unwrapErr } from 'result-query/testing'
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { answering, serve } from '../http/server.ts'

const window = new Window({ settings: { fetch: { disableSameOriginPolicy: true } } })
const NativeDecoder = TextDecoder

/** React Native decodes text in native code, with no TextDecoder, and keeps a byte-order mark. */
class FileReader extends window.FileReader {
  readAsText(blob) {
    void blob.arrayBuffer().then((bytes) => {
      this.result = Buffer.from(bytes).toString()
      this.onload()
    })
  }
}

afterAll(async () => {
  vi.unstubAllGlobals()
  await window.happyDOM.close()
})

describe.each([
  ['without TextDecoder', undefined],
  ['with TextDecoder', NativeDecoder],
])('%s', (_, decoder) => {
  beforeEach(async () => {
    const { XMLHttpRequest, Blob } = window
    const stub = (globals) => Object.entries(globals).forEach((entry) => vi.stubGlobal(...entry))
    stub({ XMLHttpRequest, Blob, FileReader, AbortController, TextDecoder: decoder })
    stub({ DOMException: undefined, ReadableStream: undefined, crypto: undefined })
    const { fetch, Headers, Request, Response } = await import('whatwg-fetch')
    stub({ fetch, Headers, Request, Response })
  })

  test('a success is checked data', async () => {
    const url = await answering(200, '\uFEFF{"name":"Zoë 🚀"}')
    const data = z.object({ name: z.string() })
    expect(await fetchResult(url, { data })).toEqual(ok({ name: 'Zoë 🚀' }))
    expect(await fetchResult(new Request(url, { method: 'POST', body: '1' }))).toMatchObject({
      ok: true,
    })
    expect(await fetchResult(await answering(204))).toStrictEqual(ok())
  })

  test('an error status is a declared error or Http', async () => {
    const url = await answering(429, { type: 'Busy' }, { 'Retry-After': '2' })
    const errors = z.object({ type: z.literal('Busy') })
    expect(await fetchResult(url, { errors })).toEqual(err({ type: 'Busy' }))
    expect(await unwrapErr(fetchResult(url))).toMatchObject({ type: 'Http', retryAfterMs: 2000 })
  })

  test('a body past maxBytes is dropped', async () => {
    const url = await answering(200, 'é'.repeat(6))
    expect(await unwrapErr(fetchResult(url, { maxBytes: 11 }))).toMatchObject({
      message: 'The response is not within maxBytes, 11 bytes',
    })
  })

  test('a lost connection is Network', async () => {
    const url = await serve((request) => request.socket.destroy())
    const request = new Request(url, { method: 'POST', body: 'Ship' })
    expect(await unwrapErr(fetchResult(request))).toMatchObject({ type: 'Network' })
  })

  test('a used Request, or a GET with a body, is Unexpected', async () => {
    const url = await answering(200, 1)
    const request = new Request(url, { method: 'POST', body: 'Ship' })
    await request.text()
    expect((await fetchResult(request)).error.type).toBe('Unexpected')
    expect((await fetchResult(url, { body: 'Ship' })).error.type).toBe('Unexpected')
  })

  test('an abort rejects with an AbortError, although the signal has no reason', async () => {
    const events = new EventEmitter()
    const url = await serve(() => events.emit('request'))
    const controller = new AbortController()
    const { signal } = controller
    events.on('request', () => controller.abort())

    await expect(fetchResult(url, { signal })).rejects.toMatchObject({ name: 'AbortError' })
    expect('reason' in signal).toBe(false)
    await expect(fetchResult(new Request(url, { signal }))).rejects.toMatchObject({
      name: 'AbortError',
    })
  })

  test('toResponse answers, as in a mock of the server', async () => {
    expect(await toResponse(ok([1])).json()).toEqual([1])
    const crash = trySync({ try: () => JSON.parse('{') })
    expect(await toResponse(crash, { onUnexpected() {} }).json()).toMatchObject({
      type: 'Unexpected',
      id: expect.stringMatching(/^\w{6,}$/),
    })
  })
})
