import type { JsonSchema } from './JsonSchema.js'
import { FILE, graphOf, NULL, objectOf, UNDEFINED, type Inner } from './graphOf.js'

/** A schema, or an action of a pipe. Each `type` has only some of these fields. */
export interface ValibotSchema {
  kind: string
  type: string
  pipe?: ValibotSchema[]
  requirement?: unknown
  literal?: unknown
  options: unknown[]
  entries: Record<string, ValibotSchema>
  items: ValibotSchema[]
  item: ValibotSchema
  value: ValibotSchema
  wrapped: ValibotSchema
  rest?: ValibotSchema
  getter: () => ValibotSchema
}

/** What Valibot's converter gives to `overrideSchema`. */
interface SchemaContext {
  valibotSchema: ValibotSchema
  jsonSchema: JsonSchema
  errors?: unknown
}

/** What it gives to `overrideAction`. */
interface ActionContext {
  valibotAction: ValibotSchema
  jsonSchema: JsonSchema
}

function isOptional({ type }: ValibotSchema): boolean {
  return /^(optional|exact_optional|nullish)$/.test(type)
}

/** Whether the pipe's rules on length and pattern let this through, up to its first change of the text. */
function passes(pipe: ValibotSchema[], text: string): boolean {
  for (const { kind, type, requirement } of pipe.slice(1)) {
    if (kind !== 'validation') break
    if (type === 'non_empty' && !text) return false
    if (/^(min_)?length$/.test(type) && text.length < Number(requirement)) return false
    if (requirement instanceof RegExp && text.search(requirement) < 0) return false
  }
  return true
}

function describeType(schema: ValibotSchema, inner: Inner<ValibotSchema>): JsonSchema {
  const { type, wrapped, rest, pipe = [] } = schema
  switch (type) {
    case 'string':
      return { type, 'x-takes': (text) => passes(pipe, text) }
    case 'number':
    case 'boolean':
    case 'null':
      return { type }
    case 'date':
    case 'bigint':
    case 'undefined':
      return { 'x-type': type }
    case 'file':
    case 'blob':
      return FILE
    case 'literal':
      return { enum: [schema.literal] }
    case 'enum':
    case 'picklist':
      return { enum: schema.options }
    case 'array':
      return { type, items: inner(schema.item) }
    case 'tuple':
    case 'loose_tuple':
    case 'strict_tuple':
    case 'tuple_with_rest':
      return {
        type: 'array',
        prefixItems: schema.items.map(inner),
        minItems: schema.items.length,
        items: !!rest && inner(rest),
      }
    case 'object':
    case 'loose_object':
    case 'strict_object':
    case 'object_with_rest':
      return {
        ...objectOf(schema.entries, inner, isOptional),
        additionalProperties: !!rest && inner(rest),
      }
    case 'record':
      return { type: 'object', additionalProperties: inner(schema.value) }
    case 'union':
    case 'variant':
      return { anyOf: (schema.options as ValibotSchema[]).map(inner) }
    case 'intersect':
      return { allOf: (schema.options as ValibotSchema[]).map(inner) }
    case 'exact_optional':
      return { anyOf: [inner(wrapped)] }
    case 'optional':
    case 'undefinedable':
      return { anyOf: [inner(wrapped), UNDEFINED] }
    case 'nullable':
      return { anyOf: [inner(wrapped), NULL] }
    case 'nullish':
      return { anyOf: [inner(wrapped), NULL, UNDEFINED] }
    case 'non_optional':
      return { anyOf: [inner(wrapped)], 'x-not': ['undefined'] }
    case 'non_nullable':
      return { anyOf: [inner(wrapped)], 'x-not': ['null'] }
    case 'non_nullish':
      return { anyOf: [inner(wrapped)], 'x-not': ['undefined', 'null'] }
    case 'lazy':
      // A getter that looks at the input has no one shape.
      return schema.getter.length ? {} : { anyOf: [inner(schema.getter)] }
    default:
      return {}
  }
}

/** The input of a Valibot schema, which has no Standard JSON Schema without its converter. */
export function describeValibot(root: ValibotSchema): JsonSchema {
  return graphOf(root, (schema, inner) => ({
    ...describeType(schema, inner),
    ...('fallback' in schema && { 'x-optional': true }),
    ...(schema.pipe && { 'x-hidden-rules': true }),
  }))
}

function mark({ valibotSchema: schema, jsonSchema, errors }: SchemaContext): JsonSchema {
  // The converter gives up on a date, a file, `nonOptional` and more.
  if (errors) return describeValibot(schema)
  const isWrapper = /^(optional|nullish|undefinedable)$/.test(schema.type)
  return {
    ...jsonSchema,
    ...((isWrapper || 'fallback' in schema) && { 'x-optional': true }),
    ...(schema.wrapped?.pipe && { 'x-hidden-rules': true }),
  }
}

/** JSON Schema names a format such as `email` without its pattern, and has no flags for one. */
function markRule({ valibotAction: { requirement }, jsonSchema }: ActionContext): JsonSchema {
  if (!(requirement instanceof RegExp)) return jsonSchema
  const earlier = jsonSchema['x-takes'] ?? (() => true)
  return { ...jsonSchema, 'x-takes': (text) => earlier(text) && text.search(requirement) >= 0 }
}

/** For `toStandardJsonSchema`, which hides the schema that it was given. */
export const VALIBOT_OPTIONS = {
  errorMode: 'ignore',
  overrideSchema: mark,
  overrideAction: markRule,
}
