import {
  fieldErrors,
  matchError,
  type CancelledFetch,
  type NeverSavedError,
  type UndoFailedError,
} from 'result-query'
import type { Status } from '../../../services/model'
import type { ApiError } from './api'

export type Failure = ApiError | CancelledFetch | NeverSavedError | UndoFailedError

export const STATUS_NAMES: Record<Status, string> = {
  todo: 'To do',
  doing: 'In progress',
  done: 'Done',
}

/** Why something failed. A new kind of error does not compile until it has its words here. */
export function explain(failure: Failure): string {
  return matchError(failure, {
    NotFound: () => 'It has been deleted.',
    Forbidden: ({ message }) => message,
    UnknownUser: ({ message }) => message,
    DuplicateTitle: ({ message }) => message,
    Validation: ({ message }) => message,
    TooLarge: () => 'That is too much text.',
    NoSuchRoute: () => 'This page is out of date. Reload it.',
    Network: () => 'The connection was lost.',
    Http: ({ status }) => `The server answered with status ${status}.`,
    Parse: () => 'The server’s answer could not be read.',
    Cancelled: () => 'It was cancelled.',
    NeverSaved: () =>
      'The task was new, and the server never confirmed it. If it is on the board, try again.',
    UndoFailed: () => 'It stopped halfway, and not all of it could be undone. Check the board.',
    Unexpected: ({ id }) => `Something went wrong on our side.${id ? ` Reference: ${id}` : ''}`,
  })
}

/** The message for the title field, if the title is what was wrong. */
export function titleProblem(failure: Failure): string | undefined {
  return matchError(failure, {
    Validation: (error) => fieldErrors(error).title?.[0],
    DuplicateTitle: ({ message }) => message,
    _: () => undefined,
  })
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}
