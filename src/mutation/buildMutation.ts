import type { Mutation } from '@tanstack/react-query'
import { err, ok, type Result } from '../result/result.js'
import type { CallOptions, GetClient } from '../definition/client.js'
import { errorOf, origins } from '../definition/failure.js'
import { overridden } from '../definition/overridden.js'
import { newMutation } from '../tanstack/newMutation.js'
import { CALLBACKS, inTurn, type Callbacks } from './callbacks.js'
import { mutationOptions, type PlainMutationConfig } from './mutationOptions.js'

function withOverrides(config: PlainMutationConfig, overrides?: Callbacks): PlainMutationConfig {
  const merged = overridden(config, overrides)
  for (const name of CALLBACKS) {
    const own = config[name]
    const added = overrides?.[name]
    if (own && added) merged[name] = inTurn(own, added)
  }
  return merged
}

/** `base` is the config as it was defined, before any `.with`. */
export function buildMutation(
  getClient: GetClient,
  config: PlainMutationConfig,
  base: PlainMutationConfig = config,
): unknown {
  const options = mutationOptions(config, base)
  const { onMutate } = options
  return {
    options,
    mutationKey: config.mutationKey,
    async execute(variables: unknown, call?: CallOptions): Promise<Result<unknown, unknown>> {
      try {
        const mutation: Mutation = newMutation(
          getClient(call),
          onMutate
            ? ({
                ...options,
                onMutate: (given, context) => onMutate(given, context, mutation),
              } satisfies typeof options)
            : options,
        )
        return ok(await mutation.execute(variables))
      } catch (thrown) {
        return err(errorOf(thrown, origins.get(thrown as object)?.source === base))
      }
    },
    with: (overrides?: Callbacks) =>
      buildMutation(getClient, withOverrides(config, overrides), base),
  }
}
