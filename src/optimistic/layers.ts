export type Change = (data: never) => unknown

export interface Layer {
  /** The mutation's id, which is its place among the calls. */
  id: number
  /** The first that does not throw applies: `confirm`, then `apply`. A failed layer has none. */
  changes: Change[]
  settled?: boolean
}

/** As with `setQueryData`, a change never sees `undefined`, and returning it changes nothing. */
export function applyChange(data: unknown, change: Change | undefined): unknown {
  const next = data === undefined ? data : change?.(data as never)
  return next === undefined ? data : next
}

/**
 * Applies a layer to data that has changed underneath it. A change may not fit that data, and by
 * now there is no caller to throw at, so it is reported and dropped.
 */
export function replay(data: unknown, layer: Layer, onDrop: () => void): unknown {
  try {
    return applyChange(data, layer.changes[0])
  } catch (bug) {
    console.error(bug)
    layer.changes.shift()
    onDrop()
    return replay(data, layer, onDrop)
  }
}
