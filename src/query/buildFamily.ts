import { skipToken } from '@tanstack/react-query'
import type { GetClient } from '../definition/client.js'
import type { CallContext } from '../definition/failure.js'
import { memberKey } from '../definition/family.js'
import { overridden } from '../definition/overridden.js'
import { buildQuery, type QueryMethod } from './buildQuery.js'
import type { PlainQueryConfig } from './queryOptions.js'

/** What both kinds of family take, without their type parameters. */
export interface PlainFamilyConfig extends PlainQueryConfig {
  queryFn: (input: unknown, context: CallContext) => unknown
}

/** The code behind `defineQueryFamily` and `defineInfiniteQueryFamily`. */
export function buildFamily(
  getClient: GetClient,
  method: QueryMethod,
  config: PlainFamilyConfig,
): unknown {
  const { queryKey, queryFn } = config
  const member = (input: unknown): unknown =>
    buildQuery(
      getClient,
      method,
      input === skipToken
        ? // `{ input: skipToken }` would hash like an omitted input, and show that member's data.
          { ...config, queryKey: [...queryKey, { skipToken: true }], queryFn: input }
        : {
            ...config,
            queryKey: memberKey(queryKey, input),
            queryFn: (context: CallContext) => queryFn(input, context),
          },
    )
  return Object.assign(member, {
    queryKey,
    with: (overrides?: object) => buildFamily(getClient, method, overridden(config, overrides)),
    _getClient: getClient,
  })
}
