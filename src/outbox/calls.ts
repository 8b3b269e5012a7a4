import { hashKey, type Mutation, type MutationKey } from '@tanstack/react-query'
import { definitionOf, startTracking } from '../mutation/tracking.js'
import { idsOf } from '../optimistic/storedIds.js'
import { err } from '../result/result.js'
import { triesOf } from '../tanstack/triesOf.js'
import { lock } from './locks.js'
import type { QueuedFn } from './queued.js'
import { ended, FORMAT, randomId, survivesJson, type OpenRecord } from './record.js'
import type { Call, State } from './State.js'

// A call's life, from its mutation's start to its end.

export const calls = new WeakMap<Mutation, Call>()

/** The mutations that `restore` has built. */
const restoredFrom = new WeakMap<Mutation, OpenRecord>()

function deferred(): [Promise<unknown>, (value?: unknown) => void] {
  let resolve!: (value?: unknown) => void
  return [new Promise((given) => (resolve = given)), resolve]
}

/** The next place in the order. It never goes back, though the clock may. */
export function nextAt(state: State): number {
  return (state.lastAt = Math.max(Date.now(), state.lastAt + 0.001))
}

function newRecord(state: State, key: string, variables: unknown): OpenRecord {
  const owner = (state.owner ??= randomId())
  // A page that is being left must not take a lock into the back-forward cache.
  if (!state.locks.has(owner) && !state.left) state.locks.set(owner, lock(state, owner))
  const { name } = state
  return {
    format: FORMAT,
    name,
    id: randomId(),
    at: nextAt(state),
    revision: 0,
    owner,
    key,
    variables,
  }
}

/** Stores the call, and says whether that worked. */
export async function save(state: State, call: Call, sent = call.sent): Promise<boolean> {
  const record = (call.record = { ...call.record, sent, revision: call.record.revision + 1 })
  const written = state.log.write(record)
  if (state.left) state.log.rescue()
  if (!(await written)) return false
  state.post({ owner: record.owner })
  return (call.stored = true)
}

/** Queues a mutation that has just begun, if it is one of this outbox's. */
export function take(state: State, mutation: Mutation): void {
  const definition = definitionOf(mutation)
  const { unstarted, idempotent } = (definition?.mutationFn ?? {}) as Partial<QueuedFn>
  const key = unstarted && hashKey(definition!.mutationKey as MutationKey)
  if (!key || !state.definitions.has(key)) return
  // One that a cache's persister has restored brings the scope that it was stored with.
  delete mutation.options.scope

  const { variables } = mutation.state
  const stored = restoredFrom.get(mutation)
  const [result, answer] = deferred()
  const [settled, settle] = deferred()
  const call: Call = {
    mutation,
    client: state.client,
    idempotent,
    record: stored ?? newRecord(state, key, variables),
    sent: stored?.sent,
    stored: !!stored,
    restored: !!stored,
    start(send) {
      call.send = send
      state.wake()
      return result
    },
    answer,
    settled,
    settle,
    waits: 0,
    refusals: 0,
  }
  calls.set(mutation, call)
  unstarted.add(call)
  triesOf(mutation)?.then(settle, settle)
  void settled.then(() => unstarted.delete(call))

  if (state.closed) return answer(givenUp(call))
  state.known.add(call.record.id)
  state.queue.push(call)
  if (!stored || state.log.rescued.has(stored)) void save(state, call)
  try {
    if (!survivesJson(variables)) state.report(`JSON would change the variables of ${key}`)
  } catch {
    // They refer to themselves, which the write reports.
  }
}

/** Shows a stored call again, as a mutation whose `onMutate` has run. */
export function restore(state: State, record: OpenRecord): void {
  const { client } = state
  const { variables } = record
  const mutation: Mutation = client
    .getMutationCache()
    .build(client, state.definitions.get(record.key)!)
  mutation.state = {
    ...mutation.state,
    status: 'pending',
    variables,
    submittedAt: Math.floor(record.at),
  }
  restoredFrom.set(mutation, record)
  try {
    const config = definitionOf(mutation)!
    if (config.optimistic) startTracking(client, mutation, config, 'restored')
  } catch {
    // It throws again in `execute`, which fails this one mutation.
  }
  // Its failure goes to the definition's `onError`, and the cache's.
  mutation.execute(variables).catch(() => {})
}

/** The error of a call that the outbox no longer tries to send. */
export function givenUp({ sent }: Call, cause?: unknown): unknown {
  return err(
    sent
      ? { type: 'OutcomeUnknown', message: 'The change may or may not have been saved', cause }
      : { type: 'Cancelled', message: 'The change was not sent' },
  )
}

/** Takes the call out of the queue, and answers its caller. Says whether it was still there. */
export function dismiss(state: State, call: Call, result = givenUp(call)): boolean {
  const index = state.queue.indexOf(call)
  if (index < 0) return false
  state.queue.splice(index, 1)
  clearTimeout(call.timer)
  call.answer(result)
  call.abort?.()
  state.wake()
  return true
}

/** Dismisses the call for good. */
export async function end(state: State, call: Call, result?: unknown): Promise<void> {
  if (!dismiss(state, call, result)) return
  await call.settled
  const drafts = idsOf(state.client).ofMutation.get(call.mutation)
  // A restored call may have a copy in the rescue storage, which only a later record outdates.
  const written = state.log.write(ended(call.record, drafts), !drafts?.length && !call.restored)
  if (state.left) state.log.rescue()
  await written
  state.post({ owner: call.record.owner })
}
