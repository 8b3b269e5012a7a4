import { hashKey, type Mutation, type MutationKey } from '@tanstack/react-query'
import { definitionOf, startTracking } from '../mutation/tracking.js'
import { storeFates } from '../rows/ids/storedFates.js'
import { err } from '../result/result.js'
import { triesOf } from '../tanstack/triesOf.js'
import { lock } from './locks.js'
import { attempt, write } from './log.js'
import type { QueuedFn } from './queued.js'
import { FORMAT, randomId, survivesJson, type CallRecord } from './record.js'
import type { Call, State } from './State.js'

// A call's life, from its mutation's start to its end.

export const calls = new WeakMap<Mutation, Call>()

/** The mutations that `restore` has built. */
const restoredFrom = new WeakMap<Mutation, CallRecord>()

/** The next place in the order. It never goes back, though the clock may. */
export function nextAt(state: State): number {
  return (state.lastAt = Math.max(Date.now(), state.lastAt + 0.001))
}

function newRecord(state: State, key: string, variables: unknown): CallRecord {
  const owner = (state.owner ??= randomId())
  // A page that is being left must not take a lock into the back-forward cache.
  if (!state.locks.has(owner) && !state.left) state.locks.set(owner, lock(state, owner))
  const { name } = state
  return {
    format: FORMAT,
    name,
    id: randomId(),
    owner,
    key,
    at: nextAt(state),
    revision: 0,
    variables,
  }
}

/** Writes the call's record with these changes, and says whether that worked. An end is final. */
export async function save(
  state: State,
  call: Call,
  changes?: Partial<CallRecord>,
  drop?: boolean,
): Promise<true | undefined> {
  const { record, sent } = call
  call.record = { ...record, sent, ...changes, revision: record.revision + 1 }
  if (record.endedAt || !(await write(state, call.record, drop))) return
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
  const restored = restoredFrom.get(mutation)
  let answer!: Call['answer'], settle!: Call['settle']
  const result = new Promise((resolve) => (answer = resolve))
  const call: Call = {
    mutation,
    outbox: state,
    idempotent,
    restored,
    record: restored ?? newRecord(state, key, variables),
    sent: restored?.sent,
    start(send) {
      call.send = send
      state.wake?.()
      return result
    },
    answer,
    settled: new Promise((resolve) => (settle = resolve)).then(() => unstarted!.delete(call)),
    settle,
    waits: 0,
    refusals: 0,
  }
  calls.set(mutation, call)
  unstarted.add(call)
  triesOf(mutation)?.then(settle, settle)

  if (state.closed) return answer(givenUp(call))
  state.known.add(call.record.id)
  state.queue.push(call)
  if (!restored || restored.rescued) void save(state, call)
  // It throws for variables that refer to themselves.
  void attempt(
    state,
    () => survivesJson(variables) || state.report(`JSON would change the variables of ${key}`),
  )
}

/** Shows a stored call again, as a mutation whose `onMutate` has run. */
export function restore(state: State, record: CallRecord): void {
  const { client } = state
  const { variables, at } = record
  const mutation: Mutation = client
    .getMutationCache()
    .build(client, state.definitions.get(record.key)!)
  mutation.state = { ...mutation.state, status: 'pending', variables, submittedAt: at }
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
      ? { type: 'OutcomeUnknown', message: 'The change may not have been saved', cause }
      : { type: 'Cancelled', message: 'The change was not sent' },
  )
}

/** Takes the call out of the queue, and answers its caller. Says whether it was still there. */
export function dismiss(state: State, call: Call, result = givenUp(call)): boolean {
  const index = state.queue.indexOf(call)
  if (index < 0) return false
  state.queue.splice(index, 1)
  call.answer(result)
  call.abort?.()
  state.wake?.()
  return true
}

/** Dismisses the call for good. */
export async function end(state: State, call: Call, result?: unknown): Promise<void> {
  if (!dismiss(state, call, result)) return
  await call.settled
  const drafts = storeFates(state.client, call.mutation)
  // A restored call may have a copy in the rescue storage, which only a later record outdates.
  await save(
    state,
    call,
    { variables: undefined, endedAt: Date.now(), drafts },
    !drafts[0] && !call.restored,
  )
}
