import type { StoredFate } from '../rows/ids/storedFates.js'

export const FORMAT = 1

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
  /** What became of an ended call's drafts, for the calls after it. */
  drafts?: [table: string, fate: StoredFate][] | undefined
}

export function inOrder(a: CallRecord, b: CallRecord): number {
  return a.at - b.at || (a.id < b.id ? -1 : 1)
}

/** `crypto.randomUUID` is missing on http origins and in React Native. */
export function randomId(): string {
  return [0, 0, 0].map(() => Math.random().toString(36).slice(2)).join('')
}

/** Gives nothing for a damaged record, or one of another format. */
export function parseRecord(text: string): CallRecord | undefined {
  try {
    const record = JSON.parse(text) as CallRecord
    const isWhole =
      record.format === FORMAT &&
      [record.at, record.revision].every(Number.isFinite) &&
      [record.name, record.id, record.owner].every((part) => typeof part === 'string') &&
      (record.drafts ?? []).every(([, fate]) => Array.isArray(fate))
    if (isWhole) return record
  } catch {
    // It is not JSON, or lacks a part.
  }
}

/** Whether JSON gives the value back. A property that is `undefined` is as good as absent. */
export function survivesJson(value: unknown): boolean {
  if (Array.isArray(value)) return value.every((item) => item !== undefined && survivesJson(item))
  if (value && typeof value === 'object') {
    // By name, since data may come from another realm.
    const kind = value.constructor?.name ?? 'Object'
    return kind === 'Object' && Object.values(value).every(survivesJson)
  }
  return value == null || value === !!value || typeof value === 'string' || Number.isFinite(value)
}
