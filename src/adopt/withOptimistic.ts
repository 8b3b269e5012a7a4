import type {
  DefaultError,
  MutationFunctionContext,
  UseMutationOptions,
} from '@tanstack/react-query'
import type { Patch, Settle } from '../definition/layering.js'
import { resolve, setting, standIn } from '../definition/setting.js'
import { definitionOf, type TrackedConfig } from '../mutation/tracking.js'
import { mutationOf, send, trackAtCall } from '../mutation/trackMutation.js'

type InGenericHook<Known> = unknown extends Known ? unknown : never
type Bare = { mutationFn?: never; mutationKey?: never }
interface AnyOptions extends Omit<
  UseMutationOptions<unknown, never, never, never>,
  'mutationFn' | 'mutationKey' | 'onMutate' | 'onSuccess' | 'onError' | 'onSettled'
> {
  onMutate?(variables: unknown, context: MutationFunctionContext): unknown
  onSuccess?(
    data: unknown,
    variables: unknown,
    onMutateResult: unknown,
    context: MutationFunctionContext,
  ): unknown
  onError?(
    error: unknown,
    variables: unknown,
    onMutateResult: unknown,
    context: MutationFunctionContext,
  ): unknown
  onSettled?(
    data: unknown,
    error: unknown,
    variables: unknown,
    onMutateResult: unknown,
    context: MutationFunctionContext,
  ): unknown
}
type HookOptions<Data, Thrown, Known> = unknown extends Known
  ? AnyOptions & Bare
  : UseMutationOptions<NoInfer<Data>, NoInfer<Thrown>, NoInfer<Known>>
type HookEdits<Data, Variables, Known> = [Known] extends [unknown]
  ? (variables: Variables) => readonly Patch<Data>[]
  : never
type ForHook<Data, Thrown, Variables, Known> = unknown extends Known
  ? { onSuccess?: (data: Data, variables: Variables) => unknown }
  : { onError?: (error: Thrown, variables: Known) => unknown }

type Adopted<Options, Learnt> = 'mutationFn' extends keyof Options ? NoInfer<Options> : Learnt

type Edits = NonNullable<TrackedConfig['optimistic']>

/**
 * Adds optimistic updates to the options of any mutation: tRPC's, a generator's or your own. Data,
 * errors, retries and callbacks stay as they were, so only a throw takes the edits back. `edits` runs
 * once for each call.
 *
 * @example
 * $api.useMutation('post', '/tasks', withOptimistic({}, ({ body }) => [tasks.put(body)]))
 */
export function withOptimistic<Data, Thrown, Variables, Known>(
  this: InGenericHook<Known>,
  options: HookOptions<Data, Thrown, Known>,
  edits: HookEdits<Data, Variables, Known>,
): ForHook<Data, Thrown, Variables, Known>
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
    // The mutation is named, so it is followed whichever key and function a hook has added.
    const mutation = mutationOf(config, variables, context, false)
    const settle: Settle | undefined = mutation && trackAtCall(config, variables, context, mutation)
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
