import type { MutationFunctionContext } from '@tanstack/react-query'

/** Any of a mutation's callbacks. The kit passes their arguments on without knowing them all. */
export type Callback = (...args: unknown[]) => unknown

/** The callbacks that run when a mutation has ended. */
export const CALLBACKS = ['onSuccess', 'onError', 'onSettled'] as const

/** The part of a config or of options that holds the `CALLBACKS`. */
export type Callbacks = { [Name in (typeof CALLBACKS)[number]]?: Callback }

/** TanStack passes the context last. */
export function contextIn(args: unknown[]): MutationFunctionContext {
  return args[args.length - 1] as MutationFunctionContext
}
