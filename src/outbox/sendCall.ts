import { onlineManager } from '@tanstack/react-query'
import { retryDelayRule, type RetryConfig } from '../definition/retry.js'
import { tagOf } from '../errors/tagOf.js'
import { definitionOf } from '../mutation/tracking.js'
import { ok, type AnyResult } from '../result/result.js'
import { callForResult } from '../result/toResult.js'
import { announceMutation } from '../tanstack/announceMutation.js'
import { end, givenUp, save } from './calls.js'
import { patiently } from './patiently.js'
import type { Call, State } from './State.js'
import { isLostConnection, mayPass } from './verdict.js'

const MAX_REFUSALS = 5

export function canSend(state: State, call: Call): boolean {
  const isStopped = state.held || state.left || call.timer
  return !isStopped && state.queue[0] === call && !!call.send && onlineManager.isOnline()
}

export function stopWaiting(state: State, call: Call | undefined): void {
  if (call) {
    clearTimeout(call.timer)
    call.timer = undefined
  }
  state.wake()
}

/** Waits from 1 to 30 s, or as long as the error asks. */
function backOff(state: State, call: Call, error?: unknown): void {
  const delay = retryDelayRule({})(call.waits++, { error })
  call.timer = setTimeout(() => stopWaiting(state, call), delay)
}

function setSent(state: State, call: Call, sent: boolean | undefined): void {
  call.sent = sent
  // `outbox.unsent` has changed.
  announceMutation(state.client, call.mutation)
}

/** Makes one try of the call at the head of the queue. */
export async function sendCall(state: State, call: Call): Promise<unknown> {
  if (!canSend(state, call)) return
  const wasSent = call.sent
  const isMarked = wasSent || (await patiently(state, save(state, call, true)))
  // The next page would take its record for unsent, and send it again.
  if (!isMarked && call.stored && !call.idempotent) backOff(state, call)
  if (!canSend(state, call)) return state.queue.includes(call) && void save(state, call)

  const controller = new AbortController()
  state.resumed = false
  setSent(state, call, true)
  const reply = callForResult(() => call.send!(controller.signal))
  let timer: Call['timer']
  const result = await new Promise<AnyResult | void>((resolve) => {
    call.abort = () => {
      resolve()
      controller.abort()
    }
    timer = setTimeout(call.abort, state.timeoutMs)
    // It rejects for a framework's signal, which ends the call as a success does.
    reply.then(resolve, () => resolve(ok()))
  })
  clearTimeout(timer)
  delete call.abort
  if (!state.queue.includes(call)) return

  const error = result?.error
  if (!result?.ok) {
    if (state.holdOn.includes(tagOf(error))) {
      state.held = !state.resumed
      setSent(state, call, wasSent)
      return void save(state, call)
    }
    // The loop ends a call that may not be repeated.
    if (!result || isLostConnection(error)) return call.idempotent && backOff(state, call)
    if (call.idempotent && mayPass(error, definitionOf(call.mutation) as RetryConfig, wasSent)) {
      if (++call.refusals < MAX_REFUSALS) return backOff(state, call, error)
      return patiently(state, end(state, call, givenUp(call, error)))
    }
  }
  return patiently(state, end(state, call, reply))
}
