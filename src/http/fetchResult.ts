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
  parseError,
  type HttpError,
  type NetworkError,
  type ParseError,
} from './httpErrors.js'
import { assertWellFormed, hasSpentBody, type Resource } from './malformedRequest.js'
import { readBody, type BodyText } from './readBody.js'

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
  { text, unreadable }: BodyText,
  schema?: StandardSchema,
): Promise<AnyResult> {
  if (unreadable) return err(unreadable)
  const { body, failure } = parseJson(text)
  if (failure) {
    const type = response.headers.get('Content-Type') ?? 'no content type'
    return err(parseError(`is not JSON (${type})`, failure))
  }
  const checked = schema ? await validate(schema, body) : ok(body)
  if (checked.ok) return checked
  return err(parseError(`has the wrong shape: ${checked.error.message}`, checked.error))
}

async function readFailure(
  response: Response,
  { text, unreadable }: BodyText,
  schema?: StandardSchema,
): Promise<AnyResult> {
  const { body, failure } = parseJson(text)
  if (isUnexpected(body)) {
    const error = redacted(tagOf(body, ['id']))
    return err({ ...error, message: tagOf(body, ['message']) ?? error.message })
  }
  const isJson = !unreadable && !failure && body !== undefined
  const declared = schema && isJson && (await validate(schema, body))
  return err(declared && declared.ok ? declared.data : httpError(response, body))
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
  const wasSpent = hasSpentBody(url, init)
  let response: Response
  let body: BodyText
  try {
    response = await fetch(url, init)
    body = await readBody(response)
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
  return callForResult(() =>
    response.ok ? readSuccess(response, body, data) : readFailure(response, body, errors),
  )
}
