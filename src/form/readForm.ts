import { ok, type Result } from '../result/result.js'
import type { StandardSchema } from '../schema/standardSchema.js'
import { validate, type ValidationError } from '../schema/validate.js'
import { fieldsOf, RefusedField, type Field, type Form } from './fields.js'
import { FormReader } from './FormReader.js'
import { isPlainObject } from './isPlainObject.js'
import { withSentPaths, type SentPositions } from './sentPaths.js'
import { groupsOf, has, type Shape } from './Shape.js'
import { shapeOf } from './shapeOf.js'

type Checked = Result<unknown, ValidationError>

/** An action's input, with what it takes to name a path in it as the form did. */
export interface FormInput {
  input: Checked
  sentPositions?: SentPositions
}

/** Whether `bind` gave this object. One with none of the input's keys is an earlier form state. */
function isPartOf(shape: Shape, object: object): boolean {
  const isDeclared = (key: string): boolean =>
    groupsOf(shape).some((group) => group.properties.has(key) || group.rest(key))
  return has(shape, 'any') || Object.keys(object).some(isDeclared)
}

/** Reads and checks the fields. If the schema refuses a blank or a gap, it reads them once more. */
async function readFields(
  fields: Field[],
  schema: StandardSchema | undefined,
  bound: Record<string, unknown>,
  refused?: Set<string>,
): Promise<FormInput> {
  const reader = new FormReader({ refused })
  const data = reader.read(fields, shapeOf(schema), bound)
  const { doubts, sentPositions } = reader
  const input = withSentPaths(schema ? await validate(schema, data) : ok(data), sentPositions)
  const paths = input.error?.issues.map(({ path }) => path) ?? []
  if (refused || !paths.some((path) => doubts.has(path))) return { input, sentPositions }
  return readFields(fields, schema, bound, new Set(paths))
}

/** Reads a form by the shape of `schema`, fills it up from the `bound` values, and checks it. */
export async function readForm(
  form: Form,
  schema: StandardSchema | undefined,
  bound: unknown[],
): Promise<FormInput> {
  try {
    const fields = fieldsOf(form)
    const parts = bound.filter(isPlainObject).filter((part) => isPartOf(shapeOf(schema), part))
    const read = await readFields(fields, schema, Object.fromEntries(parts.flatMap(Object.entries)))

    // An input that is no object, such as an id, can only be bound whole.
    const whole = bound.find((value) => !isPlainObject(value))
    if (!schema) return whole === undefined || fields.length ? read : { input: ok(whole) }
    const other = whole ?? (form instanceof URLSearchParams ? form : undefined)
    if (other === undefined || !read.input.error?.issues.some(({ path }) => path === '')) {
      return read
    }
    const input = await validate(schema, other)
    return input.ok || (whole !== undefined && !fields.length) ? { input } : read
  } catch (thrown) {
    if (thrown instanceof RefusedField) return { input: thrown.result }
    throw thrown
  }
}
