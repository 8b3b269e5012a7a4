import type { JsonSchema } from './JsonSchema.js'

/** Describes a part of a schema. A function is the getter of a lazy schema. */
export type Inner<Schema> = (schema: Schema | (() => Schema)) => JsonSchema

export const NULL: JsonSchema = { type: 'null' }
export const UNDEFINED: JsonSchema = { 'x-type': 'undefined' }
export const FILE: JsonSchema = { type: 'string', format: 'binary' }

/**
 * Builds a JSON Schema from a library's own objects. A recursive schema becomes a cycle, so `describe`
 * may hold what `inner` gives but not look into it.
 */
export function graphOf<Schema extends object>(
  root: Schema,
  describe: (schema: Schema, inner: Inner<Schema>) => JsonSchema,
): JsonSchema {
  const nodes = new Map<object, JsonSchema>()
  const inner: Inner<Schema> = (schema) => {
    const known = nodes.get(schema)
    if (known) return known
    const node: JsonSchema = {}
    nodes.set(schema, node)
    const described =
      typeof schema === 'function'
        ? { anyOf: [inner(schema() as Schema)] }
        : describe(schema, inner)
    return Object.assign(node, described)
  }
  return inner(root)
}

export function objectOf<Schema>(
  fields: Record<string, Schema>,
  inner: Inner<Schema>,
  isOptional: (field: Schema) => boolean,
): JsonSchema {
  const entries = Object.entries(fields)
  return {
    type: 'object',
    properties: Object.fromEntries(entries.map(([key, field]) => [key, inner(field)])),
    required: entries.filter(([, field]) => !isOptional(field)).map(([key]) => key),
  }
}
