const known = new WeakSet<object>()

/**
 * Remembers that a value is an error. Inside a success nothing else tells `{ type, cause }` from a
 * user's own record, and a server must drop the `cause` of the first alone.
 */
export function rememberError<E>(error: E): E {
  if (typeof error === 'object' && error) known.add(error)
  return error
}

/** Whether `rememberError` was given this value. */
export function isKnownError(value: object): boolean {
  return known.has(value)
}
