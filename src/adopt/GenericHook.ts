import type { UseMutationOptions } from '@tanstack/react-query'
import type { Patch } from '../definition/layering.js'

// The types of `withOptimistic` inside a hook that is generic in its variables, as
// openapi-react-query's is. TypeScript infers nothing from such a hook. It does give a callback the
// hook's types if the callback's own type is a conditional, and no type argument is inferred yet.
// So each conditional here has two uses: with the hook's types it types the callbacks, and without
// them it checks the call.

/**
 * A `this` that no call has, where the hook's variables are `Known`. The other overload serves
 * those.
 */
export type OnlyIfUnknown<Known> = unknown extends Known ? void : never

type Callback = 'onMutate' | 'onSuccess' | 'onError' | 'onSettled'

type AnyOptions = Omit<
  UseMutationOptions<never, never>,
  Callback | 'mutationFn' | 'mutationKey'
> & {
  [Name in Callback]?: (...args: never) => unknown
} & { mutationFn?: never; mutationKey?: never }

/** `Success` and `Failure` are the arguments of the hook's `onSuccess` and `onError`. */
export type HookOptions<
  Success extends unknown[],
  Failure extends unknown[],
> = unknown[] extends Success ? AnyOptions : UseMutationOptions<Success[0], Failure[0], Success[1]>

/** The type of `edits`. `Success` is the arguments of the hook's `onSuccess`. */
export type HookEdits<Success extends unknown[], Data, Variables> = unknown[] extends Success
  ? (variables: Variables) => readonly Patch<Data>[]
  : (variables: Success[1]) => readonly Patch<Success[0]>[]
