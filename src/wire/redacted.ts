import type { UnexpectedError } from '../errors/unexpected.js'

/** What a client learns of an Unexpected. */
export function redacted(id?: string): UnexpectedError {
  const error: UnexpectedError = {
    type: 'Unexpected',
    name: 'Unexpected',
    message: 'Something went wrong on the server',
  }
  return id === undefined ? error : { ...error, id }
}
