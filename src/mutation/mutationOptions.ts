import type { MutationFunctionContext, MutationKey } from '@tanstack/react-query'
import { findNextSignal, findSignal } from '../errors/signal.js'
import { asResult } from '../result/toResult.js'
import { caughtForHook, contextOf, failure } from '../definition/failure.js'
import type { Settle } from '../definition/layering.js'
import { retryDelayRule, retryRule, type RetryConfig } from '../definition/retry.js'
import { resolve, setting, standIn } from '../definition/setting.js'
import { waitForRefetches } from './waitForRefetches.js'
import { contextIn, type Callback, type Callbacks } from './callbacks.js'
import { stopRemoved } from './stopRemoved.js'
import type { TrackedConfig } from './tracking.js'
import { send, trackMutation } from './trackMutation.js'

/** What `defineMutation` takes, without its type parameters. */
export interface PlainMutationConfig extends RetryConfig, TrackedConfig, Callbacks {
  mutationFn: (variables: unknown, context: MutationFunctionContext) => unknown
  mutationKey?: MutationKey
  onMutate?: Callback
  awaitRefetch?: boolean
}

/** A definition's `options`, without their type parameters. */
export interface PlainMutationOptions extends Callbacks {
  onMutate?: (variables: unknown, context: MutationFunctionContext) => unknown
  [option: string]: unknown
}

/** A mutation definition's `options`. `base` is the config as it was defined, before any `.with`. */
export function mutationOptions(
  config: PlainMutationConfig,
  base: PlainMutationConfig,
): PlainMutationOptions {
  const { onSuccess, onError, onSettled } = config
  const tracks = config.optimistic ?? config.invalidates

  const crash = (thrown: unknown, context: MutationFunctionContext): Error =>
    failure(caughtForHook(thrown), { source: base, context })

  const guarded =
    (callback: Callback): Callback =>
    async (...args) => {
      try {
        return await callback(...args)
      } catch (thrown) {
        throw crash(thrown, contextIn(args))
      }
    }

  /** The `ResultError` for `onError` and `onSettled`, or `null` for a framework's signal. */
  function typed(thrown: unknown, rest: unknown[]): unknown {
    if (findSignal(thrown)) return null
    return contextOf(thrown) === contextIn(rest) ? thrown : crash(thrown, contextIn(rest))
  }

  const options: PlainMutationOptions = {
    ...config,
    _definition: config,
    _base: base,
    retry: retryRule(config),
    retryDelay: retryDelayRule(config),
    // What `queued` needs of TanStack, whatever the client's defaults.
    ...(config.mutationFn as { overrides?: object } | undefined)?.overrides,
    throwOnError: standIn(
      (error: unknown) =>
        !!(
          findNextSignal(error) || resolve(setting(config, 'throwOnError', contextOf(error)), error)
        ),
    ),
    async mutationFn(variables: unknown, context: MutationFunctionContext): Promise<unknown> {
      let error: unknown
      try {
        const result = asResult(await send(config, variables, context))
        if (result.ok) return result.data
        error = result.error
      } catch (thrown) {
        error = caughtForHook(thrown)
      }
      throw failure(error, { source: base, context, tried: true })
    },
  }

  // `useIsMutating` takes the options as filters, and without a key they would match every mutation.
  if (!config.mutationKey) {
    options.predicate = (mutation: { options: PlainMutationOptions }) =>
      mutation.options._base === base
  }

  // An option that the definition lacks stays unset, so that the client's default still applies.
  if (tracks ?? config.onMutate) {
    options.onMutate = standIn(async (variables, context) => {
      stopRemoved(context.client)
      let settle: Settle | undefined
      try {
        settle = tracks && trackMutation(config, variables, context)
        return await resolve(setting(config, 'onMutate', context), variables, context)
      } catch (thrown) {
        settle?.({ thrown })
        throw crash(thrown, context)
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
  if (config.awaitRefetch) waitForRefetches(options)
  return options
}
