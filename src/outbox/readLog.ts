import { restoredFates } from '../rows/ids/storedFates.js'
import { nextAt, restore, save } from './calls.js'
import { lock } from './locks.js'
import { read, write } from './log.js'
import { inOrder, type CallRecord } from './record.js'
import type { State } from './State.js'

/** For so long a dead tab's calls are left to a new page, which may be that tab reloaded. */
const GRACE_MS = 2000

const DAY_MS = 86_400_000

function isNew(state: State): boolean {
  return !state.hasRead || Date.now() < state.openedAt + GRACE_MS
}

/** Waits for another tab to die or to finish its calls, and then has the log read. */
export async function watch(state: State, owner: string): Promise<void> {
  if (state.others.get(owner) === false) return
  state.others.set(owner, false)
  const release = await lock(state, owner)
  release!()
  setTimeout(
    () => {
      state.others.set(owner, true)
      state.stale = true
      state.wake?.()
    },
    isNew(state) ? 0 : GRACE_MS,
  )
}

/** Whether this page could send the call, and it is not its own. */
function isForeign(state: State, { endedAt, id, key }: CallRecord): unknown {
  if (endedAt || state.known.has(id) || (state.hasRead && !state.webLocks)) return
  return state.definitions.has(key) || state.report(`no mutation has the key ${key}`)
}

/** Tells the tables what became of an ended call's drafts. */
function restoreDrafts(state: State, { drafts }: CallRecord): void {
  const restored = restoredFates(state.client)
  for (const [table, fate] of drafts ?? []) {
    restored.set(table, [...(restored.get(table) ?? []).filter(([id]) => id !== fate[0]), fate])
  }
}

/** Restores the calls of dead tabs, finds out which calls are next, and prunes the log. */
export async function readLog(state: State): Promise<void> {
  const { queue, locks, lastAt } = state
  state.stale = false
  const records = await read(state)
  const foreign = (records || []).filter((record) => isForeign(state, record))

  for (const owner of new Set(foreign.map((record) => record.owner))) {
    if (locks.has(owner)) continue
    const taking = (isNew(state) || state.others.get(owner)) && lock(state, owner, true)
    if (taking && (await taking)) {
      locks.set(owner, taking)
      // That tab may have gone on between the read and its end.
      return readLog(state)
    }
    void watch(state, owner)
  }
  if (state.closed || state.left) return

  const adopted = foreign.filter((record) => locks.has(record.owner))
  const isIdle = !queue.length && records?.every((record) => record.endedAt)
  for (const record of records || []) {
    state.lastAt = Math.max(state.lastAt, record.at)
    const isOld = isIdle && record.endedAt! < Date.now() - DAY_MS
    if (isOld || (record.endedAt && record.rescued)) void write(state, record, isOld)
    if (adopted.length && !state.known.has(record.id)) restoreDrafts(state, record)
  }
  // The clock was set back since the last page, whose calls must still go first.
  if (!state.hasRead && state.lastAt > Date.now() + GRACE_MS) {
    for (const call of queue) void save(state, call, { at: nextAt(state) })
  }
  for (const record of adopted) restore(state, record)
  state.hasRead ||= !!records

  const first = foreign.find((record) => !locks.has(record.owner))
  for (const call of queue.sort((a, b) => inOrder(a.record, b.record))) {
    // For a call made since this read began, it may have missed an earlier one.
    const isCovered = call.restored || call.record.at <= lastAt
    call.isNext = !!isCovered && !(first && inOrder(first, call.record) < 0)
  }
}
