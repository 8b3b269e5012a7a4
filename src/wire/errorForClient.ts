import { cleanError, redacted } from './cleanError.js'
import { peek } from '../errors/peek.js'
import { NO_RESULT } from '../result/toResult.js'
import { isUnexpected, type UnexpectedError } from '../errors/unexpected.js'

/** Receives the real cause of an Unexpected, and the id that the client is given in its place. */
export type OnUnexpected = (cause: unknown, id: string) => unknown

function log(cause: unknown, id: string): void {
  console.error(`Unexpected error ${id}:`, cause)
}

/** A reporter that fails must not fail the response, nor lose the error. */
async function report(cause: unknown, id: string, onUnexpected: OnUnexpected): Promise<void> {
  try {
    await onUnexpected(cause, id)
  } catch (failure) {
    log(cause, id)
    console.error('onUnexpected failed:', failure)
  }
}

/** What was thrown. A return value that is no Result does not say what is wrong, so it is wrapped. */
function causeOf(error: UnexpectedError): unknown {
  if (!('cause' in error)) return error
  const { message, cause } = error
  return message === NO_RESULT ? Object.assign(new TypeError(message), { cause }) : cause
}

/** An id only has to be found in a log, so a runtime without `crypto` can make one too. */
function newId(): string {
  return globalThis.crypto?.randomUUID?.() ?? Math.random().toString(36).slice(2)
}

/**
 * The form in which an error may leave a server. An Unexpected is reported and redacted. A failed
 * undo is reported too, since only its cause says what is left half done.
 */
export function errorForClient(error: unknown, onUnexpected: OnUnexpected = log): unknown {
  if (!isUnexpected(error)) {
    const cause = peek(error, 'type') === 'UndoFailed' ? peek(error, 'cause') : undefined
    if (cause !== undefined) void report(cause, newId(), onUnexpected)
    return cleanError(error)
  }
  // An id from a server further upstream is kept, so that one id leads through every log.
  const id = typeof error.id === 'string' ? error.id : newId()
  void report(causeOf(error), id, onUnexpected)
  return redacted(id)
}
