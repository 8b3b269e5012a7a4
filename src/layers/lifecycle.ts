import { keepForFetch } from './arrivals.js'
import { applyChange, replay } from './replay.js'
import {
  isBlocked,
  isLoading,
  isPending,
  owe,
  release,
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

export function layerOpened(stack: Stack, layer: Layer): void {
  const { layers, fetch } = stack
  // Only an async cache-wide `onMutate` makes layers arrive out of the order of the calls.
  let place = layers.length
  while (place && layers[place - 1]!.id > layer.id) place--
  if (place < layers.length) stack.outdated = true
  layers.splice(place, 0, layer)
  if (fetch && !layer.repeatable) fetch.overlapped = true
}

export function layerSettled(stack: Stack, layer: Layer, ending: Ending, confirm?: Change): void {
  if (ending === 'saved' && !layer.refetch) stack.news = true
  // A redirect may lead to a sign-in page, with nothing saved.
  if (ending === 'ended') layer.refetch = true
  layer.status = 'saved'
  if (layer.refetch) owe(stack, 'ifWatched')
  if (ending === 'refused') release(stack, (other) => other === layer)
  else if (confirm) {
    layer.changes.unshift(confirm)
    if (layer.repeatable) layer.merged = false
  }
  if (ending === 'refused' || confirm) stack.outdated = true
}

/** A fetch has begun, in place of any that was under way. */
export function fetchStarted(stack: Stack, kind: 'whole' | 'page'): void {
  owe(stack, stack.fetch?.owed ?? 'none')
  const whole = kind === 'whole'
  // A page gets the saved layers on top as well, and the server may have put them in it.
  const overlapped = stack.layers.some(
    (layer) => !layer.repeatable && (isPending(layer) || (!whole && !layer.merged)),
  )
  const serves = whole && !isBlocked(stack)
  stack.fetch = { kind, overlapped, pushes: [], owed: serves ? stack.refetch : 'none' }
  if (serves) stack.refetch = 'none'
  if (whole) for (const layer of stack.layers) if (!isPending(layer)) layer.status = 'fetched'
}

/** A fetch has failed or was cancelled. A refetch could fail for ever, so at most it goes stale. */
export function fetchFailed(stack: Stack): Step {
  const owed = stack.fetch?.owed ?? 'none'
  stack.fetch = undefined
  return owed === 'none' ? 'wait' : 'markStale'
}

/** Keeps a saved change for the running fetch. It must not undo a `later` call that the response has. */
function keepUnder(stack: Stack, change: Change, later: Layer[]): void {
  const fetched = later
    .filter(({ status }) => status === 'fetched')
    .map(({ changes }) => changes[0])
  const kept = (response: unknown): unknown =>
    fetched
      .filter((other) => stack.same(response, applyChange(response, other)))
      .reduce((data, other) => applyChange(data, other), applyChange(response, change))
  keepForFetch(stack, { change: kept, repeatable: true })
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
  const isNext = (layer?: Layer): boolean =>
    !!layer && !isPending(layer) && layer.id < stack.firstEdit
  for (; isNext(layers[saved]); saved++) {
    if (!layers[saved]!.repeatable) lastPlain = saved
  }
  const count = expectsResponse ? Math.max(lastPlain + 1, saved - MAX_SAVED_LAYERS) : saved
  const merging = layers.slice(0, count)
  stack.confirmed = replay(stack, stack.confirmed, merging)
  for (const [index, layer] of merging.entries()) {
    const [change] = layer.changes
    // The fetch that is under way may be older than this change.
    if (stack.fetch && change && layer.repeatable && layer.status === 'saved') {
      keepUnder(stack, change, merging.slice(index + 1))
    }
    layer.merged = true
  }
  if (count)
    release(stack, (_, index) => index < count && !(expectsResponse && index === lastPlain))
}

/** Says what follows from the events so far. `watched` and `fetchable` describe the query now. */
export function nextStep(stack: Stack, watched: boolean, fetchable: boolean): Step {
  const { fetch } = stack
  const blocked = isBlocked(stack)
  const streams = fetch?.kind === 'stream'
  const due = (): boolean => stack.refetch !== 'none'
  const wanted = (): boolean => (stack.refetch === 'always' ? fetchable : watched)
  mergeSaved(stack, (!!fetch && !streams) || (due() && (blocked || wanted())))

  if (blocked || !due()) return 'wait'
  // A fetch that is under way is older than the last layer. Its callers get the new response.
  if (fetch) return fetchable && !isLoading(stack) ? 'refetch' : 'wait'
  if (wanted()) return 'refetch'
  stack.refetch = 'none'
  return 'markStale'
}

/** No layer, fetch or refetch is left, so the stack can close. */
export function isDone({ layers, fetch, refetch }: Stack): boolean {
  return !layers.length && !fetch && refetch === 'none'
}
