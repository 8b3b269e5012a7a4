import { err, type Err } from '../result/result.js'
import { rememberError } from './knownErrors.js'

/** `type` is set from the name, and a `_tag` would take precedence over it. */
type Fields = { message: string; type?: never; _tag?: never }
type Makers = Record<string, (...args: never[]) => Fields>
type Flat<T> = { [K in keyof T]: T[K] } & {}

/**
 * The error that one constructor from `defineErrors` makes.
 *
 * @example
 * type NotFound = InferError<typeof TaskError.NotFound>
 */
export type InferError<Constructor> = Constructor extends (...args: never[]) => Err<infer E>
  ? E
  : never

/**
 * The union of the errors that `defineErrors` defined.
 *
 * @example
 * type TaskError = InferErrors<typeof TaskError>
 */
export type InferErrors<Constructors> = InferError<Constructors[keyof Constructors]>

/**
 * Defines constructors that return an Err, tagged with their name. `Unexpected` and `Cancelled`
 * are reserved.
 *
 * @example
 * const TaskError = defineErrors({ NotFound: (id: string) => ({ message: `No task ${id}`, id }) })
 * TaskError.NotFound('7') // err({ type: 'NotFound', message: 'No task 7', id: '7' })
 */
export function defineErrors<M extends Makers>(
  makers: M & { Unexpected?: never; Cancelled?: never },
): {
  [Name in keyof M]: (
    ...args: Parameters<M[Name]>
  ) => Err<Flat<{ type: Name } & ReturnType<M[Name]>>>
}
export function defineErrors(makers: Makers): unknown {
  return Object.fromEntries(
    Object.entries(makers).map(([type, make]) => {
      if (type === 'Unexpected' || type === 'Cancelled') {
        throw new TypeError(`defineErrors: the name "${type}" is reserved`)
      }
      return [type, (...args: never[]) => err(rememberError({ ...make(...args), type }))]
    }),
  )
}
