import { caught } from '../errors/unexpected.js'
import { keptValues } from '../form/keptValues.js'
import { readForm, type FormInput } from '../form/readForm.js'
import { withSentPaths } from '../form/sentPaths.js'
import { err, ok, type AnyResult } from '../result/result.js'
import { asResult, callForResult } from '../result/toResult.js'
import type { StandardSchema } from '../schema/standardSchema.js'
import { validate } from '../schema/validate.js'
import { dataForClient } from '../wire/dataForClient.js'
import { errorForClient } from '../wire/errorForClient.js'
import { Reporter } from '../wire/Reporter.js'
import { formCall, type FormCall } from './formCall.js'

/** An action without `meta` passes no argument for it, so `console.error` can be `onUnexpected`. */
type MetaArgument = [meta?: unknown]

/** Makes the next context from the one before, as a Result. */
export type Layer = (context: unknown, ...meta: MetaArgument) => unknown

export interface Factory {
  layers: Layer[]
  around?: (run: () => Promise<AnyResult>, ...meta: MetaArgument) => unknown
  onUnexpected?: (cause: unknown, id: string, ...meta: MetaArgument) => unknown
}

export interface ActionConfig {
  meta?: unknown
  input?: StandardSchema
  keepValues?: readonly string[]
  handler: (input: unknown, context: unknown) => unknown
}

function resultForClient(result: AnyResult, reporter: Reporter): AnyResult {
  try {
    return result.ok
      ? ok(dataForClient(result.data, reporter, 'react'))
      : err(errorForClient(result.error, reporter, 'react'))
  } catch (thrown) {
    return err(errorForClient(caught(thrown), reporter, 'react'))
  }
}

export function buildAction(config: ActionConfig, factory: Factory): unknown {
  const { input: schema, keepValues = [] } = config
  const { layers, around, onUnexpected } = factory
  const meta: MetaArgument = config.meta === undefined ? [] : [config.meta]

  async function handle(given: unknown, call: FormCall | undefined): Promise<AnyResult> {
    let context: AnyResult = ok()
    for (const layer of layers) {
      context = asResult(await layer(context.data, ...meta))
      if (!context.ok) return context
    }
    const { input, sentPositions }: FormInput = call
      ? await readForm(call.form, schema, call.bound)
      : { input: schema ? await validate(schema, given) : ok(given) }
    if (!input.ok) return input
    return withSentPaths(asResult(await config.handler(input.data, context.data)), sentPositions)
  }

  // Next accepts only async functions as exports of a 'use server' file.
  return async (...args: unknown[]): Promise<AnyResult & { values?: object }> => {
    const call = formCall(args)
    const run = (): Promise<AnyResult> => callForResult(() => handle(args[0], call))
    const result = await (around ? callForResult(() => around(run, ...meta)) : run())
    const reporter = new Reporter(onUnexpected && ((cause, id) => onUnexpected(cause, id, ...meta)))
    const sent = resultForClient(result, reporter)
    return call && !sent.ok ? { ...sent, values: keptValues(call.form, keepValues, schema) } : sent
  }
}
