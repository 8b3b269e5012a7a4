import { hasOwn } from '../errors/hasOwn.js'
import type { IfResolved } from '../errors/IfSure.js'
import { peek } from '../errors/peek.js'
import { tagOf, type TagOf } from '../errors/tagOf.js'
import { caught } from '../errors/unexpected.js'
import type { DataOf, ErrorOf, MaybeResult, MustBeResult } from '../result/readResult.js'
import type { AnyResult } from '../result/result.js'
import { asResult } from '../result/toResult.js'
import { dataForClient } from '../wire/dataForClient.js'
import { errorForClient } from '../wire/errorForClient.js'
import { Reporter, type OnUnexpected } from '../wire/Reporter.js'
import { upstreamFailure } from '../wire/upstreamFailure.js'
import { ERROR_HEADER } from './errorHeader.js'

type AnyStatuses = Partial<Record<string, number>>

/** A wrapper that is generic in its error cannot list the tags, so there any name passes. */
type Statuses<E, Call> = IfResolved<
  E,
  Call,
  { [Tag in (TagOf<E> & string) | 'Validation' | 'Unexpected']?: number },
  AnyStatuses
>

interface ResponseOptions<ErrorStatuses = AnyStatuses, OkStatus extends number = number> {
  /**
   * The status for each tag, 400 to 599. By default 400; Validation 422; Unexpected and UndoFailed
   * 500; and 502 for `fetchResult`'s Network, Parse and 5xx Http errors.
   *
   * `ok` is the status of a success, 200 to 299. By default 200, or 204 without data.
   */
  status?: (ErrorStatuses & { ok?: OkStatus }) | undefined
  /** Sent with a success and with an error. */
  headers?: ConstructorParameters<typeof Headers>[0]
  /** Receives the real cause of an Unexpected and its id. By default `console.error`. */
  onUnexpected?: OnUnexpected | undefined
}

/**
 * The types for `fetchRoute` to read. `~result` exists for the compiler only.
 *
 * Its second member lets any response be assigned to any other. Since a readonly field is no subtype
 * of a writable one, a handler with several `return`s still keeps the types of each.
 */
type Carrier<T, E> = Response & {
  '~result'?: { readonly data: T; readonly error: E; isTyped: true } | { data: unknown }
}

/**
 * A `Response` that hides those types in the `this` of `clone`. The compiler ignores a `this` that
 * only one side has, so it still equals a plain `Response`.
 */
type Members<T, E> = Omit<Response, 'clone'> & { clone(this: Carrier<T, E>): Response }

type Bodiless = 204 | 205

const DEFAULT_STATUSES: AnyStatuses = { Validation: 422, Unexpected: 500, UndoFailed: 500 }

function setDefault(headers: Headers, name: string, value: string): void {
  if (!headers.has(name)) headers.set(name, value)
}

/** `Response.json`, which React Native lacks. */
function jsonResponse(value: unknown, status: number, headers: Headers): Response {
  const body: string | undefined = JSON.stringify(value)
  if (body === undefined) throw new TypeError(`toResponse: JSON has no ${typeof value}`)
  setDefault(headers, 'Content-Type', 'application/json')
  return new Response(body, { status, headers })
}

function successResponse(data: unknown, options: ResponseOptions, reporter: Reporter): Response {
  const status = options.status?.ok ?? (data === undefined ? 204 : 200)
  if (!(status >= 200 && status <= 299)) {
    throw new RangeError(`toResponse: the status for "ok" must be 200 to 299, not ${status}`)
  }
  const headers = new Headers(options.headers)
  const sent = dataForClient(data, reporter, 'json')
  return data === undefined || status === 204 || status === 205
    ? new Response(null, { status, headers })
    : jsonResponse(sent, status, headers)
}

function errorStatus(error: unknown, statuses: AnyStatuses = {}): number {
  const tag = tagOf(error) ?? ''
  const status =
    [statuses, DEFAULT_STATUSES]
      .map((table) => (hasOwn(table, tag) ? table[tag] : undefined))
      .find((found) => found !== undefined) ?? (upstreamFailure(error) ? 502 : 400)
  if (status >= 400 && status <= 599) return status
  const message = `toResponse: the status for "${tag}" must be 400 to 599, not ${status}`
  throw Object.assign(new RangeError(message), { cause: error })
}

function errorResponse(error: unknown, options: ResponseOptions, reporter: Reporter): Response {
  const status = errorStatus(error, options.status)
  const headers = new Headers(options.headers)
  headers.set(ERROR_HEADER, '1')
  // Without this, a page of another origin that may read the body could not see the mark.
  headers.append('Access-Control-Expose-Headers', ERROR_HEADER)

  const wait = peek(error, 'retryAfterMs')
  const seconds = typeof wait === 'number' ? Math.ceil(wait / 1000) : NaN
  if (Number.isSafeInteger(seconds) && seconds >= 0) {
    setDefault(headers, 'Retry-After', `${seconds}`)
  }
  return jsonResponse(errorForClient(error, reporter, 'json') ?? null, status, headers)
}

/**
 * Answers with a Result: 200 and the data as JSON (204 for none), or the error as JSON, without its
 * `cause` and `stack`. The response carries the Result's types for `fetchRoute`.
 *
 * An error's `retryAfterMs` sets `Retry-After`. A status out of range, a bad header or a value that
 * JSON refuses gives Unexpected. To answer a rejection so too, pass `await toResult(promise)`.
 *
 * @example
 * toResponse(await tasks.add(input), { status: { ok: 201, Duplicate: 409 } })
 */
export function toResponse<R extends MaybeResult, OkStatus extends number = number>(
  // `AnyResult` lets in the type parameter of a wrapper, for which the check stays unresolved.
  result: R & (MustBeResult<R> | AnyResult),
  options?: ResponseOptions<NoInfer<Statuses<ErrorOf<R>, OkStatus>>, OkStatus>,
  // With no alias for the `Pick`, an app's declarations need not spell out every member.
): Pick<Members<OkStatus extends Bodiless ? undefined : DataOf<R>, ErrorOf<R>>, keyof Response>
export function toResponse(given: unknown, options: ResponseOptions = {}): Response {
  const reporter = new Reporter(options.onUnexpected)
  let headers: Headers | undefined
  try {
    headers = new Headers(options.headers)
    const result = asResult(given)
    return result.ok
      ? successResponse(result.data, options, reporter)
      : errorResponse(result.error, options, reporter)
  } catch (thrown) {
    // A value that JSON refuses, a bad header or a bad status: the mapped statuses cannot be trusted.
    return errorResponse(caught(thrown), { headers }, reporter)
  }
}
