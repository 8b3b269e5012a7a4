import type { Mutation } from '@tanstack/react-query'
import type { ResultError } from '../errors/ResultError.js'
import { caught } from '../errors/unexpected.js'
import { err, ok, type Result } from '../result/result.js'
import type { CallOptions, GetClient } from '../definition/client.js'
import { origins } from '../definition/failure.js'
import { mutationOptions, type PlainMutationConfig } from './mutationOptions.js'

export function buildMutation(getClient: GetClient, config: PlainMutationConfig): unknown {
  const options = mutationOptions(config)
  const { onMutate } = options
  return {
    options,
    mutationKey: config.mutationKey,
    async execute(variables: unknown, call?: CallOptions): Promise<Result<unknown, unknown>> {
      try {
        const client = getClient(call)
        const mutation: Mutation<unknown, Error, unknown> = client
          .getMutationCache()
          .build<unknown, Error, unknown, unknown>(
            client,
            onMutate
              ? { ...options, onMutate: (given, context) => onMutate(given, context, mutation) }
              : options,
          )
        return ok(await mutation.execute(variables))
      } catch (thrown) {
        // A `ResultError` that a callback let through from some other call is not our error.
        const own = origins.get(thrown as object)?.config === config
        return err(own ? (thrown as ResultError).error : caught(thrown))
      }
    },
  }
}
