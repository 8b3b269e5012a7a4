import { isPending, owe, type Change, type Layer, type Stack } from './Stack.js'

/** Puts layers on data, as `replay` does. Rows have their own way, with their edits in between. */
export type Replay = (stack: Stack, data: unknown, layers: readonly Layer[]) => unknown

/** As with `setQueryData`, a change never sees `undefined`, and returning it changes nothing. */
export function applyChange(data: unknown, change: Change | undefined): unknown {
  const next = data === undefined ? data : change?.(data as never)
  return next === undefined ? data : next
}

/**
 * Applies layers to data that has changed underneath them. A change may not fit that data, and by
 * now there is no caller to throw at, so it is reported and dropped, and a refetch is due.
 */
export function replay(
  stack: Stack,
  data: unknown,
  layers: readonly Pick<Layer, 'changes' | 'merged'>[],
): unknown {
  for (const { changes, merged } of layers) {
    while (changes.length && !merged) {
      try {
        data = applyChange(data, changes[0])
        break
      } catch (bug) {
        console.error(bug)
        changes.shift()
        owe(stack, 'ifWatched')
      }
    }
  }
  return data
}

/** The data with no pending change in it, for storage and for other tabs. */
export function savedData(stack: Stack, apply: Replay = replay): unknown {
  if (stack.beforeWrite) return apply(stack, stack.beforeWrite.data, [])
  const saved = stack.layers.filter((layer) => !isPending(layer))
  return apply(stack, stack.confirmed, saved)
}
