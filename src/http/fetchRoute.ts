import type { Has, IfSure } from '../errors/IfSure.js'
import { isUnexpected, type UnexpectedError } from '../errors/unexpected.js'
import { err, type AnyResult, type Result } from '../result/result.js'
import type { Cleaned } from '../wire/Cleaned.js'
import type { AsJson } from './AsJson.js'
import { ERROR_HEADER } from './errorHeader.js'
import { fetchJson, serverCrash, type FetchOptions } from './fetchJson.js'
import type { HttpError, NetworkError, ParseError } from './httpErrors.js'
import type { Resource } from './malformedRequest.js'

type AnyHandler = (...args: never[]) => unknown

/** A middleware returns nothing when it lets a request through. */
type Answers<Handler> = Handler extends (...args: never[]) => infer Returned
  ? Exclude<Awaited<Returned>, void>
  : unknown

/** The types that `toResponse` put on each answer, and `'untyped'` for any other answer. */
type Carried<Answer> = Answer extends { clone(this: infer Carrier): unknown }
  ? '~result' extends keyof Carrier
    ? Extract<Carrier['~result'], { isTyped: true }>
    : 'untyped'
  : 'untyped'

type RouteData<Types> = Types extends { data: infer T } ? AsJson<T> : unknown
type RouteError<Types> = Types extends { error: infer E } ? SentError<E> : unknown
type SentError<E> = E extends { type: 'Unexpected' } ? never : AsJson<Cleaned<E>, null>

/** A generic wrapper passes. An untyped answer then makes its data and error `unknown`. */
type MustBeRoute<Handler, Call> = IfSure<
  Has<Carried<Answers<Handler>>, 'untyped'>,
  Call,
  'fetchRoute<typeof handler> needs a handler that only returns toResponse(…), with no return type written',
  unknown
>

function routeError(body: unknown, { headers }: Response): AnyResult | undefined {
  if (headers.has(ERROR_HEADER)) return err(isUnexpected(body) ? serverCrash(body) : body)
}

/**
 * Calls a route that answers with `toResponse`, and gives that handler's data and errors as JSON
 * leaves them. Import the handler with `import type`. All else is as in `fetchResult`. Through a
 * generic wrapper, a handler without types gives `unknown`.
 *
 * @example
 * await fetchRoute<typeof POST>('/api/tasks', { method: 'POST', body: JSON.stringify(task) })
 */
export function fetchRoute<Handler extends AnyHandler, Call = unknown>(
  url: Resource & MustBeRoute<Handler, Call>,
  init?: FetchOptions,
): Promise<
  Result<
    RouteData<Carried<Answers<Handler>>>,
    RouteError<Carried<Answers<Handler>>> | NetworkError | HttpError | ParseError | UnexpectedError
  >
>
export function fetchRoute(url: Resource, init: FetchOptions = {}): Promise<AnyResult> {
  return fetchJson(url, init, { failure: routeError })
}
