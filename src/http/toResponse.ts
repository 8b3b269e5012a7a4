import { hasOwn } from '../errors/hasOwn.js'
import { errorForClient, type OnUnexpected } from '../wire/errorForClient.js'
import { upstreamFailure } from '../wire/upstreamFailure.js'
import { peek } from '../errors/peek.js'
import { tagOf, type TagOf } from '../errors/tagOf.js'
import { asResult } from '../result/toResult.js'
import { caught } from '../errors/unexpected.js'
import type { ErrorOf, MaybeResult, MustBeResult } from '../result/readResult.js'

interface ResponseOptions<Tag extends string> {
  /**
   * The status for each tag, 400 to 599. By default 400; Validation 422; Unexpected 500; and 502 for
   * `fetchResult`'s Network, Parse and 5xx Http errors.
   */
  status?: { [T in Tag | 'Validation' | 'Unexpected']?: number } | undefined
  /** Receives the real cause of an Unexpected and its id. By default `console.error`. */
  onUnexpected?: OnUnexpected | undefined
}

/** `Response.json`, which React Native lacks. */
function jsonResponse(value: unknown, status: number, headers?: Record<string, string>): Response {
  const body: string | undefined = JSON.stringify(value)
  if (body === undefined) throw new TypeError(`toResponse: JSON has no ${typeof value}`)
  return new Response(body, { status, headers: { 'Content-Type': 'application/json', ...headers } })
}

function errorResponse(error: unknown, options: ResponseOptions<string>): Response {
  const tag = tagOf(error) ?? ''
  const statuses: Partial<Record<string, number>> = { Validation: 422, Unexpected: 500 }
  const status =
    [options.status ?? {}, statuses]
      .map((table) => (hasOwn(table, tag) ? table[tag] : undefined))
      .find((found) => found !== undefined) ?? (upstreamFailure(error) ? 502 : 400)
  if (!(status >= 400 && status <= 599)) {
    const message = `toResponse: the status for "${tag}" must be 400 to 599, not ${status}`
    throw Object.assign(new RangeError(message), { cause: error })
  }

  const wait = peek(error, 'retryAfterMs')
  const seconds = typeof wait === 'number' ? Math.ceil(wait / 1000) : NaN
  return jsonResponse(
    errorForClient(error, options.onUnexpected) ?? null,
    status,
    Number.isSafeInteger(seconds) && seconds >= 0 ? { 'Retry-After': `${seconds}` } : {},
  )
}

/**
 * Answers with a Result: 200 and the data as JSON (204 for none), or the error as JSON, without
 * its `cause` and `stack`.
 *
 * @example
 * toResponse(await tasks.get(id), { status: { NotFound: 404 } })
 */
export function toResponse<R extends MaybeResult>(
  result: R & MustBeResult<R>,
  options?: ResponseOptions<NoInfer<TagOf<ErrorOf<R>> & string>>,
): Response
export function toResponse(given: unknown, options: ResponseOptions<string> = {}): Response {
  try {
    const result = asResult(given)
    if (!result.ok) return errorResponse(result.error, options)
    return result.data === undefined
      ? new Response(null, { status: 204 })
      : jsonResponse(result.data, 200)
  } catch (thrown) {
    // A value that JSON refuses, or a bad status: the mapped statuses cannot be trusted here.
    return errorResponse(caught(thrown), { onUnexpected: options.onUnexpected })
  }
}
