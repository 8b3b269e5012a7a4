import type { DefineMutation } from '../mutation/defineMutation.js'
import type { DefineInfiniteQuery } from '../query/defineInfiniteQuery.js'
import type { DefineInfiniteQueryFamily } from '../query/defineInfiniteQueryFamily.js'
import type { DefineQuery } from '../query/defineQuery.js'
import type { DefineQueryFamily } from '../query/defineQueryFamily.js'

/** What `createQueryFactories` returns. */
export interface QueryFactories {
  defineQuery: DefineQuery
  defineQueryFamily: DefineQueryFamily
  defineInfiniteQuery: DefineInfiniteQuery
  defineInfiniteQueryFamily: DefineInfiniteQueryFamily
  defineMutation: DefineMutation
}
