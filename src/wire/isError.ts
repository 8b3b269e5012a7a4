import { isKnownError } from '../errors/knownErrors.js'
import { peek } from '../errors/peek.js'
import { ResultError } from '../errors/ResultError.js'
import { tagOf } from '../errors/tagOf.js'
import { isUnexpected } from '../errors/unexpected.js'
import { upstreamFailure } from './upstreamFailure.js'

/** An `Error` of any realm. */
function isNative(value: unknown): boolean {
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]'
}

export function isUndoFailed(value: object): boolean {
  return peek(value, 'type') === 'UndoFailed' && peek(value, 'cause') !== undefined
}

/** The error of an Err, and `undefined` for any other object. */
export function errorOfErr(value: object): unknown {
  return peek(value, 'ok') === false && peek(value, 'data') === null
    ? peek(value, 'error')
    : undefined
}

/**
 * Whether a part of a success is an error. Users' records have a `type`, a `message` and a `cause`
 * too, so this asks for what only an error has.
 */
export function isErrorInData(value: object): boolean {
  if (isKnownError(value) || ResultError.is(value)) return true
  if (isUnexpected(value) && peek(value, 'name') === 'Unexpected') return true
  const cause = peek(value, 'cause')
  if (cause !== undefined && (isNative(value) || isNative(cause) || isUndoFailed(value)))
    return true
  return upstreamFailure(value) !== undefined
}

/** Whether a part of an error is one too. Here a message is enough, or a tag beside a `cause`. */
export function isErrorInError(value: object): boolean {
  if (tagOf(value, ['message']) !== undefined || isErrorInData(value)) return true
  const cause = peek(value, 'cause')
  // What a class gives as its JSON is judged in its place.
  if (cause === undefined || peek(value, 'toJSON')) return false
  // `{ name: 'Flood', cause: 'rain' }` is a record.
  return (
    tagOf(value, typeof cause === 'string' ? ['_tag', 'type', 'code'] : undefined) !== undefined
  )
}
