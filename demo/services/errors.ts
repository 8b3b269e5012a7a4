import { defineErrors, type InferError } from 'result-query/result'

export const BoardError = defineErrors({
  NotFound: (id: number) => ({ message: `Task ${id} does not exist.`, id }),
  Forbidden: (reason: string) => ({ message: reason }),
  DuplicateTitle: (title: string) => ({ message: `“${title}” is already on the board.`, title }),
  NoSuchColumn: (id: number) => ({ message: `Column ${id} does not exist.`, id }),
  NotEmpty: (title: string) => ({ message: `“${title}” still holds tasks, perhaps private ones.` }),
  KeyReused: () => ({ message: 'That Idempotency-Key was used for another request.' }),
  UnknownUser: () => ({ message: 'That account does not exist.' }),
})

export type NotFound = InferError<typeof BoardError.NotFound>
export type Forbidden = InferError<typeof BoardError.Forbidden>
export type DuplicateTitle = InferError<typeof BoardError.DuplicateTitle>
export type NoSuchColumn = InferError<typeof BoardError.NoSuchColumn>
export type NotEmpty = InferError<typeof BoardError.NotEmpty>
export type KeyReused = InferError<typeof BoardError.KeyReused>
export type UnknownUser = InferError<typeof BoardError.UnknownUser>
