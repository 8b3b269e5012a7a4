import { readResult } from './readResult.js'

/** Takes one finished step back. It fails by a throw or an Err. */
export type Undo = () => unknown

/** What `steps` gives when an `undo` failed too, so that some of the work is still in place. */
export type UndoFailedError = {
  type: 'UndoFailed'
  message: string
  /**
   * The error that ended the steps, and what each failed `undo` threw or returned as its error.
   * It never leaves a server.
   */
  cause: { error: unknown; failures: unknown[] }
}

/** Makes an `UndoFailedError`. */
export function undoFailed(error: unknown, failures: unknown[]): UndoFailedError {
  // A server sends the message to its client, so it holds nothing of the causes.
  const message = 'A step failed, and an earlier one could not be undone'
  return { type: 'UndoFailed', message, cause: { error, failures } }
}

/** Runs every undo, last first and one at a time, and gives the failures in that order. */
export async function undoAll(undos: Undo[]): Promise<unknown[]> {
  const failures: unknown[] = []
  for (const undo of [...undos].reverse()) {
    try {
      const result = readResult(await undo())
      if (result && !result.ok) failures.push(result.error)
    } catch (thrown) {
      failures.push(thrown)
    }
  }
  return failures
}
