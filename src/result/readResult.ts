import { isResponse } from '../errors/isResponse.js'
import { unexpected } from '../errors/unexpected.js'
import { err, ok, type Err, type Ok, type Result } from './result.js'

/** The kit's own shapes. They are tested first and are not generic, so they cost little to check. */
type OwnOk = { ok: true; data: unknown; error: null; id?: never }
type OwnErr = { ok: false; data: null; error: unknown; id?: never }

type NoResult = 'no Result'
type Method = () => unknown

/** A `Response`, by shape, because server adapters replace the global one. */
type Fetched = { bodyUsed: boolean; ok: boolean; status: number }
type EmptyBody = undefined | null | ''

/** `T` if `R` has no keys but `Keys`. This is what tells an empty Ok from a row with an `ok` column. */
type IfOnly<R, Keys, T> = [Exclude<KeysInUse<R>, Keys>] extends [never] ? T : NoResult
type KeysInUse<R> = { [K in keyof R]-?: [R[K]] extends [undefined] ? never : K }[keyof R]

type ReadOk<R, Flag> = R extends { data: infer T }
  ? Ok<T>
  : R extends { value: infer T }
    ? Ok<T>
    : IfOnly<R, Flag | 'error' | 'data' | 'value', Ok<OptionalPayload<R>>>
type OptionalPayload<R> = R[keyof R & ('data' | 'value')] | undefined

type WithReason<R, E> = R extends { reason: infer Reason }
  ? { type: E; reason: Reason }
  : 'reason' extends KeysInUse<R>
    ? E | { type: E; reason: R[keyof R & 'reason'] }
    : E

/** A `{ data, error }` with neither side `null`. An `undefined` error would fail every success. */
type ReadLoose<R, T, E> = null extends E
  ? IfOnly<R, 'data' | 'error', Ok<T> | Err<Exclude<E, null>>>
  : undefined extends E
    ? NoResult
    : Err<E>

/** The type-level twin of `readResult`. */
// oxfmt-ignore
type Read<R> =
  R extends { id: unknown } ? NoResult
  : R extends { _tag: 'Right'; right: infer T } | { _tag: 'Success'; success: infer T } ? Ok<T>
  : R extends { _tag: 'Left'; left: infer E } | { _tag: 'Failure'; failure: infer E } ? Err<E>
  : R extends { ok: true } ? ReadOk<R, 'ok'>
  : R extends { success: true } ? ReadOk<R, 'success'>
  : R extends { type: 'Success' } ? ReadOk<R, 'type'>
  : R extends { success: false; error: infer E } ? Err<WithReason<R, E>>
  : R extends { ok: false; error: infer E } | { type: 'Failure'; error: infer E } ? Err<E>
  : R extends { isOk: Method; value: infer T; error: infer E } ? Result<T, E>
  : R extends { isOk: Method | true; value: infer T } ? Ok<T>
  : R extends { isOk: Method | false; error: infer E } ? Err<E>
  : R extends { data: infer T; error: null } ? Ok<T>
  : R extends { data: null; error: infer E } ? Err<E>
  : R extends { data: infer T; error?: never; response: Fetched } ? Ok<T>
  : R extends { data?: never; error: infer E; response: Fetched } ? Err<Exclude<E, EmptyBody>>
  : R extends { data: infer T; error: infer E } ? ReadLoose<R, T, E>
  : R extends { error: null } ? IfOnly<R, 'error', Ok<undefined>>
  : NoResult

/** The data of a Result from any supported library. */
export type DataOf<R> = R extends OwnOk
  ? R['data']
  : R extends OwnErr
    ? never
    : Extract<Read<R>, OwnOk>['data']

/** The error of a Result from any supported library. */
export type ErrorOf<R> = R extends OwnErr
  ? R['error']
  : R extends OwnOk
    ? never
    : Extract<Read<R>, OwnErr>['error']

/**
 * Accepts every value. As a constraint it only keeps the flags of an inline `{ ok: true, value }`
 * from widening; `MustBeResult` does the refusing, with a better message than a constraint gives.
 */
export type MaybeResult =
  | { ok?: boolean; success?: boolean; type?: 'Success' | 'Failure' }
  | {}
  | null
  | void

/** Intersected with a parameter, this refuses an `R` that is no Result and says why. */
export type MustBeResult<R> = [R] extends [OwnOk | OwnErr]
  ? unknown
  : NoResult extends Read<R>
    ? 'Expected a Result: return ok(data) or err(error)'
    : unknown

/** The keys that are left of an empty Ok or Err once JSON has dropped its `undefined`. */
const EMPTY = /^(error,|data,)?(ok|success|type)(,error|,data)?$/

/** Reads `{ data, error }`, and openapi-fetch's `{ data, response }` or `{ error, response }`. */
function readUnflagged(result: Record<string, unknown>): Result<unknown, unknown> | undefined {
  const { error, response } = result
  if (error === null && ('data' in result || Object.keys(result).join() === 'error')) {
    return ok(result.data)
  }
  if ('data' in result) {
    if (isResponse(response) && response.ok && error === undefined) return ok(result.data)
    if ('error' in result) return err(error)
  }
  if ('error' in result && isResponse(response)) {
    // No body is none of the errors that the schema lists, and `if (error)` would take it for a
    // success.
    const isEmpty = (error ?? '') === ''
    return err(isEmpty ? unexpected(response, `HTTP ${response.status} with no body`) : error)
  }
}

/** Reads a Result from any supported library. Gives `undefined` for everything else. */
export function readResult(value: unknown): Result<unknown, unknown> | undefined {
  const result = Object(value) as Record<string, unknown>
  // A row may have any columns, but no library gives its Results an `id`.
  if ('id' in result) return

  const { _tag, type, isOk } = result
  if (_tag === 'Right' && 'right' in result) return ok(result.right)
  if (_tag === 'Left' && 'left' in result) return err(result.left)
  if (_tag === 'Success' && 'success' in result) return ok(result.success)
  if (_tag === 'Failure' && 'failure' in result) return err(result.failure)

  // The flag is settled before a side is read, because true-myth throws for the wrong one.
  const flag: unknown =
    result.ok ??
    result.success ??
    (type === 'Success' ||
      (type !== 'Failure' && (typeof isOk === 'function' ? isOk.call(result) : isOk)))

  if (typeof flag !== 'boolean') return readUnflagged(result)

  const complete = flag ? 'data' in result || 'value' in result : 'error' in result
  if (!complete && (result.data || !EMPTY.test(Object.keys(result).join()))) return
  if (flag) return ok(result.data === undefined ? result.value : result.data)
  // tryless names the failure in `error` and keeps its detail in `reason`.
  if ('success' in result && 'reason' in result) {
    return err({ type: result.error, reason: result.reason })
  }
  return err(result.error)
}
