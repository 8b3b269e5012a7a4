import { end } from './calls.js'
import { lock } from './locks.js'
import { flush, patiently } from './log.js'
import { readLog } from './readLog.js'
import { canSend, sendCall } from './sendCall.js'
import type { State } from './State.js'

/** The time that the server gets to finish a call whose reply was lost, before the next one. */
const UNKNOWN_MS = 1000

/** A page that holds no lock can go into the back-forward cache. */
async function releaseLocks(state: State): Promise<void> {
  await flush(state)
  if (state.queue.length) return
  state.owner = undefined
  for (const held of state.locks.values()) void held.then((release) => release!())
  state.locks.clear()
}

/** Sends the calls one at a time, until the outbox is closed. */
export async function run(state: State): Promise<void> {
  while (!state.closed) {
    const woken = new Promise((resolve) => (state.wake = resolve))
    const call = state.queue[0]
    if (state.left) await woken
    else if (state.stale) await readLog(state)
    else if (!call && state.locks.size) {
      await releaseLocks(state)
      state.stale = true
    } else if (call?.sent && !call.idempotent) {
      await new Promise((resolve) => setTimeout(resolve, UNKNOWN_MS))
      if (!state.left) await patiently(state, end(state, call))
    } else if (!call || !canSend(state, call)) await woken
    else if (call.isNext) {
      const release = await lock(state, 'send')
      await sendCall(state, call)
      release!()
    } else {
      await readLog(state)
      if (!state.queue[0]?.isNext) await woken
    }
  }
  await releaseLocks(state)
}
