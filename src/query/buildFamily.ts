import { skipToken, type QueryKey } from '@tanstack/react-query'
import type { CallContext } from '../definition/failure.js'
import { memberKey } from '../definition/family.js'
import type { PlainQueryConfig } from './queryOptions.js'

export interface PlainFamilyConfig extends PlainQueryConfig {
  queryFn: (input: unknown, context: CallContext) => unknown
}

/** `{ input: skipToken }` would hash like an omitted input, and show that member's data. */
function skippedKey(prefix: QueryKey): QueryKey {
  return [...prefix, { skipToken: true }]
}

export function buildFamily(
  define: (config: PlainQueryConfig) => unknown,
  config: PlainFamilyConfig,
): unknown {
  const { queryKey, queryFn } = config
  const member = (input: unknown): unknown =>
    define(
      input === skipToken
        ? { ...config, queryKey: skippedKey(queryKey), queryFn: input }
        : {
            ...config,
            queryKey: memberKey(queryKey, input),
            queryFn: (context: CallContext) => queryFn(input, context),
          },
    )
  return Object.assign(member, { queryKey })
}
