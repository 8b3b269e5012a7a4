import {
  hashKey,
  onlineManager,
  type Mutation,
  type MutationCacheNotifyEvent,
  type MutationFilters,
  type MutationKey,
  type QueryClient,
} from '@tanstack/react-query'
import type { TagOf } from '../errors/tagOf.js'
import { definitionOf } from '../mutation/tracking.js'
import { overhear } from '../tanstack/overhear.js'
import { calls, createCall, type Call } from './createCall.js'
import { FORMAT, GRACE_MS, KEEP_MS, UNKNOWN_MS } from './limits.js'
import { lock, type Release } from './lock.js'
import { openLog } from './openLog.js'
import { problem, type CheckedConfig } from './problem.js'
import { randomId, type CallRecord } from './record.js'
import { restoreDrafts, restoreMutation } from './restore.js'
import { indexedDbStorage, webStorage, type OutboxStorage } from './storages.js'
import { within } from './within.js'

declare const process: { env: { NODE_ENV?: string } }

/** An alias that is not exported, so that an app's declaration file spells it out. */
type Outbox = {
  /** Resolves when the stored calls show again. Let queries wait for it. It never rejects. */
  readonly ready: Promise<void>
  /**
   * A filter for `useIsMutating` and `useMutationState`: the calls that the server cannot have yet.
   *
   * @example
   * const count = useIsMutating(outbox.unsent)
   */
  readonly unsent: Required<Pick<MutationFilters, 'status' | 'predicate'>>
  /**
   * Ends this tab's unsent calls that match as `Cancelled`, rolls them back, and says how many.
   *
   * @example
   * outbox.cancel(tasks.pending(task.id))
   */
  readonly cancel: (filters?: MutationFilters) => number
  /** Goes on after an error in `holdOn`, in every tab. */
  readonly resume: () => void
  /**
   * For sign-out: no tab sends anything more. The calls are kept for the next outbox of this name,
   * unless `discard` is set. Call it before `queryClient.clear()`, which discards them.
   */
  readonly close: (options?: { discard?: boolean | undefined }) => Promise<void>
}

/** The compiler's messages show this name. */
interface DefinitionWithMutationKey {
  mutationKey: MutationKey
  options: object
  execute: (...args: never) => Promise<{ error: unknown }>
}

interface OutboxOptions<Listed extends DefinitionWithMutationKey> {
  /** Outboxes of one name share their calls. Put the user's id in it. */
  name: string
  /** Each needs a `mutationKey` of its own and a `queued` function, and has no `scope` or `retry`. */
  mutations: readonly Listed[]
  /** By default IndexedDB, or `sessionStorage` without Web Locks. Required outside a browser. */
  storage?: OutboxStorage | undefined
  /** Hears of what cannot be stored or read. By default `console.error`. */
  onStorageError?: ((error: unknown) => void) | undefined
  /** The tags of errors that stop the queue until `resume`, and fail no call. */
  holdOn?:
    | readonly NoInfer<TagOf<Awaited<ReturnType<Listed['execute']>>['error']> & string>[]
    | undefined
  /** How long one try may take before it counts as a lost connection. By default 30,000. */
  timeoutMs?: number | undefined
}

/** What tabs tell each other. An empty message says that the log has changed. */
interface Message {
  resume?: true
  close?: { discard?: boolean | undefined }
}

/**
 * Stores each call of these mutations before it is sent, and sends them one at a time in the order
 * of their calls, over reloads and across tabs.
 *
 * @example
 * const outbox = createOutbox(queryClient, { name: `board:${user.id}`, mutations: [add, vote] })
 */
export function createOutbox<Listed extends DefinitionWithMutationKey>(
  client: QueryClient,
  {
    name,
    mutations,
    storage,
    holdOn,
    timeoutMs = 30_000,
    onStorageError = console.error,
  }: OutboxOptions<Listed>,
): Outbox {
  const address = `result-query:outbox:${name}:`
  const webLocks = globalThis.navigator?.locks
  /** The listed definitions' options, by the hash of their key. */
  const definitions = new Map<string, object>()

  if (process.env.NODE_ENV !== 'production') {
    if (!name) throw problem('name')
    if (!(timeoutMs > 0)) throw problem('timeoutMs')
  }
  if (!storage && !globalThis.document) throw problem('storage')
  for (const definition of new Set(mutations)) {
    const key = hashKey(definition.mutationKey)
    const config = definitionOf(definition) as CheckedConfig | undefined
    if (
      !key ||
      definitions.has(key) ||
      !config?.mutationFn?.overrides ||
      config.scope ||
      config.retry
    ) {
      throw problem('mutation', key, config)
    }
    definitions.set(key, definition.options)
  }

  /** The owners whose locks this page holds. It sends their calls. */
  const locks = new Map<string, Promise<Release>>()
  /** Other owners: `false` while this page waits for their lock, `true` once it may adopt. */
  const others = new Map<string, boolean>()
  /** What a later read of the log must not bring up again: the ids of calls, and bad records. */
  const known = new Set<string>()
  /** This page's calls, in the order in which they are to be sent. */
  let queue = new Set<Call>()
  /** The latest place in the order that any call has. */
  let lastAt = 0
  /** The place of the first call that another tab has. Later ones wait for it. */
  let blockedAt: number | undefined
  /** When the log was first read. */
  let readAt: number | undefined
  /** The log is to be read before anything more is sent. */
  let stale: boolean | undefined
  /** From `pagehide` on. */
  let left: boolean | undefined
  let closed: Message['close']
  /** Ends the loop's wait. */
  let goOn: ((value?: unknown) => void) | undefined

  // Tabs can share a storage only where they can lock it.
  const log = openLog(
    name,
    storage ?? (webLocks ? indexedDbStorage(address) : webStorage(() => sessionStorage, address)),
    globalThis.document && webLocks && webStorage(() => localStorage, address),
    report,
    () => left,
    post,
  )
  const channel = globalThis.BroadcastChannel && new BroadcastChannel(address)
  if (channel) {
    channel.onmessage = ({ data }: MessageEvent<Message>) => hear(data)
    // In Node it would keep the process alive.
    ;(channel as { unref?: () => void }).unref?.()
  }

  /** Each read meets a bad record again, so what is said of one `subject` is said once. */
  function report(error: unknown, subject?: string): void {
    // On its own, so that a handler which throws stops nothing.
    if (!known.has(subject!)) queueMicrotask(() => onStorageError(error))
    if (subject) known.add(subject)
  }

  function post(message: Message = {}): void {
    if (!closed) channel?.postMessage(message)
  }

  /** Has the loop read the log, and look at the queue again. */
  function wake(): void {
    stale = true
    goOn?.()
  }

  /** The next place in the order. It never goes back, though the clock may. */
  function nextAt(): number {
    return (lastAt = Math.max(Date.now(), lastAt + 0.001))
  }

  /** Deletes a record, as one that has ended without drafts. */
  function discard(record: CallRecord): void {
    void log.write({ ...record, endedAt: Date.now(), drafts: undefined })
  }

  /** Says whether the call's end is to be stored. Closing keeps the calls as they are. */
  function dequeue(call: Call): unknown {
    goOn?.()
    return queue.delete(call) && (!closed || closed.discard)
  }

  /** Queues a mutation that has just begun, if it is listed. */
  function take(mutation: Mutation, restored?: CallRecord): void {
    const key = hashKey(mutation.options.mutationKey!)
    if (!definitions.has(key)) return

    // All of a page's calls have one owner, so that a draft and its edits are adopted together.
    const [owner = randomId()] = locks.keys()
    const record: CallRecord = {
      format: FORMAT,
      name,
      id: randomId(),
      key,
      at: nextAt(),
      revision: 0,
      variables: mutation.state.variables,
      ...restored,
      owner,
    }
    const call = createCall(client, mutation, record, log.write, dequeue, wake, timeoutMs, holdOn)
    calls.set(mutation, call).set(mutation.options.mutationKey!, call)
    known.add(record.id)
    queue.add(call)
    if (closed) return void call.end()
    // A page that is being left must not take a lock into the back-forward cache.
    if (!locks.size) locks.set(owner, lock(left ? undefined : webLocks, address + owner))
    if (restored?.owner !== owner || restored.rescued) void log.write(record)
  }

  /** Waits for another tab to die or to finish its calls. A new page may then adopt them at once. */
  async function watch(owner: string): Promise<void> {
    others.set(owner, false)
    const release = await lock(webLocks, address + owner)
    release!()
    if (Date.now() > readAt! + GRACE_MS) await within(GRACE_MS)
    others.set(owner, true)
    wake()
  }

  /** Restores the calls of dead tabs, finds the first of a live one, and prunes the log. */
  async function readLog(): Promise<void> {
    stale = false
    blockedAt = undefined
    const records = await log.read()
    if (!records) return
    // Without locks, only the first read can tell that a call's page is gone.
    const foreign = records.filter(
      (record) =>
        !record.endedAt &&
        !known.has(record.id) &&
        (webLocks || !readAt) &&
        (definitions.has(record.key) || report(problem('key', record.key), record.key)),
    )

    for (const { owner } of foreign) {
      if (locks.has(owner) || others.get(owner) === false) continue
      const taking = (others.has(owner) || !readAt) && lock(webLocks, address + owner, true)
      if (await taking) {
        locks.set(owner, taking as Promise<Release>)
        // That tab may have gone on between the read and its end.
        return readLog()
      }
      void watch(owner)
    }
    if (closed || left) return

    const adopted = foreign.filter((record) => locks.has(record.owner))
    blockedAt = foreign.find((record) => !locks.has(record.owner))?.at
    const isIdle = records.every((record) => record.endedAt)
    for (const record of records) {
      lastAt = Math.max(lastAt, record.at)
      if (isIdle && Date.now() > record.endedAt! + KEEP_MS) discard(record)
      else if (record.endedAt && record.rescued) void log.write(record)
      if (adopted.length) restoreDrafts(client, record)
    }
    // The clock was set back since the last page, whose calls must still go first.
    if (!readAt && lastAt > Date.now()) {
      for (const { record } of queue) {
        record.at = nextAt()
        void log.write(record)
      }
    }
    for (const record of adopted) {
      const mutation: Mutation = client
        .getMutationCache()
        .build(client, definitions.get(record.key)!)
      // It may have a copy in the rescue storage, so its end must leave a record that outdates that.
      take(mutation, { ...record, drafts: [] })
      restoreMutation(client, mutation, record)
    }
    readAt ??= Date.now()
    queue = new Set([...queue].sort((a, b) => a.record.at - b.record.at))
  }

  function canSend(call: Call): unknown {
    return (
      queue.has(call) &&
      call.send &&
      !call.held &&
      !left &&
      !(call.record.at > blockedAt!) &&
      onlineManager.isOnline()
    )
  }

  /** A page that holds no lock can go into the back-forward cache. */
  async function releaseLocks(): Promise<void> {
    await log.flush()
    if (queue.size) return
    for (const held of locks.values()) void held.then((release) => release!())
    locks.clear()
    wake()
  }

  /** Sends the calls one at a time, until the outbox is closed. */
  async function run(): Promise<void> {
    while (!closed) {
      const [call] = queue
      if (stale && !left) await readLog()
      else if (!call && locks.size) await releaseLocks()
      else if (call?.send && call.record.sent && !call.idempotent) {
        await within(UNKNOWN_MS)
        await call.end()
      } else if (canSend(call!)) {
        // Two tabs may each take a call for the first, if they were made at the same moment.
        const release = await lock(webLocks, address)
        await call!.attempt(canSend)
        release!()
      } else await new Promise((resolve) => (goOn = resolve))
    }
  }

  async function hear({ resume, close }: Message): Promise<void> {
    if (resume) for (const call of queue) call.held = false
    wake()
    if (!close) return
    closed = close
    channel?.close()
    unsubscribe()
    for (const call of queue) void call.end()
    await stopped
    if (close.discard) for (const record of (await log.read()) ?? []) discard(record)
    await releaseLocks()
  }

  function tellAll(message: Message): Promise<void> {
    post(message)
    return hear(message)
  }

  function isUnsent(mutation: Mutation): boolean {
    const call = calls.get(mutation)!
    return queue.has(call) && !call.record.sent
  }

  // The newest outbox hears first, so it is the one that takes a call.
  overhear<MutationCacheNotifyEvent>(client.getMutationCache(), ({ type, mutation }) => {
    if (!mutation || !(definitionOf(mutation) as CheckedConfig | undefined)?.mutationFn?.overrides)
      return
    const call = calls.get(mutation)
    // TanStack does not tell `mutationFn` its mutation, but a key of its own does. One that a cache's
    // persister has restored brings the scope that it was stored with.
    if (type === 'added') {
      mutation.options = {
        ...mutation.options,
        scope: undefined,
        mutationKey: mutation.options.mutationKey?.slice(),
      }
    } else if (type === 'removed' || mutation.state.status !== 'pending') void call?.end()
    else if (!call && !mutation.state.isPaused) take(mutation)
  })

  if (globalThis.document) {
    addEventListener('pagehide', () => {
      left = true
      void log.flush()
    })
    addEventListener('pageshow', () => {
      // Back from the back-forward cache. Only the log knows what other pages did with its calls.
      if (left && queue.size) return location.reload()
      left = false
      wake()
    })
  }

  // TanStack starts as online, and only listens for changes.
  if (globalThis.navigator?.onLine === false) onlineManager.setOnline(false)
  const unsubscribe = onlineManager.subscribe(() => {
    for (const call of queue) call.retry?.()
    wake()
  })
  const ready = readLog()
  const stopped = ready.then(run)

  return {
    ready,
    unsent: { status: 'pending', predicate: isUnsent },
    cancel: (filters) =>
      client
        .getMutationCache()
        .findAll(filters)
        .filter(isUnsent)
        .map((mutation) => calls.get(mutation)!.end()).length,
    resume: () => void tellAll({ resume: true }),
    close: ({ discard } = {}) => tellAll({ close: { discard } }),
  }
}
