import { isUnexpected, type UnexpectedError } from '../errors/unexpected.js'
import { err, type AnyResult, type Result } from '../result/result.js'
import type { OutputOf, StandardSchema } from '../schema/standardSchema.js'
import { validate } from '../schema/validate.js'
import { fetchJson, serverCrash, type FetchOptions } from './fetchJson.js'
import { parseError, type HttpError, type NetworkError, type ParseError } from './httpErrors.js'
import type { Resource } from './malformedRequest.js'

interface FetchResultOptions<Data, Errors> extends FetchOptions {
  /** Checks and types a success body. Without it the data is `unknown`. */
  data?: Data
  /**
   * Checks and types an error body. A body that it refuses gives an `Http` error. The schema must
   * list `retryable` and `retryAfterMs` to keep them.
   */
  errors?: Errors
}

async function checkData(schema: StandardSchema, body: unknown): Promise<AnyResult> {
  const checked = await validate(schema, body)
  if (checked.ok) return checked
  return err(parseError(`has the wrong shape: ${checked.error.message}`, checked.error))
}

async function checkError(
  schema: StandardSchema | undefined,
  body: unknown,
): Promise<AnyResult | undefined> {
  if (isUnexpected(body)) return err(serverCrash(body))
  const declared = schema && (await validate(schema, body))
  return declared?.ok ? err(declared.data) : undefined
}

/**
 * `fetch` for JSON, with every way to fail as a typed error. It rejects only when it is aborted,
 * and for framework signals. A time-out is a `Network` error.
 *
 * A body is decoded by its byte-order mark, else as UTF-8 if it is valid as that, else by its
 * `charset`. Without a full `TextDecoder`, as in React Native, only UTF-8 is read, and bad bytes
 * can become U+FFFD.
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
  { data, errors, ...options }: FetchResultOptions<StandardSchema, StandardSchema> = {},
): Promise<AnyResult> {
  return fetchJson(url, options, {
    success: data && ((body) => checkData(data, body)),
    failure: (body) => checkError(errors, body),
  })
}
