import type { Mutation, MutationStatus } from '@tanstack/react-query'
import { err, ok, type AnyResult } from '../result/result.js'
import type { CallOptions, GetClient } from '../definition/client.js'
import { errorOf, originOf } from '../definition/failure.js'
import { overridden } from '../definition/overridden.js'
import { CALLBACKS, type Callbacks } from './callbacks.js'
import { mutationOptions, type PlainMutationConfig } from './mutationOptions.js'
import { stopRemoved } from './stopRemoved.js'
import { claim } from './trackMutation.js'

function withOverrides(config: PlainMutationConfig, overrides?: Callbacks): PlainMutationConfig {
  const merged = overridden(config, overrides)
  for (const name of CALLBACKS) {
    const own = config[name]
    const added = overrides?.[name]
    if (own && added) {
      merged[name] = async (...args) => {
        await own(...args)
        await added(...args)
      }
    }
  }
  return merged
}

/** The code behind `defineMutation`. `base` is the config as it was defined, before any `.with`. */
export function buildMutation(
  getClient: GetClient,
  config: PlainMutationConfig,
  base: PlainMutationConfig = config,
): unknown {
  const options = mutationOptions(config, base)

  function start(variables: unknown, call: CallOptions | undefined): Promise<unknown> {
    const client = getClient(call)
    stopRemoved(client)
    // No observer, which would keep the mutation from being collected.
    const mutation: Mutation = client.getMutationCache().build(
      client,
      options.onMutate
        ? {
            ...options,
            onMutate(given, context) {
              // This saves a search of the cache.
              claim(context, mutation)
              return options.onMutate!(given, context)
            },
          }
        : (options as object),
    )
    return mutation.execute(variables)
  }

  const failed = (thrown: unknown): AnyResult =>
    err(errorOf(thrown, originOf(thrown)?.source === base))

  return {
    options,
    mutationKey: config.mutationKey,
    // `then`, because a rejection costs an `await` much more.
    execute(variables: unknown, call?: CallOptions): Promise<AnyResult> {
      try {
        return start(variables, call).then(ok, failed)
      } catch (thrown) {
        return Promise.reject(thrown).catch(failed)
      }
    },
    // A longer key is another mutation's, whose variables and errors may have other types.
    calls: (status?: MutationStatus) => ({ filters: { ...options, exact: true, status } }),
    with: (overrides?: Callbacks) =>
      buildMutation(getClient, withOverrides(config, overrides), base),
  }
}
