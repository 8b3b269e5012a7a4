import type { AnyDataTag, DataTag, Query, QueryFilters, QueryKey } from '@tanstack/react-query'
import type { Patch } from '../definition/layering.js'
import { inputFor, type Family, type Matching } from '../definition/family.js'
import type { Target } from '../definition/target.js'
import { openLayers } from './openLayers.js'
import type { LayerPlan, PlainPatch } from './PlainPatch.js'

/** Accepts every value, and keeps a literal at any depth from widening. */
type AnyValue = { [key: string]: AnyValue } | AnyValue[] | '' | 0 | true | {} | null | undefined

/**
 * A function from the data to the data. TypeScript resolves a conditional before it looks at the
 * function's body, so `{ ...task, status: 'done' }` keeps its literal however `T` is learnt.
 */
type Change<T, Rest extends unknown[]> = unknown extends T
  ? (data: T, ...rest: Rest) => AnyValue
  : (data: T, ...rest: Rest) => NoInfer<T>

interface PatchOptions<T, Saved, Rest extends unknown[] = []> {
  /** Replaces `apply` when the mutation succeeds, and also gets the mutation's data. */
  confirm?: Change<T, [saved: Saved, ...Rest]>
  /**
   * Whether to refetch the query once no optimistic update of it is pending. By default `true`.
   * With `false` it is still refetched after a redirect, or if a response could not be shown.
   */
  refetch?: boolean | undefined
  /**
   * Says that `apply` and `confirm` change nothing in data that already has their change. Only then
   * does the query show new responses while the mutation is pending. By default `false`.
   */
  repeatable?: boolean | undefined
}

/** The last argument of `apply` and `confirm`, where the target is a family or a `matching`. */
type MemberInput<Input> = [Input] extends [never] ? [] : [input: NoInfer<Input>]

type PlainChange = (...args: unknown[]) => unknown
type PlainOptions = Omit<PatchOptions<unknown, unknown>, 'confirm'> & { confirm?: PlainChange }

type Untagged = QueryKey & { [Tag in keyof AnyDataTag]?: never }

/**
 * A definition or a tagged key names its data. For other filters, `apply`'s parameter does. A tagged
 * key must be `exact`, because as a prefix it would also match queries that hold other data.
 */
type DefinitionOrFilters<T> =
  | { options: object; queryKey: DataTag<QueryKey, T, unknown> }
  | (Omit<QueryFilters, 'queryKey'> & { '~types'?: never } & (
        | { queryKey: DataTag<QueryKey, T, unknown>; exact: true }
        | { queryKey?: Untagged }
      ))

/**
 * Describes a change to cached data, for a mutation's `optimistic` or for `applyPatch`. `apply`
 * must be pure: it runs again whenever the data underneath it changes. For a family or a
 * `matching`, it also gets the query's input.
 *
 * @example
 * patch(totals, (old) => ({ ...old, open: old.open + 1 }))
 */
export function patch<T = unknown, Saved = unknown, Input = never>(
  target: DefinitionOrFilters<T> | Family<Input, T> | Matching<Input, T>,
  apply: Change<T, MemberInput<Input>>,
  options?: PatchOptions<NoInfer<T>, Saved, MemberInput<Input>>,
): Patch<Saved>
export function patch(target: object, apply: PlainChange, options: object = {}): unknown {
  const { confirm, refetch = true, repeatable = false } = options as PlainOptions
  const hasInput = typeof target === 'function' || '_input' in target
  const inputOf = (query: Query): unknown[] => (hasInput ? [inputFor(target, query)] : [])

  const planFor = (query: Query): LayerPlan => ({
    changes: [(data) => apply(data, ...inputOf(query))],
    confirm: confirm && ((saved) => (data) => confirm(data, saved, ...inputOf(query))),
    repeatable,
    refetch,
  })

  const part = { target: target as Target, planFor }
  return { open: openLayers, begin: () => ({ parts: [part] }), push: part } satisfies PlainPatch
}
