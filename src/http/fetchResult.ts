import { redacted } from '../wire/cleanError.js'
import { peek } from '../errors/peek.js'
import { rethrowSignal } from '../errors/signal.js'
import type { OutputOf, StandardSchema } from '../schema/standardSchema.js'
import { tagOf } from '../errors/tagOf.js'
import { callForResult } from '../result/toResult.js'
import { isUnexpected, type UnexpectedError } from '../errors/unexpected.js'
import { validate } from '../schema/validate.js'
import { err, ok, type AnyResult, type Result } from '../result/result.js'
import {
  httpError,
  networkError,
  type HttpError,
  type NetworkError,
  type ParseError,
} from './httpErrors.js'

type Resource = string | URL | Request

interface FetchResultOptions<Data, Errors> extends Omit<RequestInit, 'signal'> {
  /** Checks and types a success body. Without it the data is `unknown`. */
  data?: Data
  /** Checks and types an error body. A body that it refuses gives an `Http` error. */
  errors?: Errors
  signal?: AbortSignal | null | undefined
}

function parseJson(text: string): { body: unknown; failure?: unknown } {
  try {
    return { body: text.trim() ? JSON.parse(text) : undefined }
  } catch (failure) {
    return { body: text, failure }
  }
}

async function readSuccess(
  response: Response,
  text: string,
  schema?: StandardSchema,
): Promise<AnyResult> {
  const { body, failure } = parseJson(text)
  if (failure) {
    const type = response.headers.get('Content-Type') ?? 'no content type'
    return err({ type: 'Parse', message: `The response is not JSON (${type})`, cause: failure })
  }
  const checked = schema ? await validate(schema, body) : ok(body)
  if (checked.ok) return checked
  const message = `The response has the wrong shape: ${checked.error.message}`
  return err({ type: 'Parse', message, cause: checked.error })
}

async function readFailure(
  response: Response,
  text: string,
  schema?: StandardSchema,
): Promise<AnyResult> {
  const { body, failure } = parseJson(text)
  if (isUnexpected(body)) {
    const error = redacted(tagOf(body, ['id']))
    return err({ ...error, message: tagOf(body, ['message']) ?? error.message })
  }
  const declared = schema && !failure && body !== undefined && (await validate(schema, body))
  return err(declared && declared.ok ? declared.data : httpError(response, body))
}

/**
 * `fetch` rejects with the same `TypeError` for a lost connection and for a bad URL or header.
 * Building the request again, without the body that is spent, throws only for the latter.
 */
function assertWellFormed(resource: Resource, init: RequestInit): void {
  const original = resource instanceof Request ? resource : undefined
  new Request(original?.url ?? resource, {
    ...init,
    method: init.method ?? original?.method ?? 'GET',
    body: (init.body ?? null) === null ? null : '',
  })
}

/**
 * `fetch` for JSON, with every way to fail as a typed error. It rejects only when it is aborted,
 * and for framework signals. A time-out is a `Network` error.
 *
 * @example
 * await fetchResult(`/api/tasks/${id}`, { data: Task, errors: TaskErrors, signal })
 */
export function fetchResult<
  Data extends StandardSchema = StandardSchema,
  Errors extends StandardSchema = StandardSchema<never>,
>(
  url: Resource,
  options?: FetchResultOptions<Data, Errors>,
): Promise<
  Result<OutputOf<Data>, OutputOf<Errors> | NetworkError | HttpError | ParseError | UnexpectedError>
>
export async function fetchResult(
  url: Resource,
  { data, errors, ...rest }: FetchResultOptions<StandardSchema, StandardSchema> = {},
): Promise<AnyResult> {
  const init = rest as RequestInit
  let response: Response
  let text: string
  try {
    response = await fetch(url, init)
    // Decoding as text also drops a byte-order mark.
    text = await response.text()
  } catch (cause) {
    rethrowSignal(cause)
    const signal = init.signal ?? (url instanceof Request ? url.signal : undefined)
    if (signal?.aborted && peek(signal.reason, 'name') !== 'TimeoutError') throw signal.reason
    return callForResult(() => {
      assertWellFormed(url, init)
      return err(networkError(cause))
    })
  }
  return callForResult(() =>
    response.ok ? readSuccess(response, text, data) : readFailure(response, text, errors),
  )
}
