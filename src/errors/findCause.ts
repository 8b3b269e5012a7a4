import { peek } from './peek.js'

/** Bounds the walk along `cause`, which may be circular. */
const MAX_CAUSES = 32

/** The first that passes the test, of the error itself, its cause, that one's cause, and so on. */
export function findCause(error: unknown, test: (link: unknown) => unknown): unknown {
  for (let depth = 0; error && depth < MAX_CAUSES; depth++) {
    if (test(error)) return error
    error = peek(error, 'cause')
  }
}
