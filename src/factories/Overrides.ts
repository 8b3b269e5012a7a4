import type { DefinitionOrFamily, InferData, Member } from '../definition/infer.js'
import type { MutationDefinition, MutationOverrides } from '../mutation/defineMutation.js'
import type {
  InfiniteQueryDefinition,
  InfiniteQueryOverrides,
} from '../query/defineInfiniteQuery.js'
import type { QueryDefinition, QueryOverrides } from '../query/defineQuery.js'

/**
 * What `with` takes, for a definition or a family. `Selected` is what a `select` among them
 * returns. Prefer it to the type of `options`, where `retry`, `retryDelay` and `retryOnMount` are
 * functions, and seldom-read options such as `structuralSharing` are left out to keep the compiler
 * fast.
 *
 * @example
 * const useTask = (id: string, overrides?: Overrides<typeof task>) =>
 *   useQuery(task(id).with(overrides).options)
 */
// oxfmt-ignore
export type Overrides<D extends DefinitionOrFamily, Selected = InferData<D>> =
  Member<D> extends MutationDefinition<infer T, infer E, infer Variables, infer Made, infer _Key>
    ? MutationOverrides<T, E, Variables, Made>
  : Member<D> extends InfiniteQueryDefinition<infer Page, infer E, infer Param, infer _Selected, infer _Key, infer _Skip, infer _Initial>
    ? InfiniteQueryOverrides<Page, E, Param, Selected>
  : Member<D> extends QueryDefinition<infer T, infer E, infer _Selected, infer _Key, infer _Skip, infer _Initial>
    ? QueryOverrides<T, E, Selected>
  : never
