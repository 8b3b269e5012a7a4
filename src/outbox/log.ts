import { inOrder, parseRecord, type CallRecord } from './record.js'
import type { State } from './State.js'

// The records in their storage. Nothing here rejects: failures are reported.

const PATIENCE_MS = 5000

export async function attempt<T>(
  state: State,
  work: () => T | PromiseLike<T>,
): Promise<T | undefined> {
  try {
    return await work()
  } catch (error) {
    state.report(error)
  }
}

/** Waits for the storage, but gives nothing if that hangs. */
export function patiently<T>(state: State, work: Promise<T>): Promise<T | void> {
  return new Promise((resolve) => {
    const timer = setTimeout(
      () => {
        state.stalled = true
        resolve(state.report('the storage does not answer'))
      },
      state.stalled ? 0 : PATIENCE_MS,
    )
    void work.then((value) => {
      clearTimeout(timer)
      state.stalled = false
      resolve(value)
    })
  })
}

/** The records in call order, or nothing if the storage failed. */
export function read(state: State): Promise<CallRecord[] | undefined | void> {
  const reading = attempt(state, async () => {
    const records = new Map<string, CallRecord>()
    for (const text of [
      ...(await state.storage.getAll()),
      ...((await attempt(state, () => state.rescue?.getAll())) ?? []),
    ]) {
      const record = parseRecord(text)
      if (!record) state.report(`cannot read a record: ${text}`)
      else if (
        record.name === state.name &&
        record.revision > (records.get(record.id)?.revision ?? 0)
      ) {
        records.set(record.id, record)
      }
    }
    return [...records.values()].sort(inOrder)
  })
  return patiently(state, reading)
}

/** Copies what is not committed to the rescue storage, if the page is being left. */
export function rescue(state: State): void {
  if (!state.left) return
  for (const [id, [record]] of state.uncommitted) {
    void attempt(state, () => state.rescue?.set(id, JSON.stringify({ ...record, rescued: true })))
  }
}

/** Says whether it was committed. With `drop`, the record is deleted instead. */
export function write(state: State, record: CallRecord, drop?: boolean): Promise<true | undefined> {
  const { id } = record
  const earlier = state.uncommitted.get(id)?.[1]
  const written: Promise<true | undefined> = attempt(state, async () => {
    // An async storage need not keep two writes of one record in order.
    await earlier
    await (drop
      ? state.storage.remove(id)
      : state.storage.set(id, JSON.stringify({ ...record, rescued: undefined })))
    if (state.uncommitted.get(id)?.[1] === written) {
      state.uncommitted.delete(id)
      void attempt(state, () => state.rescue?.remove(id))
    }
    return true as const
  })
  state.uncommitted.set(id, [record, written])
  rescue(state)
  return written
}

/** Resolves once every write so far has ended. */
export function flush(state: State): Promise<unknown> {
  return patiently(
    state,
    Promise.all([...state.uncommitted.values()].map(([, written]) => written)),
  )
}
