import type { UnexpectedError } from '../errors/unexpected.js'

/** Keys that a `ZodError` declares for the compiler's sake. */
type Phantom<E> = E extends { _zod: unknown } ? '_zod' | 'type' : never

type Dropped<E> = {
  [K in keyof E]-?: K extends 'cause' | 'stack' | symbol | Phantom<E>
    ? K
    : 0 extends 1 & E[K]
      ? never
      : E[K] extends (...args: never[]) => unknown
        ? K
        : never
}[keyof E]

/** An error as it arrives from a server: plain fields, without `cause`, `stack` and methods. */
export type Cleaned<E> = E extends UnexpectedError | readonly unknown[]
  ? E
  : E extends object
    ? [Dropped<E>] extends [never]
      ? E
      : { [K in keyof E as Exclude<K, Dropped<E>>]: E[K] }
    : E
