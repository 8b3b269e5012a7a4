import type {
  MutationFunctionContext,
  MutationKey,
  UseMutationOptions,
} from '@tanstack/react-query'
import type { UnexpectedError } from '../errors/unexpected.js'
import type { Result } from '../result/result.js'
import type { CallOptions } from '../definition/client.js'
import type {
  Checked,
  Declared,
  HookError,
  Known,
  NotYetInferred,
  PassOptions,
  Returned,
  Saved,
} from '../definition/inference.js'
import type { Patch } from '../definition/layering.js'
import type { RetryOn } from '../definition/retry.js'
import type { Target } from '../definition/target.js'

/** A mutation with two faces: `options` for `useMutation`, and `execute` for plain code. */
export interface MutationDefinition<
  T,
  E,
  Variables = void,
  OnMutateResult = unknown,
  Key = MutationKey | undefined,
> {
  /** For `useMutation` and `setMutationDefaults`. Spread it to override. */
  options: UseMutationOptions<T, HookError<E>, Variables, OnMutateResult>
  mutationKey: Key
  /** Runs the mutation through the cache. It rejects for framework signals only. */
  execute: (
    ...args: undefined extends Variables
      ? [variables?: Variables, options?: CallOptions]
      : [variables: Variables, options?: CallOptions]
  ) => Promise<Result<T, E | UnexpectedError>>
  /** Never set. It makes a forgotten `.options` a compile error. */
  readonly mutationFn?: PassOptions
}

interface MutationConfig<R, Variables, OnMutateResult, Key> extends Omit<
  UseMutationOptions<Saved<R>, HookError<Declared<R>>, Variables, OnMutateResult>,
  'mutationFn' | 'mutationKey'
> {
  /** Returns a Result, or a promise of one. */
  mutationFn: (variables: Variables, context: MutationFunctionContext) => Checked<R>
  mutationKey?: Key
  /** The changes to show at once. Each is taken back if the mutation fails. */
  optimistic?: (variables: Variables) => readonly Patch<Saved<R>>[]
  /** The queries to refetch when the mutation settles, whether it succeeded or not. */
  invalidates?: readonly Target[] | ((variables: Variables) => readonly Target[])
  /** Declared errors to retry, besides those with `retryable: true`. Mutations need a `retry` too. */
  retryOn?: RetryOn<Declared<R>> | undefined
}

/**
 * Defines a mutation from a function that returns a Result.
 *
 * @example
 * const remove = defineMutation({ mutationFn: (id: string) => api.remove(id), invalidates: [taskList] })
 */
export interface DefineMutation {
  <
    R extends Returned = NotYetInferred,
    Variables = void,
    OnMutateResult = unknown,
    Key extends MutationKey | undefined = undefined,
  >(
    config: MutationConfig<R, Variables, OnMutateResult, Key>,
  ): MutationDefinition<Known<Saved<R>>, Known<Declared<R>>, Variables, OnMutateResult, Key>
}
