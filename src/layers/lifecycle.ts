import { keepForFetch } from './arrivals.js'
import { applyChange, replay } from './replay.js'
import {
  isBlocked,
  isLoading,
  isPending,
  owe,
  removeLayer,
  type Change,
  type Layer,
  type Stack,
} from './Stack.js'

// The events of mutations and fetches, and what follows from them.

/** `ended` is a success whose data is not known, as after a redirect. */
export type Ending = 'saved' | 'ended' | 'refused'

/** What the query is to do next. */
export type Step = 'wait' | 'refetch' | 'markStale'

/** While mutations overlap without a pause no refetch comes, and saved layers must not pile up. */
const MAX_SAVED_LAYERS = 32

/** A mutation has put a layer on the query. */
export function layerOpened(stack: Stack, layer: Layer): void {
  const { layers, fetch } = stack
  // Only an async cache-wide `onMutate` makes layers arrive out of the order of the calls.
  const last = layers[layers.length - 1]
  layers.push(layer)
  if (last && last.id > layer.id) {
    layers.sort((a, b) => a.id - b.id)
    stack.outdated = true
  }
  if (fetch && !layer.repeatable) fetch.overlapped = true
}

/** A layer's mutation has ended. After a success, `confirm` takes the place of its change. */
export function layerSettled(stack: Stack, layer: Layer, ending: Ending, confirm?: Change): void {
  layer.status = 'saved'
  // A redirect may lead to a sign-in page, with nothing saved.
  if (layer.refetch || ending === 'ended') owe(stack, 'ifWatched')
  else if (ending === 'saved') stack.news = true
  if (ending === 'refused') removeLayer(stack, layer)
  else if (confirm) {
    layer.changes.unshift(confirm)
    if (layer.repeatable) layer.merged = false
    stack.outdated = true
  }
}

/** A fetch has begun, in place of any that was under way. */
export function fetchStarted(stack: Stack, kind: 'whole' | 'page'): void {
  owe(stack, stack.fetch?.owed)
  const whole = kind === 'whole'
  // A page gets the saved layers on top as well, and the server may have put them in it.
  const overlapped = stack.layers.some(
    (layer) => !layer.repeatable && (isPending(layer) || (!whole && !layer.merged)),
  )
  const serves = whole && !isBlocked(stack)
  stack.fetch = { kind, overlapped, pushes: [], owed: serves ? stack.refetch : undefined }
  if (serves) stack.refetch = undefined
  if (whole) for (const layer of stack.layers) if (!isPending(layer)) layer.status = 'fetched'
}

/**
 * A fetch has failed or was cancelled. Says whether the query is to be marked as stale. A refetch
 * could fail for ever, so none follows.
 */
export function fetchFailed(stack: Stack): boolean {
  const { fetch } = stack
  stack.fetch = undefined
  return !!fetch?.owed
}

/**
 * Keeps a saved change for the running fetch. It must not undo a `later` call that the response
 * has.
 */
function keepUnder(stack: Stack, change: Change | undefined, later: Layer[]): void {
  const fetched = later
    .filter((layer) => layer.status === 'fetched')
    .map((layer) => layer.changes[0])
  const kept = (response: unknown): unknown =>
    fetched
      .filter((other) => stack.same(response, applyChange(response, other)))
      .reduce((data, other) => applyChange(data, other), applyChange(response, change))
  keepForFetch(stack, { changes: [kept], repeatable: true })
}

/**
 * Makes the saved layers at the bottom part of the confirmed data. While a response is expected,
 * repeatable ones stay on top, since data that arrives before it may lack their changes. Plain ones
 * are merged at once, or a push that has their change would show it twice. The last plain one stays
 * in the stack, marked as merged, so that older data is still ignored.
 */
function mergeSaved(stack: Stack, expectsResponse: boolean): void {
  // Data that is still loading needs the saved layers on top of it as well.
  if (isLoading(stack)) return
  const { layers } = stack
  let saved = 0
  let lastPlain = -1
  for (const layer of layers) {
    if (isPending(layer) || layer.id >= stack.firstEdit) break
    if (!layer.repeatable) lastPlain = saved
    saved++
  }
  const count = expectsResponse ? Math.max(lastPlain + 1, saved - MAX_SAVED_LAYERS) : saved
  if (!count) return
  const merging = layers.slice(0, count)
  stack.confirmed = replay(stack, stack.confirmed, merging)
  for (const [index, layer] of merging.entries()) {
    // The fetch that is under way may be older than this change.
    if (stack.fetch && layer.repeatable && layer.status === 'saved') {
      keepUnder(stack, layer.changes[0], merging.slice(index + 1))
    }
    layer.merged = true
  }
  stack.layers = layers.filter(
    (_, index) => index >= count || (expectsResponse && index === lastPlain),
  )
}

/** Says what follows from the events so far. `watched` and `fetchable` describe the query now. */
export function nextStep(stack: Stack, watched: boolean, fetchable: boolean): Step {
  const { fetch } = stack
  const blocked = isBlocked(stack)
  const wanted = (): boolean => (stack.refetch === 'always' ? fetchable : watched)
  mergeSaved(
    stack,
    (!!fetch && fetch.kind !== 'stream') || (!!stack.refetch && (blocked || wanted())),
  )

  if (blocked || !stack.refetch) return 'wait'
  // A fetch that is under way is older than the last layer. Its callers get the new response.
  if (fetch) return fetchable && !isLoading(stack) ? 'refetch' : 'wait'
  if (wanted()) return 'refetch'
  stack.refetch = undefined
  return 'markStale'
}

/** No layer, fetch or refetch is left, so the stack can close. */
export function isDone(stack: Stack): boolean {
  return !stack.layers.length && !stack.fetch && !stack.refetch
}
