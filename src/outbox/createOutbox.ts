import {
  hashKey,
  onlineManager,
  type MutationCacheNotifyEvent,
  type MutationFilters,
  type MutationKey,
  type QueryClient,
} from '@tanstack/react-query'
import type { TagOf } from '../errors/tagOf.js'
import { definitionOf } from '../mutation/tracking.js'
import { overhear } from '../tanstack/overhear.js'
import { readOnline } from '../tanstack/readOnline.js'
import { calls, dismiss, end, save, take } from './calls.js'
import { webLocks } from './locks.js'
import { openLog } from './openLog.js'
import { patiently } from './patiently.js'
import type { QueuedFn } from './queued.js'
import { readLog, watch } from './readLog.js'
import { ended } from './record.js'
import { run } from './run.js'
import { stopWaiting } from './sendCall.js'
import type { Message, State } from './State.js'
import { indexedDbStorage, webStorage, type OutboxStorage } from './storages.js'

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

/** A longer delay overflows `setTimeout`, which then fires at once. */
const MAX_DELAY = 2 ** 31 - 1

function refuse(problem: string): never {
  throw new TypeError(`createOutbox: ${problem}`)
}

function byKey(mutations: readonly DefinitionWithMutationKey[]): State['definitions'] {
  const definitions: State['definitions'] = new Map()
  for (const { mutationKey, options } of new Set(mutations)) {
    const key = hashKey(mutationKey)
    const config = definitionOf({ options }) as
      | { mutationFn: Partial<QueuedFn>; scope?: unknown; retry?: unknown }
      | undefined
    if (!mutationKey || definitions.has(key)) refuse('each mutation needs a mutationKey of its own')
    if (!config?.mutationFn.unstarted) refuse(`${key} needs queued() around its mutationFn`)
    if (config.scope || config.retry) refuse(`${key} cannot have a scope or retry`)
    definitions.set(key, options)
  }
  return definitions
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
  options: OutboxOptions<Listed>,
): Outbox {
  const { name, holdOn = [], timeoutMs = 30_000, onStorageError = console.error } = options
  if (!name) refuse('it needs a name')
  if (!(timeoutMs > 0)) refuse('timeoutMs must be above 0')
  const definitions = byKey(options.mutations)
  const address = `result-query:outbox:${name}:`
  const inPage = typeof document === 'object'
  // Tabs can share a log only where they can lock it.
  const shared = options.storage ?? (inPage && webLocks() && indexedDbStorage(address))
  const storage =
    shared || (inPage ? webStorage(() => sessionStorage, address) : refuse('it needs a storage'))
  const rescueStorage = shared && inPage ? webStorage(() => localStorage, address) : undefined
  const channel = globalThis.BroadcastChannel && new BroadcastChannel(address)
  // In Node it would keep the process alive.
  ;(channel as { unref?: () => void } | undefined)?.unref?.()

  const reported = new Set<unknown>()
  function report(error: unknown): void {
    if (reported.has(error)) return
    if (typeof error === 'string') {
      reported.add(error)
      error = new Error(`Outbox ${name}: ${error}`)
    }
    // On its own, so that a handler which throws stops nothing.
    queueMicrotask(() => onStorageError(error))
  }

  const log = openLog(name, storage, rescueStorage, report)
  const state: State = {
    client,
    name,
    definitions,
    holdOn,
    timeoutMs: Math.min(timeoutMs, MAX_DELAY),
    log,
    report,
    post: (message) => state.closed || channel?.postMessage(message),
    openedAt: Date.now(),
    queue: [],
    known: new Set(),
    lastAt: 0,
    locks: new Map(),
    others: new Map(),
    stale: false,
    wake() {},
  }
  const { queue } = state

  // The newest outbox hears first, so it is the one that takes a call.
  overhear<MutationCacheNotifyEvent>(client.getMutationCache(), ({ type, mutation }) => {
    if (type !== 'updated' && type !== 'removed') return
    const call = calls.get(mutation)
    if (type === 'removed' || mutation.state.status !== 'pending') {
      call?.settle()
      if (call) void end(state, call)
    } else if (!call && !mutation.state.isPaused) take(state, mutation)
  })

  readOnline()
  const unsubscribe = onlineManager.subscribe(() => stopWaiting(state, queue[0]))

  function onPageTransition({ type, persisted }: PageTransitionEvent): void {
    state.left = type === 'pagehide'
    const [call] = queue
    if (state.left) {
      // Its mark is being written, but it will not leave now.
      if (call?.record.sent && !call.sent) void save(state, call)
      log.rescue()
    }
    // Back from the back-forward cache. Only the log knows what other pages did with its calls.
    else if (persisted && call) return ((state.left = true), location.reload())
    state.wake()
  }
  if (inPage) {
    addEventListener('pagehide', onPageTransition)
    addEventListener('pageshow', onPageTransition)
  }

  const ready = readLog(state)
  const stopped = ready.then(() => run(state))

  async function hear({ owner, resume, close }: Message): Promise<void> {
    if (owner && !state.locks.has(owner)) void watch(state, owner)
    if (resume) state.held = !(state.resumed = true)
    state.wake()
    if (!close) return
    state.closed = true
    channel?.close()
    unsubscribe()
    for (const call of queue.slice()) {
      if (close.discard) void end(state, call)
      else if (dismiss(state, call) && call.record.sent !== call.sent) void save(state, call)
    }
    await stopped
    if (!close.discard) return
    for (const record of (await patiently(state, log.read())) ?? []) {
      void log.write(ended(record), true)
    }
    await patiently(state, log.flush())
  }
  if (channel) channel.onmessage = ({ data }: MessageEvent<Message>) => hear(data)

  function tellAll(message: Message): Promise<void> {
    state.post(message)
    return hear(message)
  }

  const unsent: Outbox['unsent'] = {
    status: 'pending',
    predicate(mutation) {
      const call = calls.get(mutation)
      return !!call && !call.sent && queue.includes(call)
    },
  }

  return {
    ready,
    unsent,
    cancel(filters) {
      const found = client.getMutationCache().findAll(filters).filter(unsent.predicate)
      for (const mutation of found) void end(state, calls.get(mutation)!)
      return found.length
    },
    resume: () => void tellAll({ resume: true }),
    close: ({ discard } = {}) => tellAll({ close: { discard } }),
  }
}
