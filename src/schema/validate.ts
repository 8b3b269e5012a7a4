import { err, ok, type Err, type Result } from '../result/result.js'
import type { OutputOf, StandardSchema } from './standardSchema.js'

/** Input that a schema refused. */
export type ValidationError = {
  type: 'Validation'
  message: string
  /** Paths are dotted, as in `rows.0.title`. The path of the whole input is `''`. */
  issues: { path: string; message: string }[]
}

export function validationErr(issues: ValidationError['issues']): Err<ValidationError> {
  const [first] = issues.map(({ path, message }) => (path ? `${path}: ${message}` : message))
  const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : ''
  return err({ type: 'Validation', message: (first ?? 'Invalid input') + more, issues })
}

/**
 * Checks a value with a Standard Schema, as an action checks its input. It rejects if the schema
 * throws.
 *
 * @example
 * const input = await validate(NewTask, await request.json())
 * if (!input.ok) return toResponse(input)
 */
export async function validate<Schema extends StandardSchema>(
  schema: Schema,
  value: unknown,
): Promise<Result<OutputOf<Schema>, ValidationError>> {
  if (!schema?.['~standard']) {
    throw new TypeError('Expected a Standard Schema, such as one from Zod, Valibot or ArkType')
  }
  const outcome = await schema['~standard'].validate(value)
  if (!outcome.issues) return ok(outcome.value)
  // `Array.from`, because `map` on ArkType's array subclasses would give class instances.
  return validationErr(
    Array.from(outcome.issues, ({ path = [], message }) => ({
      path: Array.from(path, (step) => String(typeof step === 'object' ? step.key : step)).join(
        '.',
      ),
      message,
    })),
  )
}
