import type { Mutation, QueryClient } from '@tanstack/react-query'
import type { CallRecord } from './record.js'
import type { OutboxStorage } from './storages.js'

type Resolve = (value?: unknown) => void

/** A call that this page is to send. */
export interface Call {
  readonly mutation: Mutation
  readonly outbox: State
  readonly idempotent: boolean | undefined
  /** As it was last written. It is marked as sent a moment before the call is. */
  record: CallRecord
  /** The server may have it. */
  sent: boolean | undefined
  /** Some version of its record is in the storage. */
  stored?: true
  /** The record that it was restored from, if it comes from another page. */
  readonly restored: CallRecord | undefined
  /** No other tab has an earlier call. */
  isNext?: boolean
  /** Calls the user's function. It is set once TanStack has called `mutationFn`. */
  send?: (signal: AbortSignal) => unknown
  /** Sets `send`, and gives what `mutationFn` is to return. `answer` decides that. */
  readonly start: (send: (signal: AbortSignal) => unknown) => Promise<unknown>
  readonly answer: Resolve
  /** Resolves once the mutation's optimistic updates have settled. */
  readonly settled: Promise<unknown>
  readonly settle: Resolve
  /** How often it has backed off, and how many of those tries the server answered. */
  waits: number
  refusals: number
  /** Gives up the try or the wait that is under way. */
  abort?: Resolve | undefined
}

/** What tabs tell each other. `owner` has stored or ended a call. */
export interface Message {
  owner?: string
  resume?: true
  close?: { discard?: boolean | undefined }
}

/** All that one outbox knows. Only the loop in `run.ts` reads the log, adopts calls and sends. */
export interface State {
  readonly client: QueryClient
  readonly name: string
  /** The listed definitions' options, by the hash of their key. */
  readonly definitions: Map<string, object>
  readonly holdOn?: readonly unknown[] | undefined
  readonly timeoutMs: number
  /** A string is a problem of the outbox's own, and is reported once. */
  readonly report: (error: unknown) => void
  readonly post: (message: Message) => void
  readonly webLocks: LockManager | undefined
  readonly openedAt: number

  readonly storage: OutboxStorage
  /** A synchronous storage, which a page can write to in its last moment. */
  readonly rescue: OutboxStorage | undefined
  /** By id: the latest record, and the end of its write. */
  readonly uncommitted: Map<string, [CallRecord, Promise<unknown>]>
  /** The storage has not answered in time, and is not waited for until it does. */
  stalled?: boolean
  /** The log has been read, and what dead pages left in it has been restored. */
  hasRead?: boolean
  /** The log is to be read again. */
  stale?: boolean

  /** In the order in which they are to be sent. */
  readonly queue: Call[]
  /** The ids of the records that this page has taken in. The log has no news of them. */
  readonly known: Set<string>
  /** The latest place in the order that any call has. */
  lastAt: number

  /** The owner of this page's new calls. It has one only while calls are queued. */
  owner?: string | undefined
  /** The owners whose locks this page holds, each with the way to release it. */
  readonly locks: Map<string, Promise<Resolve | undefined>>
  /** Other owners: `false` while this page waits for their lock, `true` once it may adopt. */
  readonly others: Map<string, boolean>

  /** An error in `holdOn` has stopped the queue. */
  held?: boolean
  /** `resume` was called during the try that is under way. */
  resumed?: boolean
  /** From `pagehide` on. */
  left?: boolean
  closed?: boolean
  /** Makes the loop look at the state again. */
  wake?: Resolve
  /** Ends a back-off early. */
  hurry?: Resolve
}
