// A *layer* is one optimistic update of one query. A *stack* is that query's *confirmed data*,
// which is what the server last said, with its layers on top. Hooks show the two together. A layer
// is *saved* once its mutation has succeeded. A *push* is a change from `applyPatch`, which the
// server has made already.

/** A function from data to data. */
export type Change = (data: never) => unknown

/** One optimistic update of one query. */
export interface Layer {
  /** Its place among the calls: the mutation's id, and a fraction for its place in that mutation. */
  readonly id: number
  /** The first that does not throw applies: `confirm`, then `apply`. */
  changes: Change[]
  /**
   * Applying it to data that already has its change is harmless. Any other layer is called
   * *plain*. A response that was read during a plain layer's mutation cannot be shown, because the
   * change might count twice.
   */
  readonly repeatable: boolean
  /** `fetched` means saved, and that a fetch has begun since, so its response has the change. */
  status: 'pending' | 'saved' | 'fetched'
  /** The query is to be refetched after it. */
  readonly refetch: boolean
  /** The confirmed data has it already, so it is not applied. */
  merged?: boolean
}

/** A change that is already true, from `applyPatch`. */
export type Push = Pick<Layer, 'changes' | 'repeatable'>

/** `always` refetches a disabled or static query too, to make up for data that was not shown. */
export type Refetch = 'ifWatched' | 'always'

interface Fetch {
  /** A `stream` has put chunks underneath the layers as they came. */
  kind: 'whole' | 'page' | 'stream'
  /** A plain layer was pending at some time, so the response may or may not have its change. */
  overlapped: boolean
  /** The pushes that came while it ran, which its response may lack. */
  pushes: Push[]
  /** The refetch that was due when it began. That is due again if it ends with no response. */
  readonly owed: Refetch | undefined
}

/** All that is known of a query that has layers. */
export interface Stack {
  confirmed: unknown
  /** In the order of the calls. A refused layer is taken out. */
  layers: Layer[]
  /** The fetch that is under way. */
  fetch?: Fetch | undefined
  /** The refetch that is due when no layer is pending. */
  refetch?: Refetch | undefined
  /** What hooks show is no longer the confirmed data with the layers. */
  outdated?: boolean
  /**
   * The last response was dropped, because a push that is not repeatable came during its fetch. The
   * next one is shown in any case.
   */
  crossed?: boolean
  /** Set while `confirmed` holds pending changes from a `setQueryData`: the data before that. */
  beforeWrite?: { data: unknown } | undefined
  /** The saved data has changed in a way that no refetch will tell other tabs of. */
  news?: boolean
  /** The place among the calls of the first row edit on the confirmed data. Later layers go on top. */
  firstEdit: number
  /** The pending row edits that the refetch has to wait for. */
  readonly awaited: Set<unknown>
  /** Deep equality. */
  readonly same: (a: unknown, b: unknown) => boolean
}

/** A stack with no layers yet. */
export function createStack(confirmed: unknown, same: Stack['same']): Stack {
  return { confirmed, layers: [], firstEdit: Infinity, awaited: new Set(), same }
}

/** Whether the layer's mutation has yet to end. */
export const isPending = (layer: Layer): boolean => layer.status === 'pending'

/** Whether some layer is not repeatable. */
export function hasPlainLayer(stack: Stack): boolean {
  return stack.layers.some((layer) => !layer.repeatable)
}

/** Whether something is pending that the refetch has to wait for. */
export function isBlocked(stack: Stack): boolean {
  return stack.awaited.size > 0 || stack.layers.some(isPending)
}

/** A first load or a further page is under way. Neither can be cancelled or left unshown. */
export function isLoading(stack: Stack): boolean {
  return !!stack.fetch && (stack.confirmed === undefined || stack.fetch.kind === 'page')
}

/** Makes a refetch due, or a due one stronger. */
export function owe(stack: Stack, refetch: Refetch | undefined): void {
  if (refetch && stack.refetch !== 'always') stack.refetch = refetch
}

/** Takes a layer out, as if it had never been there. */
export function removeLayer(stack: Stack, layer: Layer): void {
  stack.layers = stack.layers.filter((other) => other !== layer)
  stack.outdated = true
}
