import type { JsonSchema } from './JsonSchema.js'
import { FILE, graphOf, NULL, objectOf, UNDEFINED, type Inner } from './graphOf.js'

/** Each `type` has only some of the fields of `def`. */
export interface Zod4Schema {
  _zod: {
    optin?: string
    /** All that it takes, where that is a short list. */
    values?: Set<unknown>
    def: {
      type: string
      check?: string
      pattern?: RegExp
      minimum?: number
      checks?: Zod4Schema[]
      values?: unknown[]
      shape: Record<string, Zod4Schema>
      getter: () => Zod4Schema
      options: Zod4Schema[]
      items: Zod4Schema[]
      partial?: boolean
      mode?: string
    } & Partial<Record<'in' | 'rest' | 'catchall', Zod4Schema>> &
      Record<'element' | 'innerType' | 'left' | 'right' | 'keyType' | 'valueType', Zod4Schema>
  }
}

const MISSING_TYPES = ['date', 'bigint', 'undefined']

function isOptional({ _zod }: Zod4Schema): boolean {
  return !!_zod.optin
}

/** Zod describes `z.preprocess(fn, schema)` as `schema`, although `fn` wants the text. */
function readsText({ _zod }: Zod4Schema): boolean {
  return _zod.def.in?._zod.def.type === 'transform'
}

function mark({ zodSchema, jsonSchema }: { zodSchema: Zod4Schema; jsonSchema: JsonSchema }): void {
  const { def } = zodSchema._zod
  if (readsText(zodSchema)) jsonSchema['x-type'] = 'any'
  else if (MISSING_TYPES.includes(def.type)) jsonSchema['x-type'] = def.type
  else if (def.values?.every((value) => typeof value === 'bigint')) jsonSchema['x-type'] = 'bigint'
  // The conversion ends in `JSON.stringify`, which throws for the bigint of a `.catch(0n)`.
  delete jsonSchema.default
  delete jsonSchema.examples
  // A wrapper starts as a copy of what it wraps, and `.required()` takes `.optional()` back.
  if (isOptional(zodSchema)) jsonSchema['x-optional'] = true
  else delete jsonSchema['x-optional']
  if (def.in || def.checks?.some((check) => check._zod.def.check === 'custom')) {
    jsonSchema['x-hidden-rules'] = true
  }
}

/** For Zod's own converter, which would otherwise throw for a date or a bigint. */
export const ZOD_4_OPTIONS = { unrepresentable: 'any', override: mark }

/** Whether the rules on length and pattern let this through. A format is a schema and a check in one. */
function passes(schema: Zod4Schema, text: string): boolean {
  return [schema, ...(schema._zod.def.checks ?? [])].every(
    ({ _zod: { def } }) =>
      text.length >= (def.minimum ?? 0) && (!def.pattern || text.search(def.pattern) >= 0),
  )
}

function describeType(schema: Zod4Schema, inner: Inner<Zod4Schema>): JsonSchema {
  const { def, values } = schema._zod
  if (MISSING_TYPES.includes(def.type)) return { 'x-type': def.type }
  switch (def.type) {
    case 'string':
    case 'template_literal':
      return { type: 'string', 'x-takes': (text) => passes(schema, text) }
    case 'number':
    case 'boolean':
    case 'null':
      return { type: def.type }
    case 'file':
      return FILE
    case 'literal':
    case 'enum':
      return { enum: [...(values ?? [])] }
    case 'array':
      return { type: 'array', items: inner(def.element) }
    case 'tuple':
      return {
        type: 'array',
        prefixItems: def.items.map(inner),
        minItems: def.items.map(isOptional).lastIndexOf(false) + 1,
        items: !!def.rest && inner(def.rest),
      }
    case 'object':
      return {
        ...objectOf(def.shape, inner, isOptional),
        additionalProperties:
          !!def.catchall && def.catchall._zod.def.type !== 'never' && inner(def.catchall),
      }
    case 'record':
      // A loose record leaves other keys alone, and only the schema knows which those are.
      if (def.mode === 'loose') return {}
      return {
        type: 'object',
        additionalProperties: inner(def.valueType),
        required: def.partial ? [] : Array.from(def.keyType._zod.values ?? [], String),
      }
    case 'union':
      return { anyOf: def.options.map(inner) }
    case 'intersection':
      return { allOf: [inner(def.left), inner(def.right)] }
    case 'optional':
    case 'default':
    case 'prefault':
    case 'catch':
      return { anyOf: [inner(def.innerType), UNDEFINED] }
    case 'nullable':
      return { anyOf: [inner(def.innerType), NULL] }
    case 'nonoptional':
      return { anyOf: [inner(def.innerType)], 'x-not': ['undefined'] }
    case 'readonly':
      return { anyOf: [inner(def.innerType)] }
    case 'lazy':
      return { anyOf: [inner(def.getter)] }
    default:
      return def.in && !readsText(schema) ? { anyOf: [inner(def.in)] } : {}
  }
}

/** The input of a schema from Zod Mini, or from a Zod 4 that has no Standard JSON Schema yet. */
export function describeZod4(root: Zod4Schema): JsonSchema {
  return graphOf(root, (schema, inner) => {
    const { def } = schema._zod
    const hasRules = def.in ?? def.check ?? def.checks?.length
    return { ...describeType(schema, inner), ...(hasRules ? { 'x-hidden-rules': true } : {}) }
  })
}
