export * from './result.js'
export type { CallOptions } from './definition/client.js'
export { createQueryFactories } from './factories/createQueryFactories.js'
export type { QueryFactories } from './factories/QueryFactories.js'
export type { InferData, InferHookError, InferVariables } from './definition/infer.js'
export type { Overrides } from './factories/Overrides.js'
export type { DefineQueryFamily, QueryFamily } from './query/defineQueryFamily.js'
export type {
  DefineInfiniteQueryFamily,
  InfiniteQueryFamily,
} from './query/defineInfiniteQueryFamily.js'
export type {
  DefineInfiniteQuery,
  InfiniteQueryDefinition,
  InfiniteQueryDefinitionOptions,
  InfiniteQueryOverrides,
} from './query/defineInfiniteQuery.js'
export type {
  DefineMutation,
  MutationDefinition,
  MutationOverrides,
} from './mutation/defineMutation.js'
export type {
  DefineQuery,
  QueryDefinition,
  QueryDefinitionOptions,
  QueryOverrides,
} from './query/defineQuery.js'
export { dehydrateWithErrors } from './hydration/dehydrateWithErrors.js'
export { isErrorOf } from './definition/isErrorOf.js'
export type { FirstLook, HookError, InitialData, TaggedKey } from './definition/inference.js'
export type { Patch } from './definition/layering.js'
export { patch } from './optimistic/patch.js'
export { applyPatch } from './optimistic/applyPatch.js'
export { resultStream } from './stream/resultStream.js'
export { persistLayers, type LayersPersister } from './persist/persistLayers.js'
export { defineRows } from './rows/defineRows.js'
export type { Rows } from './rows/Rows.js'
export type { NeverSavedError } from './rows/types/NeverSavedError.js'
export { matching } from './adopt/matching.js'
export { withOptimistic } from './adopt/withOptimistic.js'
