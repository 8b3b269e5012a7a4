import {
  hashKey,
  onlineManager,
  type Mutation,
  type MutationFilters,
  type MutationKey,
  type QueryClient,
} from '@tanstack/react-query'
import type { TagOf } from '../errors/tagOf.js'
import { definitionOf } from '../mutation/tracking.js'
import { readOnline } from '../tanstack/readOnline.js'
import { calls, dismiss, end } from './calls.js'
import { followMutations, followPage } from './follow.js'
import { flush, read, write } from './log.js'
import type { QueuedFn } from './queued.js'
import { readLog, watch } from './readLog.js'
import { run } from './run.js'
import type { Call, Message, State } from './State.js'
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
    if (!config?.mutationFn.unstarted) refuse(`${key} needs queued()`)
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
  const { name, timeoutMs = 30_000, onStorageError = console.error } = options
  if (!name) refuse('it needs a name')
  if (!(timeoutMs > 0)) refuse('timeoutMs must be above 0')
  const address = `result-query:outbox:${name}:`
  const inPage = typeof document === 'object'
  const webLocks = globalThis.navigator?.locks
  // Tabs can share a log only where they can lock it.
  const shared = options.storage ?? (inPage && webLocks && indexedDbStorage(address))
  const reported = new Set<unknown>()
  const queue: Call[] = []

  const state: State = {
    ...options,
    client,
    timeoutMs,
    definitions: byKey(options.mutations),
    report(error) {
      if (reported.has(error)) return
      if (typeof error === 'string') {
        reported.add(error)
        error = new Error(`Outbox ${name}: ${error}`)
      }
      // On its own, so that a handler which throws stops nothing.
      queueMicrotask(() => onStorageError(error))
    },
    post: (message) => state.closed || channel?.postMessage(message),
    webLocks,
    openedAt: Date.now(),
    storage:
      shared || (inPage ? webStorage(() => sessionStorage, address) : refuse('it needs a storage')),
    rescue: shared && inPage ? webStorage(() => localStorage, address) : undefined,
    uncommitted: new Map(),
    queue,
    known: new Set(),
    lastAt: 0,
    locks: new Map(),
    others: new Map(),
  }

  const channel = globalThis.BroadcastChannel && new BroadcastChannel(address)
  // In Node it would keep the process alive.
  ;(channel as { unref?: () => void } | undefined)?.unref?.()
  if (channel) channel.onmessage = ({ data }: MessageEvent<Message>) => hear(data)

  followMutations(state)
  if (inPage) followPage(state)
  readOnline()
  const unsubscribe = onlineManager.subscribe(() => {
    state.hurry?.()
    state.wake?.()
  })
  const ready = readLog(state)
  const stopped = ready.then(() => run(state))

  async function hear({ owner, resume, close }: Message): Promise<void> {
    if (owner && !state.locks.has(owner)) void watch(state, owner)
    if (resume) [state.held, state.resumed] = [false, true]
    state.wake?.()
    if (!close) return
    state.closed = true
    channel?.close()
    unsubscribe()
    for (const call of queue.slice()) void (close.discard ? end : dismiss)(state, call)
    await stopped
    if (!close.discard) return
    for (const record of (await read(state)) || []) {
      void write(state, { ...record, revision: record.revision + 1, endedAt: Date.now() }, true)
    }
    await flush(state)
  }

  function tellAll(message: Message): Promise<void> {
    state.post(message)
    return hear(message)
  }

  function isUnsent(mutation: Mutation): boolean {
    const call = calls.get(mutation)!
    return queue.includes(call) && !call.sent
  }

  return {
    ready,
    unsent: { status: 'pending', predicate: isUnsent },
    cancel(filters) {
      const found = client.getMutationCache().findAll(filters).filter(isUnsent)
      for (const mutation of found) void end(state, calls.get(mutation)!)
      return found.length
    },
    resume: () => void tellAll({ resume: true }),
    close: ({ discard } = {}) => tellAll({ close: { discard } }),
  }
}
