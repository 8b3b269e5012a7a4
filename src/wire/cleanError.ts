import { peek } from '../errors/peek.js'
import { TAG_KEYS, tagOf } from '../errors/tagOf.js'
import { isUnexpected, type UnexpectedError } from '../errors/unexpected.js'
import { upstreamFailure } from './upstreamFailure.js'

/** Keys that a `ZodError` declares for the compiler's sake. */
type Phantom<E> = E extends { _zod: unknown } ? '_zod' | 'type' : never

type Dropped<E> = {
  [K in keyof E]-?: K extends 'cause' | 'stack' | symbol | Phantom<E>
    ? K
    : 0 extends 1 & E[K]
      ? never
      : E[K] extends (...args: never[]) => unknown
        ? K
        : never
}[keyof E]

/** An error as it arrives from a server: plain fields, without `cause`, `stack` and methods. */
export type Cleaned<E> = E extends UnexpectedError | readonly unknown[]
  ? E
  : E extends object
    ? [Dropped<E>] extends [never]
      ? E
      : { [K in keyof E as Exclude<K, Dropped<E>>]: E[K] }
    : E

/** What a client learns of an Unexpected. */
export function redacted(id?: string): UnexpectedError {
  const error: UnexpectedError = {
    type: 'Unexpected',
    name: 'Unexpected',
    message: 'Something went wrong on the server',
  }
  return id === undefined ? error : { ...error, id }
}

/** Values that React can send as they are. */
function travels(value: object): boolean {
  return (
    value instanceof Date ||
    value instanceof Blob ||
    value instanceof ArrayBuffer ||
    ArrayBuffer.isView(value)
  )
}

function plainFields(value: object, isError: boolean): [string, unknown][] {
  // A class often keeps its tag and message on the prototype, or not enumerable. So does Zod its issues.
  const hidden = isError
    ? [...TAG_KEYS, 'message'].filter((key) => typeof peek(value, key) === 'string')
    : []
  if (isError && Array.isArray(peek(value, 'issues'))) hidden.push('issues')
  return [...new Set([...hidden, ...Object.keys(value)])]
    .filter((key) => !isError || (key !== 'cause' && key !== 'stack'))
    .map((key): [string, unknown] => [key, peek(value, key)])
    .filter(([, field]) => typeof field !== 'function' && typeof field !== 'symbol')
}

function clean(value: unknown, parents: object[]): unknown {
  if (typeof value !== 'object' || !value || travels(value)) return value
  if (parents.includes(value)) return undefined
  if (isUnexpected(value)) return redacted(tagOf(value, ['id']))

  const inner = (field: unknown): unknown => clean(field, [...parents, value])
  if (Array.isArray(value)) return Array.from(value, inner)
  if (value instanceof Set) return new Set(Array.from(value, inner))
  if (value instanceof Map) {
    return new Map(Array.from(value, ([key, field]) => [inner(key), inner(field)]))
  }

  // Deeper down, only errors lose a `cause` or `stack`: in other data those are ordinary fields.
  const isError =
    parents.every(Array.isArray) ||
    tagOf(value, ['message']) !== undefined ||
    peek(value, 'cause') instanceof Error
  const toJSON = peek(value, 'toJSON')
  if (!isError && typeof toJSON === 'function') return inner(toJSON.call(value))
  const fields = Object.fromEntries(
    plainFields(value, isError).map(([key, field]) => [key, inner(field)]),
  )
  const message = upstreamFailure(value)
  if (message === undefined) return fields
  delete fields.body
  return { ...fields, message }
}

/** Copies a declared error into plain data that is safe to send. */
export function cleanError(error: unknown): unknown {
  return clean(error, [])
}
