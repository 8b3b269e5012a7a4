/** Shapes of libraries that are not installed here. */

type TryOk<T> = readonly [T, null] & { ok: true; value: T }
type TryErr<E> = readonly [null, E] & { ok: false; error: E }

export const resultTry = {
  ok: <T>(value: T): TryOk<T> =>
    Object.assign([value, null] as const, { ok: true as const, value }),
  err: <E>(error: E): TryErr<E> =>
    Object.assign([null, error] as const, { ok: false as const, error }),
}

export const tryless = {
  ok: <T>(data: T) => ({ success: true as const, data }),
  err: <E extends string, Reason>(error: E, reason: Reason) => ({
    success: false as const,
    error,
    reason,
  }),
}

/** A `{ data, error }` beside other fields, without the `success` flag of today's Supabase. */
export const supabase = {
  ok: <T>(data: T) => ({ data, error: null, count: null, status: 200, statusText: 'OK' }),
  err: <E>(error: E) => ({ data: null, error, count: null, status: 409, statusText: 'Conflict' }),
}
