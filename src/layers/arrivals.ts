import { applyChange, replay, savedData } from './replay.js'
import { hasPlainLayer, isPending, owe, type Layer, type Push, type Stack } from './Stack.js'

// The events that bring data. Each puts it underneath the layers, or says that it is not to be shown.

/** `stale` is shown, but the query is to be marked for a refetch. */
export type Verdict = 'show' | 'stale' | 'ignore'

/** Past this many pushes in one fetch, it is cheaper to fetch again than to keep them. */
const MAX_PUSHES = 10_000

function arrive(stack: Stack, data: unknown): void {
  stack.confirmed = data
  stack.outdated = true
  for (const layer of stack.layers) if (layer.repeatable) layer.merged = false
}

/**
 * Replaces the confirmed data, and removes the layers whose changes it is known to have. Such a
 * layer stays if the data still agrees with it, and an earlier call could otherwise undo it.
 */
export function replaceAll(stack: Stack, data: unknown): void {
  const staying: Layer[] = []
  const agrees = (given: unknown, layer: Layer): boolean =>
    stack.same(given, replay(stack, given, [layer]))
  const isContested = (layer: Layer): boolean =>
    layer.id > stack.firstEdit ||
    staying.some((earlier) => !agrees(replay(stack, data, [earlier]), layer))
  for (const layer of stack.layers) {
    if (layer.status !== 'fetched' || (isContested(layer) && agrees(data, layer)))
      staying.push(layer)
  }
  stack.layers = staying
  stack.beforeWrite = undefined
  arrive(stack, data)
}

/** A fetch has ended with data. For a further page, that is the confirmed pages and the new one. */
export function responded(stack: Stack, response: unknown): Verdict {
  const { fetch, confirmed, crossed: wasCrossed } = stack
  const { overlapped = hasPlainLayer(stack), pushes = [], kind } = fetch ?? {}
  const repeatable = pushes.filter((push) => push.repeatable)
  const crossable = repeatable.length < pushes.length
  stack.fetch = undefined
  stack.crossed = false

  // A stream's chunks and the pushes between them are all in the confirmed data.
  if (kind === 'stream' && confirmed !== undefined) return 'show'

  const data = replay(stack, response, repeatable)
  if (kind === 'page' || confirmed === undefined) {
    // A first load or a further page has to be shown. If it has a pending change in it, that shows
    // twice until the refetch.
    if (overlapped || crossable) owe(stack, 'always')
    if (kind === 'page') arrive(stack, data)
    else replaceAll(stack, data)
    return 'show'
  }

  const pushed = crossable && !overlapped ? replay(stack, response, pushes) : data
  const crossed = !stack.same(data, pushed)
  // Under a steady run of pushes no fetch would be free of them, so the second try is shown.
  if (overlapped || (crossed && !wasCrossed)) {
    stack.crossed = crossed
    owe(stack, 'always')
    return 'ignore'
  }
  replaceAll(stack, pushed)
  return crossed ? 'stale' : 'show'
}

/** Keeps a change for the running fetch, whose response may be older. */
export function keepForFetch(stack: Stack, push: Push): void {
  const { fetch } = stack
  if (!fetch || fetch.kind === 'stream') return
  if (fetch.pushes.length < MAX_PUSHES) fetch.pushes.push(push)
  else fetch.overlapped = true
}

/** `applyPatch`. If the change throws, nothing has happened. */
export function pushed(stack: Stack, push: Push): void {
  const { confirmed, beforeWrite } = stack
  const data = applyChange(confirmed, push.changes[0])
  if (beforeWrite) beforeWrite.data = applyChange(beforeWrite.data, push.changes[0])
  keepForFetch(stack, push)
  if (data === confirmed) return
  arrive(stack, data)
  stack.news = true
}

/** `setQueryData`. Its value was worked out from what is shown, so the layers are in it. */
export function written(stack: Stack, data: unknown, active: boolean): void {
  const pending = stack.layers.some(isPending)
  if (pending || stack.fetch?.overlapped) owe(stack, active ? 'always' : 'ifWatched')
  if (stack.confirmed === undefined) return arrive(stack, data)
  if (pending) stack.beforeWrite ??= { data: savedData(stack) }
  for (const layer of stack.layers) layer.merged = true
  // It may also be a mutation's reply, which lacks the others' changes. Repeatable ones apply again.
  if (pending) arrive(stack, data)
  else stack.confirmed = data
}

/** Hydration, or another tab's state. When the server read it is not known. */
export function received(stack: Stack, data: unknown): Verdict {
  const { fetch, confirmed } = stack
  if (confirmed === undefined || !hasPlainLayer(stack)) {
    arrive(stack, data)
    stack.beforeWrite = undefined
    return 'show'
  }
  if (fetch?.kind !== 'whole' || fetch.overlapped) owe(stack, 'ifWatched')
  return 'ignore'
}

/** `resetQueries`. The pending layers go on top of the initial data, if there is any. */
export function reset(stack: Stack, data: unknown): void {
  stack.fetch = stack.confirmed = stack.beforeWrite = undefined
  arrive(stack, data)
}

/** A stream is about to go on from the confirmed data, or to replace it. */
export function streaming(stack: Stack): void {
  if (stack.fetch) stack.fetch.kind = 'stream'
}
