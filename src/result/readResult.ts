import { err, ok, type Err, type Ok, type Result } from './result.js'

/** `T` if `R` has no keys but `Keys`. This is what tells an empty Ok from a row with an `ok` column. */
type IfOnly<R, Keys, T> = [Exclude<KeysInUse<R>, Keys>] extends [never] ? T : NoResult
type KeysInUse<R> = { [K in keyof R]-?: [R[K]] extends [undefined] ? never : K }[keyof R]
type NoResult = 'no Result'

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

// oxfmt-ignore
type ReadForeign<R> =
  R extends { isOk: unknown; value: infer T } ? Ok<T>
  : R extends { isOk: unknown; error: infer E } ? Err<E>
  : R extends { _tag: 'Right'; right: infer T } | { _tag: 'Success'; success: infer T } ? Ok<T>
  : R extends { _tag: 'Left'; left: infer E } | { _tag: 'Failure'; failure: infer E } ? Err<E>
  : R extends { ok: true } ? ReadOk<R, 'ok'>
  : R extends { success: true } ? ReadOk<R, 'success'>
  : R extends { type: 'Success' } ? ReadOk<R, 'type'>
  : R extends { ok: false; error: infer E } | { type: 'Failure'; error: infer E } ? Err<E>
  : R extends { success: false; error: infer E } ? Err<WithReason<R, E>>
  : R extends { data: infer T; error: infer E }
    ? (null extends E ? Ok<T> : never) | ([E] extends [null] ? never : Err<Exclude<E, null>>)
  : R extends { error: null } ? IfOnly<R, 'error', Ok<undefined>>
  : NoResult

/** The type-level twin of `readResult`. */
type Read<R> = R extends Result<unknown, unknown> ? R : ReadForeign<R>

/** The data of a Result from any supported library. */
export type DataOf<R> =
  R extends Ok<unknown>
    ? R['data']
    : R extends Err<unknown>
      ? never
      : Extract<ReadForeign<R>, Ok<unknown>>['data']

/** The error of a Result from any supported library. */
export type ErrorOf<R> =
  R extends Err<unknown>
    ? R['error']
    : R extends Ok<unknown>
      ? never
      : Extract<ReadForeign<R>, Err<unknown>>['error']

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
export type MustBeResult<R> = 0 extends 1 & R
  ? unknown
  : NoResult extends Read<R>
    ? 'Expected a Result: return ok(data) or err(error)'
    : unknown

/** What is left of an empty Ok or Err once JSON has dropped its `undefined`. */
const EMPTY = /^(ok|success|type)(,error|,data)?$/

/** Reads a Result from any supported library. Gives `undefined` for everything else. */
export function readResult(value: unknown): Result<unknown, unknown> | undefined {
  if (!value || typeof value !== 'object') return
  const result = value as Record<string, unknown>

  // true-myth throws when the wrong side is read, so this shape is settled first.
  if ('isOk' in result) {
    const isOk: unknown = typeof result.isOk === 'function' ? result.isOk() : result.isOk
    if (isOk ? 'value' in result : 'error' in result) {
      return isOk ? ok(result.value) : err(result.error)
    }
  }

  const { _tag, type } = result
  if (_tag === 'Right') return ok(result.right)
  if (_tag === 'Left') return err(result.left)
  if (_tag === 'Success' && 'success' in result) return ok(result.success)
  if (_tag === 'Failure' && 'failure' in result) return err(result.failure)

  const flag =
    result.ok ?? result.success ?? (type === 'Success' || (type === 'Failure' ? false : undefined))
  if (typeof flag === 'boolean') {
    const complete = flag ? 'data' in result || 'value' in result : 'error' in result
    if (!complete && !EMPTY.test(Object.keys(result).join())) return
    if (flag) return ok(result.data === undefined ? result.value : result.data)
    // tryless names the failure in `error` and keeps its detail in `reason`.
    const detailed = 'success' in result && 'reason' in result
    return err(detailed ? { type: result.error, reason: result.reason } : result.error)
  }

  if (result.error === null) {
    if ('data' in result || Object.keys(result).length === 1) return ok(result.data)
  } else if ('data' in result && 'error' in result) return err(result.error)
}
