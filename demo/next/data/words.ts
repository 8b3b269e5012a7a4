import {
  matchError,
  type CancelledFetch,
  type UnexpectedError,
  type ValidationError,
} from 'result-query/result'
import type { DuplicateTitle, Forbidden, NotFound, UnknownUser } from '../../services/errors'
import type { Status } from '../../services/model'

export type AppError =
  | NotFound
  | Forbidden
  | DuplicateTitle
  | UnknownUser
  | { type: 'SignedOut' | 'WrongRole'; message: string }
  | ValidationError
  | UnexpectedError
  | CancelledFetch

export const STATUS_NAMES: Record<Status, string> = { todo: 'To do', doing: 'Doing', done: 'Done' }

/** Takes an error from a Result or from a hook. */
export function explain(error: AppError | { isResultError: true; error: AppError }): string {
  return matchError(error, {
    NotFound: ({ id }) => `There is no task ${id}. It may have been deleted.`,
    DuplicateTitle: ({ title }) => `“${title}” is already on the board.`,
    Validation: ({ issues }) => issues.map(({ message }) => message).join(' '),
    Unexpected: ({ id }) => `Something went wrong.${id ? ` Reference: ${id}` : ''}`,
    _: ({ message }) => message,
  })
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}
