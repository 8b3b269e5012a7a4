import type { MutationCacheNotifyEvent } from '@tanstack/react-query'
import { overhear } from '../tanstack/overhear.js'
import { calls, end, save, take } from './calls.js'
import { rescue } from './log.js'
import type { State } from './State.js'

/** Takes each call as it is made. The newest outbox hears first, so it is the one that does. */
export function followMutations(state: State): void {
  overhear<MutationCacheNotifyEvent>(state.client.getMutationCache(), ({ type, mutation }) => {
    if (type !== 'updated' && type !== 'removed') return
    const call = calls.get(mutation)
    if (type === 'removed' || mutation.state.status !== 'pending') {
      call?.settle()
      if (call) void end(state, call)
    } else if (!call && !mutation.state.isPaused) take(state, mutation)
  })
}

export function followPage(state: State): void {
  addEventListener('pagehide', () => {
    const [call] = state.queue
    state.left = true
    // Its mark is being written, but it will not leave now.
    if (call?.record.sent && !call.sent) void save(state, call)
    rescue(state)
  })
  addEventListener('pageshow', ({ persisted }) => {
    // Back from the back-forward cache. Only the log knows what other pages did with its calls.
    if (persisted && state.queue.length) return location.reload()
    state.left = false
    state.wake?.()
  })
}
