import type { Id } from '../Row.js'
import type { Log } from './Log.js'

// Rule 6: until its reply, any row that is new to the client may be a pending draft's.

/** Notes these ids as met at this time, unless they were met before. */
export function meet(log: Log, ids: Iterable<Id>, now: number): void {
  for (const id of ids) if (!log.metAt.has(id)) log.metAt.set(id, now)
}

/** The ids that were first met after the call of a pending draft. */
export function newIds({ drafts, metAt }: Log): Id[] {
  const [oldest] = drafts
  const ids: Id[] = []
  if (oldest) for (const [id, at] of metAt) if (at > oldest.calledAt) ids.push(id)
  return ids
}
