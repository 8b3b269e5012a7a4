import type { UnexpectedError } from '../errors/unexpected.js'
import type { HttpError } from '../http/httpErrors.js'

// TanStack Start refuses `unknown` in what a server function returns, unless the type is listed
// here. The compiler skips this in an app without Start.
// oxlint-disable-next-line typescript/ban-ts-comment
// @ts-ignore -- only some of our own programs load that module
declare module '@tanstack/router-core' {
  interface SerializableExtensions {
    /** Each has a field of type `unknown`, but is plain data once an action has sent it. */
    resultQuery: UnexpectedError | HttpError
  }
}
