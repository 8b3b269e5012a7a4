import type {
  DefaultError,
  MutationFunctionContext,
  UseMutationOptions,
} from '@tanstack/react-query'
import type { Patch } from '../definition/layering.js'
import { resolve, setting, standIn } from '../definition/setting.js'
import { definitionOf, type TrackedConfig } from '../mutation/tracking.js'
import { mutationOf, send, trackMutation } from '../mutation/trackMutation.js'
import { announceMutation } from '../tanstack/announceMutation.js'
import type { HookEdits, HookOptions, OnlyIfUnknown } from './GenericHook.js'

/**
 * Options with a function keep their type. Others take theirs from the hook that they are passed
 * to.
 */
type Adopted<Options, Learnt> = 'mutationFn' extends keyof Options ? NoInfer<Options> : Learnt

type Edits = NonNullable<TrackedConfig['optimistic']>

/**
 * Adds optimistic updates to the options of any mutation: tRPC's, a generator's or your own. Data,
 * errors, retries and callbacks stay as they were, so only a throw takes the edits back. `edits`
 * runs once for each call.
 *
 * In a hook that is generic in its variables, as openapi-react-query's is, give a callback's
 * parameters their types: what `onMutate` returns is `unknown` there, and before TypeScript 5.9 so
 * are the variables and the data.
 *
 * @example
 * $api.useMutation('post', '/tasks', withOptimistic({}, ({ body }) => [tasks.put(body)]))
 */
export function withOptimistic<
  Success extends unknown[],
  Failure extends unknown[],
  Known,
  Data,
  Variables,
>(
  this: OnlyIfUnknown<Known>,
  options: HookOptions<Success, Failure>,
  edits: HookEdits<Success, Data, Variables>,
): {
  onMutate?: (variables: Known) => unknown
  onSuccess?: (...args: Success) => unknown
  onError?: (...args: Failure) => unknown
  // The hook checks here that it has the data and the variables that the edits take.
  onSettled?: (
    data: NoInfer<Data> | undefined,
    error: unknown,
    variables: NoInfer<Variables>,
  ) => unknown
}
/**
 * Adds optimistic updates to the options of any mutation: tRPC's, a generator's or your own. Data,
 * errors, retries and callbacks stay as they were, so only a throw takes the edits back. `edits` runs
 * once for each call.
 *
 * @example
 * useMutation(withOptimistic(trpc.task.update.mutationOptions(), (v) => [tasks.update(v.id, v)]))
 * api.task.remove.useMutation(withOptimistic({}, (id) => [tasks.remove(id)]))
 */
export function withOptimistic<
  Options,
  Data = unknown,
  Thrown = DefaultError,
  Variables = void,
  OnMutateResult = unknown,
>(
  options: Options & UseMutationOptions<Data, Thrown, Variables, OnMutateResult>,
  edits: (variables: Variables) => readonly Patch<NoInfer<Data>>[],
): Adopted<Options, UseMutationOptions<Data, Thrown, Variables, OnMutateResult>>
export function withOptimistic(options: object, edits: unknown): unknown {
  if (typeof edits !== 'function') {
    throw new TypeError('withOptimistic takes options, and a function that gives a list of edits')
  }
  const { mutationFn } = options as Partial<TrackedConfig>
  // The options may be a definition's, or come from another `withOptimistic`.
  const inner = definitionOf({ options })
  const config = {
    ...inner,
    mutationFn,
    optimistic: (variables) => [
      ...(inner?.optimistic?.(variables) ?? []),
      ...(edits as Edits)(variables),
    ],
  } as TrackedConfig

  async function onMutate(variables: unknown, context: MutationFunctionContext): Promise<unknown> {
    const settle = trackMutation(config, variables, context)
    const mutation = mutationOf(config, variables, context)
    // Listeners heard of the call before it had edits, so `pending(id)` did not see it.
    if (mutation) announceMutation(context.client, mutation)
    try {
      return await resolve(setting(options, 'onMutate', context), variables, context)
    } catch (thrown) {
      settle?.({ thrown })
      throw thrown
    }
  }

  return {
    ...options,
    _definition: config,
    onMutate: standIn(onMutate),
    // Through `send`, a restored mutation is followed too, and `whenSaved` knows its caller.
    ...(mutationFn && {
      mutationFn: (variables: unknown, context: MutationFunctionContext) =>
        send(config, variables, context),
    }),
  }
}
