import { FORMAT, PATIENCE_MS } from './limits.js'
import { problem } from './problem.js'
import { survivesJson, type CallRecord } from './record.js'
import type { OutboxStorage } from './storages.js'
import { within } from './within.js'

/** An outbox's records in their storage. Nothing here rejects or hangs: failures are reported. */
export interface Log {
  /** The records in call order, or nothing if the storage failed. */
  read: () => Promise<CallRecord[] | undefined>
  /**
   * Stores the record as it is now, or deletes one that has ended without `drafts`. `sent` marks it
   * ahead of its call. The answer is falsy if the storage is left with an older copy.
   */
  write: (record: CallRecord, sent?: boolean) => Promise<unknown>
  /** Writes every uncommitted record again, and resolves once that has ended. */
  flush: () => Promise<unknown>
}

/** `rescue` is a synchronous storage, which a page can write to in its last moment. */
export function openLog(
  name: string,
  storage: OutboxStorage,
  rescue: OutboxStorage | undefined,
  report: (error: unknown, subject?: string) => void,
  isLeft: () => unknown,
  onCommit: () => void,
): Log {
  /** Each uncommitted record, with its latest write. */
  const writes = new Map<CallRecord, Promise<unknown>>()
  /** The records that the storage has no copy of. */
  const unstored = new Set<CallRecord>()
  /** A storage that has not answered in time is not waited for until it does. */
  let patience = PATIENCE_MS

  async function attempt<T>(work: () => T | PromiseLike<T>): Promise<T | undefined> {
    try {
      return await work()
    } catch (error) {
      report(error)
    }
  }

  async function patiently<T>(work: Promise<T>): Promise<T | undefined> {
    const answered = work.then(() => (patience = PATIENCE_MS))
    if (await within(patience, answered)) return work
    patience = 0
    report(problem('storage', 'timeout'))
  }

  async function write(record: CallRecord, sent = record.sent): Promise<unknown> {
    if (!record.revision++) unstored.add(record)
    const copy = { ...record, sent, rescued: undefined }
    const written: Promise<unknown> = attempt(async () => {
      // An async storage need not keep two writes of one record in order.
      await writes.get(record)
      if (copy.revision === 1 && !survivesJson(copy)) {
        report(problem('variables', copy.key))
      }
      await (copy.endedAt && !copy.drafts
        ? storage.remove(copy.id)
        : storage.set(copy.id, JSON.stringify(copy)))
      unstored.delete(record)
      if (writes.get(record) === written) {
        writes.delete(record)
        void attempt(() => rescue?.remove(copy.id))
      }
      onCommit()
      return true
    })
    writes.set(record, written)
    if (isLeft()) {
      void attempt(() => rescue?.set(copy.id, JSON.stringify({ ...copy, rescued: true })))
    }
    return (await patiently(written)) || unstored.has(record)
  }

  return {
    read: () =>
      patiently(
        attempt(async () => {
          const records = new Map<string, CallRecord>()
          for (const text of [
            ...(await storage.getAll()),
            ...((await attempt(() => rescue?.getAll())) ?? []),
          ]) {
            try {
              const record = JSON.parse(text) as CallRecord
              const isWhole =
                record.format === FORMAT &&
                Number.isFinite(record.at + record.revision) &&
                record.name &&
                record.id &&
                record.owner &&
                (record.drafts ?? []).every(([, fate]) => Array.isArray(fate))
              if (!isWhole) report(problem('record', text), text)
              else if (
                record.name === name &&
                record.revision > (records.get(record.id)?.revision ?? 0)
              ) {
                records.set(record.id, record)
              }
            } catch {
              // It is not JSON, or lacks a part.
              report(problem('record', text), text)
            }
          }
          return [...records.values()].sort((a, b) => a.at - b.at)
        }),
      ),
    write,
    flush: () => Promise.all([...writes.keys()].map((record) => write(record))),
  }
}
