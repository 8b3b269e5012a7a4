import type { MutationFunctionContext } from '@tanstack/react-query'

export type Callback = (...args: unknown[]) => unknown

/** The callbacks that run when a mutation has ended. */
export const CALLBACKS = ['onSuccess', 'onError', 'onSettled'] as const

export type Callbacks = { [Name in (typeof CALLBACKS)[number]]?: Callback }

/** TanStack passes the context last. */
export function contextIn(args: unknown[]): MutationFunctionContext {
  return args[args.length - 1] as MutationFunctionContext
}
