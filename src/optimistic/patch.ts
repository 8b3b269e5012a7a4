import type { AnyDataTag, DataTag, QueryFilters, QueryKey } from '@tanstack/react-query'
import type { Patch } from '../definition/layering.js'
import { openLayers, type PlainPatch } from './openLayers.js'

/** Accepts every value, and keeps a literal at any depth from widening. */
type AnyValue = { [key: string]: AnyValue } | AnyValue[] | '' | 0 | true | {} | null | undefined

/**
 * A function from the data to the data. TypeScript resolves a conditional before it looks at the
 * function's body, so `{ ...task, status: 'done' }` keeps its literal however `T` is learnt.
 */
type Change<T, Rest extends unknown[]> = unknown extends T
  ? (data: T, ...rest: Rest) => AnyValue
  : (data: T, ...rest: Rest) => NoInfer<T>

interface PatchOptions<T, Saved> {
  /** Takes the place of `apply` when the mutation succeeds, to put the server's row for the draft. */
  confirm?: Change<T, [saved: Saved]>
  /**
   * Whether to refetch the query when its last layer settles. By default `true`. With `false` it is
   * still refetched if an answer was held back.
   */
  refetch?: boolean | undefined
}

type Untagged = QueryKey & { [Tag in keyof AnyDataTag]?: never }

/**
 * A definition or a tagged key names its data. For other filters, `apply`'s parameter does. A tagged
 * key must be `exact`, because as a prefix it would also match queries that hold other data.
 */
type DefinitionOrFilters<T> =
  | { options: object; queryKey: DataTag<QueryKey, T, unknown> }
  | (Omit<QueryFilters, 'queryKey'> &
      ({ queryKey: DataTag<QueryKey, T, unknown>; exact: true } | { queryKey?: Untagged }))

/**
 * Describes a change to cached data, for a mutation's `optimistic` or for `applyPatch`. `apply`
 * must be pure: it runs again whenever the data underneath it changes.
 *
 * @example
 * patch(taskList, (tasks) => tasks.filter((task) => task.id !== id))
 */
export function patch<T = unknown, Saved = unknown>(
  target: DefinitionOrFilters<T>,
  apply: Change<T, []>,
  options?: PatchOptions<NoInfer<T>, Saved>,
): Patch<Saved>
export function patch(target: object, apply: PlainPatch['apply'], options?: object): unknown {
  return { ...options, target, apply, open: openLayers }
}
