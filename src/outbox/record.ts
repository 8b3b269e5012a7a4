import { isPlain } from '../optimistic/isEqual.js'
import type { StoredFate } from '../rows/ids/storedFates.js'
import type { FORMAT } from './limits.js'

/** The stored format. Each call has one record, as JSON under the call's id. */
export interface CallRecord {
  format: typeof FORMAT
  /** The outbox's name, since several may share one `storage`. */
  name: string
  id: string
  /** The name of the Web Lock that the call's tab holds. */
  owner: string
  /** The hash of the definition's `mutationKey`. */
  key: string
  /** When the call was made, which is its place in the order. */
  at: number
  /** Counts the writes. Of two copies of a record, the higher one is right. */
  revision: number
  /** They are dropped when the call ends. */
  variables?: unknown
  /** The server may have it. */
  sent?: boolean | undefined
  /** Set in a copy that a page put in the rescue storage. */
  rescued?: true | undefined
  endedAt?: number
  /** What became of an ended call's drafts, for the calls after it. Without this it is deleted. */
  drafts?: [table: string, fate: StoredFate][] | undefined
}

/** `crypto.randomUUID` is missing on http origins and in React Native. */
export function randomId(): string {
  return Date.now() + Math.random().toString(36).slice(2)
}

/** Whether JSON gives the value back. A property that is `undefined` is as good as absent. */
export function survivesJson(value: unknown): boolean {
  if (Array.isArray(value)) return Array.from(value).every(survivesJson)
  if (isPlain(value)) {
    return Object.values(value).every((field) => field === undefined || survivesJson(field))
  }
  return value === (JSON.parse(JSON.stringify([value])) as unknown[])[0]
}
