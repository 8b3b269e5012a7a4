import type { Mutation, QueryClient } from '@tanstack/react-query'
import { ResultError } from '../errors/ResultError.js'
import { isRetryable, retryDelayRule, type RetryConfig } from '../definition/retry.js'
import { errorMessage } from '../errors/errorMessage.js'
import { peek } from '../errors/peek.js'
import { tagOf } from '../errors/tagOf.js'
import { unexpected } from '../errors/unexpected.js'
import { definitionOf } from '../mutation/tracking.js'
import { storeFates } from '../rows/ids/storedFates.js'
import { err, type AnyResult } from '../result/result.js'
import { asResult } from '../result/toResult.js'
import { triesOf } from '../tanstack/triesOf.js'
import { MAX_FAILURES } from './limits.js'
import type { Log } from './openLog.js'
import type { CallRecord } from './record.js'
import { within } from './within.js'

/** One call of a queued mutation, from its start to its end. */
export interface Call {
  readonly mutation: Mutation
  /** Its `sent` says that the server may have the call. */
  readonly record: CallRecord
  /** What its `mutationFn` returns. */
  readonly result: Promise<unknown>
  /** Calls the user's function. It is set, with `idempotent`, once TanStack calls `mutationFn`. */
  send?: (signal: AbortSignal) => Promise<unknown>
  idempotent?: boolean | undefined
  /** It has met an error in `holdOn`. `resume` sets `false`, which a try in flight leaves as it is. */
  held?: boolean | undefined
  /** Ends its latest back-off early. */
  retry?: (value?: unknown) => void
  /** Makes its outbox look at the queue again. */
  readonly wake: () => void
  /** Makes one try, and the back-off after it. */
  readonly attempt: (canSend: (call: Call) => unknown) => Promise<unknown>
  /** Answers the caller, by default with `Cancelled` or `OutcomeUnknown`, and stores the end. */
  readonly end: (answer?: unknown) => Promise<void>
}

/** By its mutation, and by that mutation's own copy of its key, which `mutationFn` is given. */
export const calls = new WeakMap<object, Call>()

/** What `fetch` throws in Chrome, Node, Safari, Firefox and React Native, and what axios does. */
const NO_CONNECTION = /^(Failed to fetch|fetch failed|Load failed|Network ?(Error|request))/

/** `dequeue` takes the call out of its queue, and says whether its end is to be stored. */
export function createCall(
  client: QueryClient,
  mutation: Mutation,
  record: CallRecord,
  write: Log['write'],
  dequeue: (call: Call) => unknown,
  wake: () => void,
  timeoutMs: number,
  holdOn: readonly unknown[] | undefined,
): Call {
  let failures = 0
  let retries = 0
  let resolveResult: (answer: unknown) => void
  const result = new Promise((resolve) => (resolveResult = resolve))
  const call: Call = { mutation, record, result, wake, attempt, end }

  function givenUp(cause?: unknown): AnyResult {
    return err(
      record.sent
        ? { type: 'OutcomeUnknown', message: 'The change may be unsaved', cause }
        : { type: 'Cancelled', message: 'The change was not sent' },
    )
  }

  async function end(answer: unknown = givenUp()): Promise<void> {
    resolveResult(answer)
    if (!dequeue(call)) return
    // Its drafts have their ids once TanStack has the answer. Until then they count as never saved.
    if (call.send) await triesOf(mutation)?.catch(() => {})
    record.variables = undefined
    record.endedAt = Date.now()
    const drafts = storeFates(client, mutation)
    if (drafts.length) record.drafts = drafts
    await write(record)
  }

  /** Waits from 1 to 30 s, or as long as the error asks. */
  function backOff(error?: unknown): Promise<unknown> {
    return within(
      retryDelayRule({})(retries++, { error }),
      result,
      new Promise((resolve) => (call.retry = resolve)),
    )
  }

  function setSent(sent: boolean | undefined): void {
    record.sent = sent
    // `outbox.unsent` has changed.
    client.getMutationCache().notify({ type: 'updated', mutation, action: { type: 'continue' } })
  }

  async function attempt(canSend: (call: Call) => unknown): Promise<unknown> {
    if (!canSend(call)) return
    const wasSent = record.sent
    // The next page would send it again, if it found it unmarked.
    const isSafe = wasSent || (await write(record, true)) || call.idempotent
    if (!isSafe || !canSend(call)) {
      void write(record)
      return backOff()
    }

    const controller = new AbortController()
    call.held = undefined
    setSent(true)
    const reply = call.send!(controller.signal)
    const outcome = await within<AnyResult | void>(
      timeoutMs,
      reply.then(asResult, (thrown) => err(unexpected(thrown))),
      result.then(() => {}),
    )
    if (!outcome) controller.abort()

    const error = outcome?.error
    const tag = tagOf(error)
    if (holdOn?.includes(tag)) {
      call.held ??= true
      setSent(wasSent)
      return write(record)
    }
    // An Unexpected with an id comes from a server.
    const isLocal = tag === 'Unexpected' && !peek(error, 'id')
    if (!outcome || tag === 'Network' || (isLocal && NO_CONNECTION.test(errorMessage(error)))) {
      // The outbox ends a call that may not be repeated.
      return call.idempotent && backOff()
    }
    // A bug in the page's own code will not pass. A 409 may: the first try can still be running.
    const mayPass =
      error &&
      call.idempotent &&
      !isLocal &&
      ((wasSent && peek(error, 'status') === 409) ||
        isRetryable(new ResultError(error), (definitionOf(mutation) as RetryConfig).retryOn))
    if (!mayPass) return end(reply)
    return ++failures < MAX_FAILURES ? backOff(error) : end(givenUp(error))
  }

  return call
}
