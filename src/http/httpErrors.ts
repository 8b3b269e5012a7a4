import { errorMessage } from '../errors/errorMessage.js'
import { tagOf } from '../errors/tagOf.js'
import { INCOMPLETE } from '../wire/upstreamFailure.js'

/** No whole answer arrived: the connection failed, broke or timed out. */
export type NetworkError = { type: 'Network'; message: string; retryable: true; cause?: unknown }

/**
 * An error status whose body is none of the declared errors. Its message quotes a problem+json
 * body.
 */
export type HttpError = {
  type: 'Http'
  message: string
  status: number
  /** The body as JSON, else as text, or `undefined` if it was empty or too large. */
  body: unknown
  /** True for 408, 429 and 5xx. */
  retryable: boolean
  /** From the `Retry-After` header. */
  retryAfterMs?: number
}

/** A success status whose body is too large, not text, not JSON, or not what the `data` schema describes. */
export type ParseError = { type: 'Parse'; message: string; cause?: unknown }

export function networkError(cause: unknown): NetworkError {
  return {
    type: 'Network',
    message: `${INCOMPLETE}: ${errorMessage(cause)}`,
    retryable: true,
    cause,
  }
}

/** `upstreamFailure` knows these errors by how their messages begin. */
export function parseError(
  problem: `is not ${string}` | `has the wrong shape: ${string}`,
  cause?: unknown,
): ParseError {
  return { type: 'Parse', message: `The response ${problem}`, cause }
}

/** RFC 9110, 10.2.3: whole seconds, or a date in one of three forms that all start with the day. */
function retryAfterMs(header: string): number {
  if (/^\d+$/.test(header)) return Number(header) * 1000
  if (!/^(Mon|Tue|Wed|Thu|Fri|Sat|Sun)/.test(header)) return NaN
  // The asctime form names no zone, and `Date.parse` would take it as local time.
  const date = Date.parse(header.endsWith('GMT') ? header : `${header} GMT`)
  return Math.max(0, date - Date.now())
}

export function httpError({ status, headers }: Response, body: unknown): HttpError {
  // `detail` and `title` are where application/problem+json keeps its words. A text body may be a
  // whole HTML page, so it stays out of the message.
  const words = typeof body === 'object' && tagOf(body, ['detail', 'title', 'message'])
  const wait = retryAfterMs(headers.get('Retry-After') ?? '')
  return {
    type: 'Http',
    message: words ? `HTTP ${status}: ${words}` : `HTTP ${status}`,
    status,
    body,
    retryable: status === 408 || status === 429 || status >= 500,
    ...(Number.isFinite(wait) && { retryAfterMs: wait }),
  }
}
