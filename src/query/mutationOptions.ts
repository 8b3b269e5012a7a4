import type { Mutation, MutationFunctionContext } from '@tanstack/react-query'
import { ResultError } from '../errors/ResultError.js'
import { findSignal } from '../errors/signal.js'
import { asResult } from '../errors/toResult.js'
import { caught } from '../errors/unexpected.js'
import { err, type Result } from '../result/result.js'
import { crash, failure, origins } from './failure.js'
import type { Settle } from './layering.js'
import { retryDelayRule, retryRule, type RetryConfig } from './retry.js'
import { resolve, setting, standIn } from './setting.js'
import { findMutation, tracked, trackMutation, type TrackedConfig } from './trackMutation.js'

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
      throw crash(thrown)
    }
  }
}

/** The error as the definition's callbacks are promised it. A framework signal is none. */
function typed(thrown: unknown): ResultError | null {
  return ResultError.is(thrown) ? thrown : findSignal(thrown) ? null : crash(thrown)
}

export function mutationOptions(config: PlainMutationConfig): PlainMutationOptions {
  const { onSuccess, onError, onSettled } = config
  const tracks = config.optimistic ?? config.invalidates
  const options: PlainMutationOptions = {
    ...config,
    _definition: config,
    retry: retryRule(config),
    retryDelay: retryDelayRule(config),
    throwOnError: standIn(
      (error: object) =>
        !!(
          (!ResultError.is(error) && findSignal(error)) ||
          resolve(setting(config, 'throwOnError', origins.get(error)?.context), error)
        ),
    ),
    async mutationFn(variables: unknown, context: MutationFunctionContext): Promise<unknown> {
      let result: Result<unknown, unknown>
      try {
        // Our `onMutate` has not run: the mutation was restored, or the caller replaced that option.
        const late =
          tracks && !tracked.has(context) && findMutation(config, variables, context, true)
        if (late) trackMutation(config, late, context, late.options.onMutate === options.onMutate)
        result = asResult(await config.mutationFn(variables, context))
      } catch (thrown) {
        result = err(caught(thrown))
      }
      if (result.ok) return result.data
      throw failure(result.error, context, config)
    },
  }

  // An option that the definition lacks stays unset, so that the client's default still applies.
  if (tracks ?? config.onMutate) {
    options.onMutate = standIn(async (variables, context, known) => {
      let settle: Settle | undefined
      try {
        const mutation = tracks && (known ?? findMutation(config, variables, context))
        settle = mutation && trackMutation(config, mutation, context, false)
        return await resolve(setting(config, 'onMutate', context), variables, context)
      } catch (thrown) {
        settle?.({ thrown })
        throw crash(thrown)
      }
    })
  }
  if (onSuccess) options.onSuccess = guarded(onSuccess)
  if (onError) {
    options.onError = (thrown: unknown, ...rest: unknown[]): unknown => {
      const error = typed(thrown)
      return error && onError(error, ...rest)
    }
  }
  if (onSettled) {
    options.onSettled = guarded((data, thrown, ...rest) =>
      onSettled(data, thrown === null ? null : typed(thrown), ...rest),
    )
  }
  return options
}
