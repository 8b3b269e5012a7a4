import { idsOf } from '../optimistic/storedIds.js'
import { nextAt, restore, save } from './calls.js'
import { lock, webLocks } from './locks.js'
import { patiently } from './patiently.js'
import { inOrder, type CallRecord, type EndedRecord, type OpenRecord } from './record.js'
import type { State } from './State.js'

/** For so long a dead tab's calls are left to a new page, which may be that tab reloaded. */
const GRACE_MS = 2000

const DAY_MS = 86_400_000

function isNew(state: State): boolean {
  return !state.hasRead || Date.now() < state.openedAt + GRACE_MS
}

/** Waits for another tab to die or to finish its calls, and then has the log read. */
export async function watch(state: State, owner: string): Promise<void> {
  if (state.others.get(owner) === false || !webLocks()) return
  state.others.set(owner, false)
  const release = await lock(state, owner)
  release!()
  setTimeout(
    () => {
      state.others.set(owner, (state.stale = true))
      state.wake()
    },
    isNew(state) ? 0 : GRACE_MS,
  )
}

/** The calls that this page could send, and that are not its own. */
function foreignIn(state: State, records: CallRecord[]): OpenRecord[] {
  if (state.hasRead && !webLocks()) return []
  return records.filter((record): record is OpenRecord => {
    if (record.endedAt !== undefined || state.known.has(record.id)) return false
    const isListed = state.definitions.has(record.key)
    if (!isListed)
      state.report(`a stored call is kept, since no mutation has the key ${record.key}`)
    return isListed
  })
}

/** Takes the locks of dead tabs, and says whether there were any. */
async function adopt(state: State, records: CallRecord[]): Promise<boolean> {
  const { locks, others } = state
  const held = locks.size
  for (const owner of new Set(foreignIn(state, records).map((record) => record.owner))) {
    if (locks.has(owner)) continue
    const release = (isNew(state) || others.get(owner)) && (await lock(state, owner, true))
    if (release) locks.set(owner, Promise.resolve(release))
    else void watch(state, owner)
  }
  return locks.size > held
}

/** Tells the tables what became of an ended call's drafts. */
function restoreDrafts(state: State, { drafts }: EndedRecord): void {
  const { restored } = idsOf(state.client)
  for (const [table, fate] of drafts) {
    restored.set(table, [...(restored.get(table) ?? []).filter(([id]) => id !== fate[0]), fate])
  }
}

/** Restores the calls of dead tabs, finds out which calls are next, and prunes the log. */
export async function readLog(state: State): Promise<void> {
  const { log, queue, known } = state
  const madeBefore = state.lastAt
  state.stale = false
  let records = await patiently(state, log.read())
  // The dead tab may have gone on between that read and its end.
  if (records && (await adopt(state, records))) records = await patiently(state, log.read())
  if (state.closed || state.left) return

  const foreign = foreignIn(state, records ?? [])
  const adopted = foreign.filter(({ owner }) => state.locks.has(owner))
  const isIdle = !queue.length && records?.every(({ endedAt }) => endedAt)
  for (const record of records ?? []) {
    state.lastAt = Math.max(state.lastAt, record.at)
    if (record.endedAt === undefined) continue
    if (isIdle && record.endedAt < Date.now() - DAY_MS) void log.write(record, true)
    else if (log.rescued.has(record)) void log.write(record)
    if (adopted.length && !known.has(record.id)) restoreDrafts(state, record)
  }
  // The clock was set back since the last page, whose calls must still go first.
  if (!state.hasRead && foreign.some(({ at }) => at > Date.now() + GRACE_MS)) {
    for (const call of queue) {
      call.record.at = nextAt(state)
      void save(state, call)
    }
  }
  for (const record of adopted) restore(state, record)
  state.hasRead ||= !!records

  const first = foreign.find(({ id }) => !known.has(id))
  queue.sort((a, b) => inOrder(a.record, b.record))
  for (const call of queue) {
    const { record, restored } = call
    call.isNext = (restored || record.at <= madeBefore) && !(first && inOrder(first, record) < 0)
  }
}
