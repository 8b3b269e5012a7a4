import { defineErrors, type InferError } from 'result-query/result'

export const BoardError = defineErrors({
  NotFound: (id: number) => ({ message: `Task ${id} does not exist.`, id }),
  Forbidden: (reason: string) => ({ message: reason }),
  DuplicateTitle: (title: string) => ({ message: `“${title}” is already on the board.`, title }),
  UnknownUser: () => ({ message: 'That account does not exist.' }),
})

export type NotFound = InferError<typeof BoardError.NotFound>
export type Forbidden = InferError<typeof BoardError.Forbidden>
export type DuplicateTitle = InferError<typeof BoardError.DuplicateTitle>
export type UnknownUser = InferError<typeof BoardError.UnknownUser>
