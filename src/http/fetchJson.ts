import { peek } from '../errors/peek.js'
import { rethrowSignal } from '../errors/signal.js'
import { tagOf } from '../errors/tagOf.js'
import type { UnexpectedError } from '../errors/unexpected.js'
import { err, ok, type AnyResult } from '../result/result.js'
import { callForResult } from '../result/toResult.js'
import { redacted } from '../wire/redacted.js'
import { httpError, networkError, parseError } from './httpErrors.js'
import { assertWellFormed, hasSpentBody, type Resource } from './malformedRequest.js'
import { readBody, type BodyText } from './readBody.js'

export interface FetchOptions extends Omit<RequestInit, 'signal'> {
  /**
   * The most bytes of a body to read. Past it a success is a `Parse` error, and an error status is
   * `Http` without a body. By default a success has no limit, and an error 1 MB. The connection is
   * closed at the limit, except in React Native, whose `fetch` has no streams.
   */
  maxBytes?: number | undefined
  /** Closes the request. A time-out gives a `Network` error, and any other abort rejects. */
  signal?: AbortSignal | null | undefined
}

/** What a caller makes of a body that is JSON. */
interface JsonReader {
  success?: ((body: unknown) => Promise<AnyResult>) | undefined
  /** Gives `undefined` for a body that is not one of the server's errors. */
  failure: (
    body: unknown,
    response: Response,
  ) => Promise<AnyResult | undefined> | AnyResult | undefined
}

const MAX_ERROR_BYTES = 1_000_000

/** An Unexpected from a server, with only the fields that its type has. */
export function serverCrash(body: unknown): UnexpectedError {
  const error = redacted(tagOf(body, ['id']))
  return { ...error, message: tagOf(body, ['message']) ?? error.message }
}

function parseJson(text: string): { body: unknown; failure?: unknown } {
  try {
    return { body: text.trim() ? JSON.parse(text) : undefined }
  } catch (failure) {
    return { body: text, failure }
  }
}

async function resultOf(
  response: Response,
  { text, unreadable }: BodyText,
  reader: JsonReader,
): Promise<AnyResult> {
  const { body, failure } = parseJson(text)
  if (!response.ok) {
    const isJson = !unreadable && !failure && body !== undefined
    return (isJson && (await reader.failure(body, response))) || err(httpError(response, body))
  }
  if (unreadable) return err(unreadable)
  if (!failure) return reader.success?.(body) ?? ok(body)
  const type = response.headers.get('Content-Type') ?? 'no content type'
  return err(parseError(`is not JSON (${type})`, failure))
}

/** The request behind `fetchResult` and `fetchRoute`. It rejects only for an abort or a signal. */
export async function fetchJson(
  url: Resource,
  { maxBytes, ...rest }: FetchOptions,
  reader: JsonReader,
): Promise<AnyResult> {
  if (maxBytes !== undefined && !(maxBytes >= 0)) {
    return callForResult(() => {
      throw new RangeError(`maxBytes must be a number of bytes, not ${maxBytes}`)
    })
  }
  // Ours also allows `signal: undefined`, which `exactOptionalPropertyTypes` tells apart.
  const init = rest as RequestInit
  const wasSpent = hasSpentBody(url, init)
  let response: Response
  let body: BodyText
  try {
    response = await fetch(url, init)
    body = await readBody(response, maxBytes ?? (response.ok ? Infinity : MAX_ERROR_BYTES))
  } catch (cause) {
    rethrowSignal(cause)
    const signal = init.signal ?? (url instanceof Request ? url.signal : undefined)
    if (signal?.aborted) {
      // React Native and older browsers have no `reason`. There the cause is fetch's AbortError.
      const reason: unknown = signal.reason === undefined ? cause : signal.reason
      if (peek(reason, 'name') !== 'TimeoutError') throw reason
    }
    return callForResult(() => {
      if (wasSpent) throw cause
      assertWellFormed(url, init)
      return err(networkError(cause))
    })
  }
  return callForResult(() => resultOf(response, body, reader))
}
