import type {
  MutationFunctionContext,
  MutationFilters,
  MutationKey,
  MutationState,
  MutationStatus,
  UseMutationOptions,
} from '@tanstack/react-query'
import type { UnexpectedError } from '../errors/unexpected.js'
import type { Result } from '../result/result.js'
import type { CallOptions } from '../definition/client.js'
import type {
  Checked,
  Declared,
  HookError,
  FirstLook,
  Known,
  Needs,
  NotYetInferred,
  PassOptions,
  Returned,
  Saved,
} from '../definition/inference.js'
import type { Patch } from '../definition/layering.js'
import type { RetryOn } from '../definition/retry.js'
import type { Target } from '../definition/target.js'

/** What `defineMutation` returns: `options` for `useMutation`, and `execute` for plain code. */
export interface MutationDefinition<
  T,
  E,
  Variables = void,
  OnMutateResult = unknown,
  Key = MutationKey | undefined,
> {
  /** For `useMutation` and `setMutationDefaults`. */
  options: UseMutationOptions<T, HookError<E>, Variables, OnMutateResult> &
    ([Key] extends [MutationKey] ? { mutationKey: Key } : unknown)
  mutationKey: Key
  /**
   * Runs the mutation through the mutation cache, and gives a Result. It rejects only for a
   * framework's signal, such as a redirect.
   *
   * @example
   * const result = await rename.execute({ id, title })
   */
  execute: (
    ...args: undefined extends Variables
      ? [variables?: Variables, options?: CallOptions]
      : [variables: Variables, options?: CallOptions]
  ) => Promise<Result<T, E | UnexpectedError>>
  /**
   * For `useMutationState`: this mutation's calls, or those with a status, with their types.
   *
   * @example
   * const titles = useMutationState(add.calls('pending')).map(({ variables }) => variables.title)
   */
  // The types come from `this`, so that a definition still fits where narrower variables are wanted.
  calls<Data, Thrown, Given, Made>(
    this: { options: UseMutationOptions<Data, Thrown, Given, Made> },
    status?: MutationStatus,
  ): {
    filters: MutationFilters
    /** Never set. It carries the types. */
    select?: (mutation: unknown) => MutationState<Data, Thrown, Given, Made> & { variables: Given }
  }
  /**
   * A definition with the same key and function, and these options in place of its own.
   * `onSuccess`, `onError` and `onSettled` run after its own instead. An `undefined` option changes
   * nothing.
   *
   * @example
   * useMutation(signIn.with({ onSuccess: () => navigate('/') }).options)
   */
  with<Made extends OnMutateResult = OnMutateResult>(
    this: void,
    overrides?: MutationOverrides<T, E, Variables, Made>,
  ): MutationDefinition<T, E, Variables, NoInfer<Made>, Key>
  /** Never set. It makes a forgotten `.options` a compile error. */
  readonly mutationFn?: PassOptions
}

/** A mutation's options, apart from its key and its function. */
interface MutationSettings<T, E, Variables, OnMutateResult> extends Omit<
  UseMutationOptions<T, HookError<E>, Variables, OnMutateResult>,
  'mutationFn' | 'mutationKey'
> {
  /**
   * The changes to show at once. Each is taken back if the mutation fails. One whose function
   * throws at the call fails the mutation before it is sent. One that throws later, on other data,
   * is logged and dropped, and the query is refetched.
   */
  optimistic?: (variables: Variables) => readonly Patch<T>[]
  /** The queries to refetch when the mutation settles, whether it succeeded or not. */
  invalidates?: readonly Target[] | ((variables: Variables) => readonly Target[])
  /**
   * Whether to stay pending until the refetches that it caused have ended. By default `false`.
   *
   * A refetch that fails does not fail the mutation, and one that is paused ends the wait.
   * `onSuccess` and `onError` run before the wait; `onSettled` and the callbacks of `mutate` run
   * after it. It does not wait for a query that still shows another mutation's optimistic update,
   * since that is refetched only after the last of them.
   */
  awaitRefetch?: boolean | undefined
  /** Declared errors to retry, besides those with `retryable: true`. Mutations need a `retry` too. */
  retryOn?: RetryOn<E> | undefined
}

/** What a mutation's `with` takes. */
export interface MutationOverrides<T, E, Variables, OnMutateResult> extends MutationSettings<
  T,
  E,
  Variables,
  OnMutateResult
> {
  mutationKey?: never
  mutationFn?: never
}

interface MutationConfig<R, Variables, OnMutateResult, Key> extends MutationSettings<
  Saved<R>,
  Declared<R>,
  Variables,
  OnMutateResult
> {
  /** Returns a Result, or a promise of one. */
  mutationFn?: (variables: Variables, context: MutationFunctionContext) => Checked<R>
  mutationKey?: Key
}

/** The type of `defineMutation`. */
export interface DefineMutation {
  /**
   * Defines a mutation from a function that returns a Result.
   *
   * @example
   * const remove = defineMutation({ mutationFn: (id: string) => api.remove(id), invalidates: [taskList] })
   */
  <
    R extends Returned = NotYetInferred,
    Variables = void,
    OnMutateResult = unknown,
    Key extends MutationKey | undefined = undefined,
    Config = FirstLook,
  >(
    config:
      | (MutationConfig<R, Variables, OnMutateResult, Key> & Needs<'mutationFn'>)
      | FirstLook<Config>,
  ): MutationDefinition<Known<Saved<R>, R>, Known<Declared<R>, R>, Variables, OnMutateResult, Key>
}
