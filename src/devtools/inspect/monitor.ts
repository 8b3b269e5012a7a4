import type { QueryClient } from '@tanstack/react-query'
import { latestErrors, noteMutation, noteQuery, type ErrorLog } from './errorLog.js'
import { inspect } from './inspect.js'
import { cancelCall } from './outboxCalls.js'
import type { EditInfo, Snapshot } from './Snapshot.js'

/** The panel's only way to read the engine. Both ways to watch return a function that stops. */
export interface Monitor {
  /** Only notes errors, which costs next to nothing. */
  readonly watchErrors: () => () => void
  /** Gives a snapshot now, and another after each change. */
  readonly watch: (listener: (snapshot: Snapshot) => void) => () => void
  readonly cancel: (callId: string) => void
}

const MIN_GAP_MS = 100
/** No event tells of a push that is held back, or that the ages shown have grown. */
const POLL_MS = 500
/** However large the cache, at most a tenth of the time goes into snapshots. */
const REST_FACTOR = 9
const MAX_ENDED = 50

function createMonitor(client: QueryClient): Monitor {
  const queries = client.getQueryCache()
  const mutations = client.getMutationCache()
  const errors: ErrorLog = new Map()
  /** The latest edits by their keys, each as it was when it was last seen pending. */
  let seen = new Map<string, EditInfo>()

  function take(): Snapshot {
    const recent = Array.from(seen.values()).sort((a, b) => b.order - a.order)
    const snapshot = inspect(client, recent)
    const ended = snapshot.ended.slice(0, MAX_ENDED)
    const open = snapshot.edits.map((edit) => {
      const earlier = edit.state === 'saved' && seen.get(edit.key)
      return earlier ? { ...earlier, state: edit.state } : edit
    })
    seen = new Map([...ended, ...open].map((edit) => [edit.key, edit]))
    return { ...snapshot, ended, errors: latestErrors(errors) }
  }

  function listen(onEvent?: () => void): () => void {
    for (const query of queries.getAll()) noteQuery(errors, query)
    for (const one of mutations.getAll()) noteMutation(errors, one, one.state.submittedAt)
    const stops = [
      queries.subscribe(({ type, query }) => {
        if (type === 'added' || type === 'updated') noteQuery(errors, query)
        onEvent?.()
      }),
      mutations.subscribe(({ type, mutation }) => {
        if (type === 'updated') noteMutation(errors, mutation, Date.now())
        onEvent?.()
      }),
    ]
    return () => stops.forEach((stop) => stop())
  }

  function watch(listener: (snapshot: Snapshot) => void): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined
    let restsUntil = 0
    let isDue = false

    function refresh(): void {
      const start = Date.now()
      const snapshot = take()
      const rest = Math.max(MIN_GAP_MS, (Date.now() - start) * REST_FACTOR)
      restsUntil = Date.now() + rest
      isDue = false
      timer = setTimeout(refresh, Math.max(POLL_MS, rest))
      listener(snapshot)
    }

    // Events also come while React renders, and in the middle of the engine's steps.
    const stop = listen(() => {
      if (isDue) return
      isDue = true
      clearTimeout(timer)
      timer = setTimeout(refresh, Math.max(0, restsUntil - Date.now()))
    })
    refresh()
    return () => {
      stop()
      clearTimeout(timer)
    }
  }

  return { watchErrors: () => listen(), watch, cancel: (callId) => cancelCall(client, callId) }
}

const monitors = new WeakMap<QueryClient, Monitor>()

/** One for each client, so that what it has seen outlasts a panel that is closed. */
export function monitorOf(client: QueryClient): Monitor {
  const monitor = monitors.get(client) ?? createMonitor(client)
  monitors.set(client, monitor)
  return monitor
}
