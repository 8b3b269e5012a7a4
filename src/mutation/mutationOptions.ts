import type { Mutation, MutationFunctionContext } from '@tanstack/react-query'
import { findSignal } from '../errors/signal.js'
import { asResult } from '../result/toResult.js'
import { caught } from '../errors/unexpected.js'
import { contextOf, failure, type CallContext } from '../definition/failure.js'
import type { Settle } from '../definition/layering.js'
import { retryDelayRule, retryRule, type RetryConfig } from '../definition/retry.js'
import { resolve, setting, standIn } from '../definition/setting.js'
import { trackAtCall, trackAtSend, type TrackedConfig } from './trackMutation.js'

/** TanStack passes the context last. */
type Callback = (...args: unknown[]) => unknown

export interface PlainMutationConfig extends RetryConfig, TrackedConfig {
  mutationFn: (variables: unknown, context: MutationFunctionContext) => unknown
  mutationKey?: unknown
  onMutate?: Callback
  onSuccess?: Callback
  onError?: Callback
  onSettled?: Callback
}

export interface PlainMutationOptions {
  /** Its third argument saves a search of the cache where the caller has the mutation at hand. */
  onMutate?: (variables: unknown, context: MutationFunctionContext, mutation?: Mutation) => unknown
  [option: string]: unknown
}

function guarded(callback: Callback): Callback {
  return async (...args) => {
    try {
      return await callback(...args)
    } catch (thrown) {
      throw failure(caught(thrown), args[args.length - 1] as CallContext)
    }
  }
}

/** The error as the definition's callbacks are promised it. A framework signal is none. */
function typed(thrown: unknown, rest: unknown[]): unknown {
  if (contextOf(thrown) === rest[rest.length - 1]) return thrown
  return findSignal(thrown) ? null : failure(caught(thrown))
}

export function mutationOptions(config: PlainMutationConfig): PlainMutationOptions {
  const { onSuccess, onError, onSettled } = config
  const tracks = config.optimistic ?? config.invalidates
  const options: PlainMutationOptions = {
    ...config,
    retry: retryRule(config),
    retryDelay: retryDelayRule(config),
    throwOnError: standIn(
      (error: unknown) =>
        !!(findSignal(error) || resolve(setting(config, 'throwOnError', contextOf(error)), error)),
    ),
    async mutationFn(variables: unknown, context: MutationFunctionContext): Promise<unknown> {
      let error: unknown
      try {
        if (tracks) trackAtSend(config, variables, context)
        const result = asResult(await config.mutationFn(variables, context))
        if (result.ok) return result.data
        error = result.error
      } catch (thrown) {
        error = caught(thrown)
      }
      throw failure(error, context, config)
    },
  }

  if (tracks) options._definition = config

  // An option that the definition lacks stays unset, so that the client's default still applies.
  if (tracks ?? config.onMutate) {
    options.onMutate = standIn(async (variables, context, known) => {
      let settle: Settle | undefined
      try {
        settle = tracks && trackAtCall(config, variables, context, known)
        return await resolve(setting(config, 'onMutate', context), variables, context)
      } catch (thrown) {
        settle?.({ thrown })
        throw failure(caught(thrown), context)
      }
    })
  }
  if (onSuccess) options.onSuccess = guarded(onSuccess)
  if (onError) {
    options.onError = (thrown: unknown, ...rest: unknown[]): unknown => {
      const error = typed(thrown, rest)
      return error && onError(error, ...rest)
    }
  }
  if (onSettled) {
    options.onSettled = guarded((data, thrown, ...rest) =>
      onSettled(data, thrown === null ? null : typed(thrown, rest), ...rest),
    )
  }
  return options
}
