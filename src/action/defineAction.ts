import type { Cleaned } from '../wire/cleanError.js'
import { errorForClient, type OnUnexpected } from '../wire/errorForClient.js'
import type { InputOf, OutputOf, StandardSchema } from '../schema/standardSchema.js'
import { asResult, callForResult } from '../result/toResult.js'
import { caught, type UnexpectedError } from '../errors/unexpected.js'
import { validate, type ValidationError } from '../schema/validate.js'
import type { DataOf, ErrorOf, MaybeResult, MustBeResult } from '../result/readResult.js'
import { err, ok, type AnyResult, type Ok } from '../result/result.js'
import { keptValues, type FieldName, type KeptValues } from '../form/keptValues.js'
import { readForm, type FormInput } from '../form/readForm.js'
import { withSentPaths } from '../form/sentPaths.js'
import type { Action } from './action.js'
import { formCall, type FormCall } from './formCall.js'

// These two are local so that a user's declaration file spells them out. It could not name an alias
// that another module exports.
type Sent<E> = E extends unknown ? Cleaned<E> : never
type Flat<T> = { [K in keyof T]: T[K] }

type ActionOf<Input, R, ContextError, Kept extends string> = Action<
  Input,
  DataOf<R>,
  Sent<ErrorOf<R> | ContextError> | ValidationError | UnexpectedError,
  Flat<KeptValues<Input, Kept>>
>

/** A hand-written action takes the `FormData` itself, so a ported one is likely to ask for it. */
type MustNotBeForm<Input> = 0 extends 1 & Input
  ? unknown
  : [Input] extends [FormData]
    ? 'A handler gets the fields of a form as an object, not the FormData'
    : [Input] extends [URLSearchParams]
      ? 'A handler gets the fields of URLSearchParams as an object'
      : unknown

/** The type of `defineAction`, and of what `createActionFactory` returns. */
export interface DefineAction<Context = undefined, ContextError = never> {
  /** Defines a server action that checks its input and always returns a plain Result. */
  <
    // The default must be a Result: the config is checked once before the handler is inferred.
    R extends MaybeResult = Ok<never>,
    Schema extends StandardSchema = never,
    Unchecked = void,
    Kept extends FieldName<[Schema] extends [never] ? unknown : InputOf<Schema>> = never,
  >(config: {
    /**
     * Checks the input, and says how to read a form. Without a schema the handler gets whatever the
     * caller sent.
     */
    input?: Schema
    /** The fields that a failed form gets back as `values`. By default none. */
    keepValues?: readonly Kept[]
    handler: ((
      input: [Schema] extends [never] ? Unchecked : OutputOf<Schema>,
      context: Context,
    ) => R | PromiseLike<R>) &
      MustBeResult<R> &
      NoInfer<MustNotBeForm<Unchecked>>
  }): ActionOf<[Schema] extends [never] ? Unchecked : InputOf<Schema>, R, ContextError, Kept>
}

interface FactoryOptions {
  context?: () => unknown
  onUnexpected?: OnUnexpected
}

interface ActionConfig {
  input?: StandardSchema
  keepValues?: readonly string[]
  handler: (input: unknown, context: unknown) => unknown
}

function buildAction(config: ActionConfig, factory: FactoryOptions = {}): unknown {
  const { input: schema, keepValues = [] } = config

  async function run(given: unknown, call: FormCall | undefined): Promise<unknown> {
    const context = factory.context ? asResult(await factory.context()) : ok()
    if (!context.ok) return context
    const { input, sentPositions }: FormInput = call
      ? await readForm(call.form, schema, call.bound)
      : { input: schema ? await validate(schema, given) : ok(given) }
    if (!input.ok) return input
    return withSentPaths(asResult(await config.handler(input.data, context.data)), sentPositions)
  }

  function failure(error: unknown): AnyResult {
    try {
      return err(errorForClient(error, factory.onUnexpected))
    } catch (thrown) {
      return err(errorForClient(caught(thrown), factory.onUnexpected))
    }
  }

  // Next accepts only async functions as exports of a 'use server' file.
  return async (...args: unknown[]): Promise<AnyResult & { values?: object }> => {
    const call = formCall(args)
    const result = await callForResult(() => run(args[0], call))
    if (result.ok) return result
    const failed = failure(result.error)
    return call ? { ...failed, values: keptValues(call.form, keepValues, schema) } : failed
  }
}

/**
 * Defines a server action that checks its input and always returns a plain Result.
 *
 * @example
 * export const createTask = defineAction({
 *   input: z.object({ title: z.string().min(1) }),
 *   keepValues: ['title'],
 *   handler: (input) => tasks.create(input),
 * })
 */
export const defineAction = ((config: ActionConfig) => buildAction(config)) as DefineAction

/**
 * Makes a `defineAction` whose actions share a context, such as the signed-in user.
 *
 * @example
 * const defineUserAction = createActionFactory({ context: () => currentUser() })
 * export const listMine = defineUserAction({ handler: (_, user) => tasks.list(user) })
 */
export function createActionFactory<R extends MaybeResult = Ok<undefined>>(options?: {
  /** Runs before validation. Its data is the handler's second argument; its error is the action's. */
  context?: (() => R | PromiseLike<R>) & MustBeResult<R>
  /** Receives the real cause of an Unexpected and its id. By default `console.error`. */
  onUnexpected?: OnUnexpected
}): DefineAction<DataOf<R>, ErrorOf<R>>
export function createActionFactory(options?: FactoryOptions): unknown {
  return (config: ActionConfig) => buildAction(config, options)
}
