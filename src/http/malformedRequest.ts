// `fetch` rejects with the same `TypeError` for a lost connection and for a request that it could
// never send. These tell the caller's bugs apart.
import { peek } from '../errors/peek.js'

export type Resource = string | URL | Request

function isWebStream(body: unknown): boolean {
  return typeof peek(body, 'getReader') === 'function'
}

/** Whether the body has been read, or is being read. Ask before `fetch`, which reads it too. */
export function hasSpentBody(resource: Resource, { body }: RequestInit): boolean {
  if (body === undefined || body === null) {
    return peek(resource, 'bodyUsed') === true || peek(peek(resource, 'body'), 'locked') === true
  }
  // Node's fetch also takes Node's own streams.
  if (!isWebStream(body)) return peek(body, 'readableDidRead') === true
  try {
    // A stream does not say that it was read from, but a Response refuses it, and reads nothing.
    new Response(body)
    return false
  } catch {
    return true
  }
}

/** An unread body of the same kind, since a stream has rules of its own, such as `duplex`. */
function freshBody(body: unknown): BodyInit | null {
  if (body === undefined || body === null) return null
  const isStream = isWebStream(body) || Symbol.asyncIterator in Object(body)
  return isStream && typeof ReadableStream === 'function' ? new ReadableStream() : 'body'
}

/** Builds the request again, which throws for a bad URL, header or option. */
export function assertWellFormed(resource: Resource, init: RequestInit): void {
  const original = resource instanceof Request ? resource : undefined
  new Request(original?.url ?? resource, {
    ...init,
    method: init.method ?? original?.method ?? 'GET',
    body: freshBody(init.body) ?? (original?.body ? 'body' : null),
  })
}
