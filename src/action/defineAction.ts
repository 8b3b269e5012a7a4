import type { UnexpectedError } from '../errors/unexpected.js'
import type { FieldName, KeptValues } from '../form/keptValues.js'
import type { DataOf, ErrorOf, MaybeResult, MustBeResult } from '../result/readResult.js'
import type { AnyResult, Ok } from '../result/result.js'
import type { InputOf, OutputOf, StandardSchema } from '../schema/standardSchema.js'
import type { ValidationError } from '../schema/validate.js'
import type { Cleaned } from '../wire/Cleaned.js'
import type { Action } from './Action.js'
import { buildAction, type ActionConfig, type Factory, type Layer } from './buildAction.js'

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

type MetaField<Meta> = undefined extends Meta
  ? { meta?: Meta }
  : {
      /** What the factory's `context`, `around` and `onUnexpected` get to know of this action. */
      meta: Meta
    }

/** The type of `defineAction`, and of what `createActionFactory` returns. */
export interface DefineAction<Context = undefined, ContextError = never, Meta = undefined> {
  /**
   * Defines a server action that checks its input and always returns a plain Result.
   *
   * @example
   * export const createTask = defineAction({ input: NewTask, handler: (task) => tasks.create(task) })
   */
  <
    // The default must be a Result: the config is checked once before the handler is inferred.
    R extends MaybeResult = Ok<never>,
    Schema extends StandardSchema = never,
    Unchecked = void,
    Kept extends FieldName<[Schema] extends [never] ? unknown : InputOf<Schema>> = never,
  >(
    config: {
      /**
       * Checks the input, and says how to read a form. Without a schema the handler gets whatever
       * the caller sent.
       *
       * A form that is read without a schema is all text: blanks are `''`, and unchecked boxes and
       * empty file inputs are absent. A repeated name, `tags[]` and `rows[1]` make lists, and
       * `user.name` an object. Names with `__proto__`, and React's `$ACTION_` fields, are always
       * dropped.
       *
       * With a schema, text that is not exactly a value of its field's type stays text, as `0x10`
       * or an inexact integer does, and so does what a union takes as text. A list whose items may
       * be absent keeps its gaps, and a gap among booleans is `false`. If the schema refuses a
       * blank optional field, a missing nullable one or, under ArkType, a removed row, it runs
       * again on another reading, so keep side effects in the handler.
       */
      input?: Schema
      /** The fields that a failed form gets back as `values`. By default none. */
      keepValues?: readonly Kept[]
      /** Gets the checked input and the factory's context, and returns any library's Result. */
      handler: ((
        input: [Schema] extends [never] ? Unchecked : OutputOf<Schema>,
        context: Context,
      ) => R | PromiseLike<R>) &
        MustBeResult<R> &
        NoInfer<MustNotBeForm<Unchecked>>
    } & MetaField<Meta>,
  ): ActionOf<[Schema] extends [never] ? Unchecked : InputOf<Schema>, R, ContextError, Kept>

  /**
   * Makes a factory with one more check. It runs after the earlier context, its data is the new
   * context, and its errors join those of every action.
   *
   * @example
   * const teamAction = userAction.extend((user, meta) => teamOf(user, meta.role))
   */
  extend<R extends MaybeResult = Ok<never>, More = Meta>(
    context: ((context: Context, meta: More) => R | PromiseLike<R>) & MustBeResult<R>,
  ): DefineAction<
    DataOf<R>,
    ContextError | ErrorOf<R>,
    [Meta] extends [undefined] ? More : Meta & More
  >
}

function definerOf(factory: Factory): unknown {
  return Object.assign((config: ActionConfig) => buildAction(config, factory), {
    extend(layer: Layer) {
      if (typeof layer !== 'function') {
        throw new TypeError('extend takes a function from the earlier context to a Result')
      }
      return definerOf({ ...factory, layers: [...factory.layers, layer] })
    },
  })
}

/**
 * Defines a server action that checks its input and always returns a plain Result.
 *
 * Errors are cleaned at any depth, also in promises and async generators, but not in a
 * `ReadableStream` or the props of a React element. Inside an error, any object with a message, or
 * with a tag and a `cause`, counts as an error. Cycles are cut, and a part that is held in many
 * places is left out once repeats reach about 100 times the error's own size.
 *
 * @example
 * export const createTask = defineAction({
 *   input: z.object({ title: z.string().min(1) }),
 *   keepValues: ['title'],
 *   handler: (input) => tasks.create(input),
 * })
 */
// One plain function serves every factory, so only this cast gives it the types of one.
export const defineAction = /* @__PURE__ */ definerOf({ layers: [] }) as DefineAction

/**
 * Makes a `defineAction` whose actions share a context, such as the signed-in user.
 *
 * @example
 * const defineUserAction = createActionFactory({ context: () => currentUser() })
 * export const listMine = defineUserAction({ handler: (_, user) => tasks.list(user) })
 */
export function createActionFactory<
  R extends MaybeResult = Ok<undefined>,
  Meta = undefined,
>(options?: {
  /**
   * Runs before validation. Its data is the handler's second argument; its error is the action's.
   * If it names a type for `meta`, every action must give one.
   */
  context?: ((meta: Meta) => R | PromiseLike<R>) & MustBeResult<R>
  /**
   * Wraps context, validation and handler, for logs and traces. `run` gives the Result before it is
   * cleaned, with a throw as Unexpected, and rejects only for a framework signal. Return that Result.
   */
  around?: <Outcome extends AnyResult>(
    run: () => Promise<Outcome>,
    meta: Meta,
  ) => Outcome | PromiseLike<Outcome>
  /** Receives the real cause of an Unexpected and its id. By default `console.error`. */
  onUnexpected?: (cause: unknown, id: string, meta: Meta) => unknown
}): DefineAction<DataOf<R>, ErrorOf<R>, Meta>
export function createActionFactory({
  context,
  ...hooks
}: Omit<Factory, 'layers'> & { context?: (meta?: unknown) => unknown } = {}): unknown {
  return definerOf({ ...hooks, layers: context ? [(_, ...meta) => context(...meta)] : [] })
}
