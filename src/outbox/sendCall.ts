import { onlineManager } from '@tanstack/react-query'
import { MAX_DELAY, retryDelayRule, type RetryConfig } from '../definition/retry.js'
import { tagOf } from '../errors/tagOf.js'
import { definitionOf } from '../mutation/tracking.js'
import { ok, type AnyResult } from '../result/result.js'
import { callForResult } from '../result/toResult.js'
import { announceMutation } from '../tanstack/announceMutation.js'
import { end, givenUp, save } from './calls.js'
import { patiently } from './log.js'
import type { Call, State } from './State.js'
import { isLostConnection, mayPass } from './verdict.js'

const MAX_REFUSALS = 5

export function canSend(state: State, call: Call): unknown {
  return (
    !state.held && !state.left && state.queue[0] === call && call.send && onlineManager.isOnline()
  )
}

/** Waits from 1 to 30 s, or as long as the error asks. */
function backOff(state: State, call: Call, error?: unknown): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => resolve(clearTimeout(timer))
    const timer = setTimeout(stop, retryDelayRule({})(call.waits++, { error }))
    state.hurry = call.abort = stop
  })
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
  const isMarked = wasSent || (await patiently(state, save(state, call, { sent: true })))
  if (!canSend(state, call)) return void save(state, call)
  // The next page would take its record for unsent, and send it again.
  if (!isMarked && (call.stored || call.restored) && !call.idempotent) {
    void save(state, call)
    return backOff(state, call)
  }

  const controller = new AbortController()
  state.resumed = false
  setSent(state, call, true)
  let reply: Promise<AnyResult> | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  const result = await new Promise<AnyResult | void>((resolve) => {
    call.abort = () => resolve(controller.abort())
    timer = setTimeout(call.abort, Math.min(state.timeoutMs, MAX_DELAY))
    reply = callForResult(() => call.send!(controller.signal))
    // It rejects for a framework's signal, which ends the call as a success does.
    reply.then(resolve, () => resolve(ok()))
  })
  clearTimeout(timer)
  call.abort = undefined
  if (!state.queue.includes(call)) return

  const error = result?.error
  if (!result?.ok) {
    if (state.holdOn?.includes(tagOf(error))) {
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
