import { inOrder, parseRecord, type CallRecord } from './record.js'
import type { OutboxStorage } from './storages.js'

/** An outbox's records. Nothing here rejects: failures are reported. */
export interface Log {
  /** The records in call order, or nothing if the storage failed. */
  read: () => Promise<CallRecord[] | undefined>
  /** Says whether it was committed. With `drop`, the record is deleted instead. */
  write: (record: CallRecord, drop?: boolean) => Promise<boolean | undefined>
  /** Copies what is not committed to the rescue storage, as the page is left. */
  rescue: () => void
  /** The records that were read from the rescue storage, and are in no other yet. */
  rescued: WeakSet<CallRecord>
  /** Resolves once every write so far has ended. */
  flush: () => Promise<unknown>
}

/** `rescueStorage` is synchronous, so that a page can write to it in its last moment. */
export function openLog(
  name: string,
  storage: OutboxStorage,
  rescueStorage: OutboxStorage | undefined,
  report: (error: unknown) => void,
): Log {
  /** By id: the latest record, and the end of its write. */
  const uncommitted = new Map<string, [CallRecord, Promise<unknown>]>()
  const rescued = new WeakSet<CallRecord>()

  async function attempt<T>(work: () => T | PromiseLike<T>): Promise<T | undefined> {
    try {
      return await work()
    } catch (error) {
      report(error)
    }
  }

  return {
    rescued,
    async read() {
      const texts = await attempt(async () => [...(await storage.getAll())])
      const spare = (await attempt(() => rescueStorage?.getAll())) ?? []
      const records = new Map<string, CallRecord>()
      for (const [index, text] of [...(texts ?? []), ...spare].entries()) {
        const record = parseRecord(text)
        if (!record) report(`cannot read a record, which is kept: ${text}`)
        else if (
          record.name === name &&
          record.revision > (records.get(record.id)?.revision ?? 0)
        ) {
          records.set(record.id, record)
          if (index >= (texts?.length ?? 0)) rescued.add(record)
        }
      }
      return texts && [...records.values()].sort(inOrder)
    },
    write(record, drop) {
      const { id } = record
      // An async storage need not keep two writes of one record in order.
      const earlier = uncommitted.get(id)?.[1]
      const written = attempt(async () => {
        if (earlier) await earlier
        await (drop ? storage.remove(id) : storage.set(id, JSON.stringify(record)))
        if (uncommitted.get(id)?.[1] === written) {
          uncommitted.delete(id)
          void attempt(() => rescueStorage?.remove(id))
        }
        return true
      }) as Promise<boolean | undefined>
      uncommitted.set(id, [record, written])
      return written
    },
    rescue() {
      for (const [id, [record]] of uncommitted) {
        void attempt(() => rescueStorage?.set(id, JSON.stringify(record)))
      }
    },
    flush: () => Promise.all([...uncommitted.values()].map(([, written]) => written)),
  }
}
