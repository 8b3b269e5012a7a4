import type { Id } from '../Row.js'
import { isPendingDraft, type Log } from './Log.js'

// Rule 6: until its reply, any row that is new to the client may be a pending draft's.

/** Notes these ids as met at this time, unless they were met before. */
export function meet({ metAt }: Log, ids: Iterable<Id>, now: number): void {
  for (const id of ids) if (!metAt.has(id)) metAt.set(id, now)
}

/** The ids that were first met after the call of a pending draft. */
export function newIds({ changes, metAt }: Log): Id[] {
  const oldest = changes.find(isPendingDraft)
  return oldest ? Array.from(metAt.keys()).filter((id) => metAt.get(id)! > oldest.calledAt) : []
}
