import type { Err, Ok, Result } from '../result/result.js'

type Form = FormData | URLSearchParams

/** Some of an input's fields, at any depth. A list, or an input that is no object, is bound whole. */
type PartOf<Input> =
  Input extends Record<string, unknown> ? { [K in keyof Input]?: PartOf<Input[K]> } : Input

/** The same for an input that is an `interface`, which is no `Record`. */
type Bindable<Input> =
  | PartOf<Input>
  | (Input extends readonly unknown[] | Date | Blob ? never : Partial<Input>)

/** What an action gives for a form. A failure carries the `values` that `keepValues` names. */
export type FormResult<T, E, Values> =
  | (Ok<T> & { values?: undefined })
  | (Err<E> & { values: Values })

/**
 * An action with a part of its input bound. Give it to `useActionState` or `<form action>`.
 *
 * @example
 * function RenameForm({ rename }: { rename: BoundAction<Task, RenameError> }) {
 *   const [state, submit] = useActionState(rename, null)
 * }
 */
export interface BoundAction<T, E, Values = {}> {
  (form: Form): Promise<Result<T, E> & { values?: Values }>
  // No call gets this far. It is here because `<form action>` takes only a promise of nothing.
  (form: FormData): Promise<void>
  (previous: unknown, form: Form): Promise<Result<T, E> & { values?: Values }>
  // For inference, as in `Action`.
  (previous: FormData, form: FormData): Promise<Result<T, E> & { values?: Values }>
}

/** A server action: call it with its input or a form, or give it to a mutation or `useActionState`. */
export interface Action<Input, T, E, Values = {}> {
  (form: Form): Promise<FormResult<T, E, Values>>
  (previous: unknown, form: Form): Promise<FormResult<T, E, Values>>
  (
    ...args: undefined extends Input
      ? [input?: Input, mutationContext?: { client: unknown }]
      : [input: Input, mutationContext?: { client: unknown }]
  ): Promise<Result<T, E>>
  // TypeScript infers from the last signature alone. A mutation takes its variables from the first
  // parameter and `useActionState` its payload from the second, so this one offers both.
  (previous: Input, form: FormData): Promise<Result<T, E> & { values?: Values }>

  /**
   * Fills the fields that a form does not send. The browser can change them, like any field.
   *
   * @example
   * <form action={renameTask.bind(null, { id })}>
   */
  bind(thisArg: unknown, part: Bindable<Input>): BoundAction<T, E, Values>
  bind(thisArg: unknown): this
  bind(
    thisArg: unknown,
    part: Bindable<Input>,
    form: FormData,
  ): () => Promise<Result<T, E> & { values?: Values }>
}
