import type { AnyDataTag, DataTag, QueryFilters, QueryKey } from '@tanstack/react-query'
import type { Patch } from '../query/layering.js'
import { openLayers, type PlainPatch } from './openLayers.js'

interface PatchOptions<T, Saved> {
  /** Takes the place of `apply` when the mutation succeeds, to put the server's row for the draft. */
  confirm?: (data: T, saved: Saved) => T
  /**
   * Whether to refetch the query when its last layer settles. By default `true`. With `false` it is
   * still refetched if an answer was held back.
   */
  refetch?: boolean
}

/** A definition or a tagged key names its data. For other filters, `apply`'s parameter does. */
type TaggedTarget<T> =
  | { options: object; queryKey: DataTag<QueryKey, T, unknown> }
  | (Omit<QueryFilters, 'queryKey'> & { queryKey: DataTag<QueryKey, T, unknown> })

type Untagged = QueryKey & { [Tag in keyof AnyDataTag]?: never }

/**
 * Describes a change to cached data, for a mutation's `optimistic` or for `applyPatch`. `apply`
 * must be pure: it runs again whenever the data underneath it changes.
 *
 * @example
 * patch(taskList, (tasks) => tasks.filter((task) => task.id !== id))
 */
export function patch<T, Saved = unknown>(
  target: TaggedTarget<T>,
  apply: (data: NoInfer<T>) => NoInfer<T>,
  options?: PatchOptions<NoInfer<T>, Saved>,
): Patch<Saved>
export function patch<T = unknown, Saved = unknown>(
  target: QueryFilters & { queryKey?: Untagged },
  apply: (data: T) => NoInfer<T>,
  options?: PatchOptions<NoInfer<T>, Saved>,
): Patch<Saved>
export function patch(target: object, apply: PlainPatch['apply'], options?: object): unknown {
  return { ...options, target, apply, open: openLayers }
}
