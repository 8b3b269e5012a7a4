import {
  defineErrors,
  type InferErrors,
  type Result,
  type UnexpectedError,
} from 'result-query/result'
import { toResponse } from 'result-query/server'
import type { BoardError } from '../../services/errors'
import { MAX_BODY_BYTES } from '../contract'

export const RequestError = defineErrors({
  Validation: (issues: { path: string; message: string }[]) => ({
    message: issues.map((issue) => issue.message).join(' '),
    issues,
  }),
  TooLarge: () => ({ message: `A request may hold at most ${MAX_BODY_BYTES} bytes.` }),
  NoSuchRoute: () => ({ message: 'There is no such API route.' }),
})

type ApiError = InferErrors<typeof BoardError> | InferErrors<typeof RequestError> | UnexpectedError

const status = {
  UnknownUser: 401,
  Forbidden: 403,
  NotFound: 404,
  NoSuchColumn: 404,
  NoSuchRoute: 404,
  DuplicateTitle: 409,
  NotEmpty: 409,
  TooLarge: 413,
  KeyReused: 422,
}

/**
 * Every answer goes through here. A crash is logged under an id, and only the id is sent.
 *
 * Write no return type on a handler: the client reads its data and errors from the inferred one.
 */
export function respond<R extends Result<unknown, ApiError>>(result: R) {
  return toResponse(result, { status })
}
