import type { Ok } from '../result/result.js'
import type { Family } from './family.js'

/** A definition of any kind, a family, or a function of your own that returns a definition. */
export type DefinitionOrFamily = { options: object } | ((...args: never) => { options: object })

/** The definition itself, or the one that a family gives. */
export type Member<D> = D extends (...args: never) => infer Definition ? Definition : D

type Call<Answer> = (...args: never) => Promise<Answer>

/**
 * The data that hooks, `fetch` and `execute` give for a definition or a family, after any `select`.
 *
 * @example
 * function Card({ data }: { data: InferData<typeof task> }) {}
 */
export type InferData<D extends DefinitionOrFamily> = D extends unknown
  ? Member<D> extends { fetch: Call<infer Answer> } | { execute: Call<infer Answer> }
    ? Extract<Answer, Ok<unknown>>['data']
    : never
  : never

/**
 * The `error` that hooks give for a definition or a family, without its `null`.
 *
 * @example
 * function Problem({ error }: { error: InferHookError<typeof task> }) {}
 */
export type InferHookError<D extends DefinitionOrFamily> = D extends unknown
  ? Member<D> extends { options: { throwOnError?: boolean | ((error: infer Thrown) => boolean) } }
    ? Thrown
    : never
  : never

/**
 * A mutation's variables, or a family's input. A single query has none, so that gives `void`.
 *
 * @example
 * function Form({ onSubmit }: { onSubmit: (change: InferVariables<typeof rename>) => void }) {}
 */
// oxfmt-ignore
export type InferVariables<D extends DefinitionOrFamily> =
  D extends { options: { mutationFn?: (variables: infer Variables, context: never) => unknown }; execute: unknown } ? Variables
  : D extends Family<infer Input> ? Input
  : D extends (...args: infer Args) => unknown ? (Args extends [] ? void : Args[0])
  : void
