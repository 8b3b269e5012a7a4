import { peek } from '../errors/peek.js'
import { err, type AnyResult } from '../result/result.js'
import { validationErr, type ValidationError } from '../schema/validate.js'

/** For each list whose gaps were closed, by its path: the position that each item was sent at. */
export type SentPositions = ReadonlyMap<string, readonly number[]>

function sentPath(path: string, sentPositions: SentPositions): string {
  return path
    .split('.')
    .reduce((parent, key) => `${parent}.${sentPositions.get(parent)?.[Number(key)] ?? key}`)
}

function isValidation(error: unknown): error is ValidationError {
  const issues = peek(error, 'type') === 'Validation' && peek(error, 'issues')
  return Array.isArray(issues) && issues.every((issue) => typeof peek(issue, 'path') === 'string')
}

/** Gives a Validation error the form's own names: the second row may have been sent as `rows.2`. */
export function withSentPaths<R extends AnyResult>(result: R, sentPositions?: SentPositions): R {
  const { error } = result
  if (!sentPositions?.size || !isValidation(error)) return result
  const issues = error.issues.map((issue) => ({
    ...issue,
    path: sentPath(issue.path, sentPositions),
  }))
  const quotesPath = error.message === validationErr(error.issues).error.message
  // The same error but for its words, so the Result keeps its type.
  return err({ ...error, ...(quotesPath ? validationErr(issues).error : { issues }) }) as R
}
