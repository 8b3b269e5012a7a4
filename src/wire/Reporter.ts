import { peek } from '../errors/peek.js'
import { bare } from '../errors/ResultError.js'
import { tagOf } from '../errors/tagOf.js'
import { NO_RESULT } from '../result/toResult.js'

/** Receives the real cause of an Unexpected, and the id that the client is given in its place. */
export type OnUnexpected = (cause: unknown, id: string) => unknown

function log(cause: unknown, id: string): void {
  console.error(`Unexpected error ${id}:`, cause)
}

/** What was thrown. A return value that is no Result does not say what is wrong, so it is wrapped. */
function causeOf(crash: object): unknown {
  if (!('cause' in crash)) return crash
  const { cause } = crash
  return peek(crash, 'message') === NO_RESULT
    ? Object.assign(new TypeError(NO_RESULT), { cause })
    : cause
}

/** An id only has to be found in a log, so a runtime without `crypto` can make one too. */
function newId(): string {
  return globalThis.crypto?.randomUUID?.() ?? Math.random().toString(36).slice(2)
}

/** Reports each crash once, however often it is met. */
export class Reporter {
  readonly #ids = new WeakMap<object, string>()
  readonly #onUnexpected: OnUnexpected

  constructor(onUnexpected: OnUnexpected = log) {
    this.#onUnexpected = onUnexpected
  }

  /** Reports an Unexpected or an UndoFailed, and gives the id of the report. */
  report(error: object): string {
    const crash = Object(bare(error)) as object
    let id = this.#ids.get(crash)
    if (id === undefined) {
      // An id from a server further upstream is kept, so that one id leads through every log.
      id = tagOf(crash, ['id']) ?? newId()
      this.#ids.set(crash, id)
      void this.#send(causeOf(crash), id)
    }
    return id
  }

  /** A reporter that fails must not fail the response, nor lose the error. */
  async #send(cause: unknown, id: string): Promise<void> {
    const onUnexpected = this.#onUnexpected
    try {
      await onUnexpected(cause, id)
    } catch (failure) {
      log(cause, id)
      console.error('onUnexpected failed:', failure)
    }
  }
}
