export * from './result.js'
export { applyPatch } from './optimistic/applyPatch.js'
export { patch } from './optimistic/patch.js'
export type { CallOptions } from './query/client.js'
export { createQueryFactories, type QueryFactories } from './query/createQueryFactories.js'
export type {
  DefineInfiniteQuery,
  InfiniteQueryDefinition,
  InfiniteQueryDefinitionOptions,
} from './query/defineInfiniteQuery.js'
export type { DefineMutation, MutationDefinition } from './query/defineMutation.js'
export type { DefineQuery, QueryDefinition, QueryDefinitionOptions } from './query/defineQuery.js'
export { dehydrateWithErrors } from './query/dehydrateWithErrors.js'
export type { HookError, TaggedKey } from './query/inference.js'
export type { Patch } from './query/layering.js'
export { resultStream } from './query/resultStream.js'
