import type { Err } from '../result/result.js'
import { validationErr, type ValidationError } from './validate.js'

/**
 * Refuses fields from a handler, with the Validation error that a schema gives. A key is a dotted
 * path, or `''` for the whole input. One whose value is `undefined` is left out.
 *
 * @example
 * invalid({ email: 'Already invited', 'rows.2.title': ['Too short', 'Taken'] })
 */
export function invalid(
  messages: Readonly<Record<string, string | readonly string[] | undefined>>,
): Err<ValidationError> {
  if (typeof messages !== 'object' || !messages) {
    throw new TypeError("invalid takes messages by path, such as { email: 'Taken' }")
  }
  return validationErr(
    Object.entries(messages).flatMap(([path, given = []]) =>
      [given].flat().map((message) => {
        if (typeof message === 'string') return { path, message }
        throw new TypeError(`invalid: the message for "${path}" must be a string`)
      }),
    ),
  )
}
