import type { MutationKey } from '@tanstack/react-query'
import { fieldErrors, matchError, type CancelledFetch, type NeverSavedError } from 'result-query'
import { z } from 'zod'
import type { ApiError } from './api'

/** The outbox adds Cancelled, and OutcomeUnknown for a call that it has given up on. */
export type Failure =
  | ApiError
  | CancelledFetch
  | NeverSavedError
  | { type: 'Cancelled' }
  | { type: 'OutcomeUnknown' }

/** Why something failed. A new kind of error does not compile until it has its words here. */
export function explain(failure: Failure): string {
  return matchError(failure, {
    Forbidden: ({ message }) => message,
    DuplicateTitle: ({ title }) => `“${title}” is taken.`,
    Validation: ({ message }) => message,
    NotFound: ({ id }) => `Task #${id} has been deleted.`,
    Unexpected: ({ id }) => `Something went wrong on our side.${id ? ` Reference: ${id}` : ''}`,
    NoSuchColumn: () => 'The column has been deleted.',
    NotEmpty: ({ message }) => message,
    UnknownUser: ({ message }) => message,
    TooLarge: () => 'That is too much text.',
    KeyReused: ({ message }) => message,
    NoSuchRoute: () => 'This page is out of date. Reload it.',
    Network: () => 'The connection was lost.',
    Http: ({ status }) => `The server answered with status ${status}.`,
    Parse: () => 'The server’s answer could not be read.',
    Cancelled: () => 'It was cancelled.',
    NeverSaved: () => 'It needed a new task or column that was never saved.',
    OutcomeUnknown: () => 'The server kept failing. The board shows whether it was saved.',
  })
}

const titled = z.object({ title: z.string() }).optional()
const subjectSchema = z.object({ task: titled, column: titled })

/** Words for any change, such as `move “Speed up search”`. */
export function describeChange(key: MutationKey | undefined, variables: unknown): string {
  const { task, column } = subjectSchema.parse(variables)
  const verb = key?.[1] === 'vote' ? 'vote for' : String(key?.[1])
  return task ? `${verb} “${task.title}”` : `${verb} the column “${column?.title}”`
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
