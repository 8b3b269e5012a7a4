import { peek } from '../errors/peek.js'
import type { StandardSchema } from '../schema/standardSchema.js'

/** The keywords of JSON Schema 2020-12 that a form needs, and three of our own for what it lacks. */
export interface JsonSchema {
  $ref?: string
  anyOf?: JsonNode[]
  oneOf?: JsonNode[]
  allOf?: JsonNode[]
  type?: string | string[]
  const?: unknown
  enum?: unknown[]
  minLength?: number
  pattern?: string
  format?: string
  prefixItems?: JsonNode[]
  items?: JsonNode
  minItems?: number
  properties?: Record<string, JsonNode>
  patternProperties?: Record<string, JsonNode>
  additionalProperties?: JsonNode
  required?: string[]
  default?: unknown
  examples?: unknown
  /** `date`, `bigint`, `undefined`, or `any` for a schema that reads text itself. */
  'x-type'?: string
  /** It takes `undefined`. `required` says that of a property, but not of a list's item. */
  'x-optional'?: boolean
  /** It has rules that JSON Schema cannot express. */
  'x-hidden-rules'?: boolean
}

export type JsonNode = JsonSchema | boolean

interface ZodNode {
  _zod: {
    optin?: string
    def: { type: string; in?: ZodNode; checks?: ZodNode[]; check?: string; values?: unknown[] }
  }
}

interface ValibotNode {
  type: string
  wrapped?: object
  literal?: unknown
}

interface ArkTypeGap {
  code: string
  base?: JsonSchema
  domain?: string
  unit?: unknown
}

const MISSING_TYPES = ['date', 'bigint', 'undefined']

function markZod({ zodSchema, jsonSchema }: { zodSchema: ZodNode; jsonSchema: JsonSchema }): void {
  const { def, optin } = zodSchema._zod
  // Zod describes `z.preprocess(fn, schema)` as `schema`, although `fn` wants the text.
  if (def.in?._zod.def.type === 'transform') jsonSchema['x-type'] = 'any'
  else if (MISSING_TYPES.includes(def.type)) jsonSchema['x-type'] = def.type
  else if (def.values?.every((value) => typeof value === 'bigint')) jsonSchema['x-type'] = 'bigint'
  // The conversion ends in `JSON.stringify`, which throws for the bigint of a `.catch(0n)`.
  delete jsonSchema.default
  delete jsonSchema.examples
  // A wrapper starts as a copy of what it wraps, and `.required()` takes `.optional()` back.
  if (optin) jsonSchema['x-optional'] = true
  else delete jsonSchema['x-optional']
  if (def.in || def.checks?.some((check) => check._zod.def.check === 'custom')) {
    jsonSchema['x-hidden-rules'] = true
  }
}

function markValibot(context: { valibotSchema: ValibotNode; jsonSchema: JsonSchema }): JsonSchema {
  const { type, wrapped, literal } = context.valibotSchema
  const marked = { ...context.jsonSchema }
  if (MISSING_TYPES.includes(type)) marked['x-type'] = type
  if (typeof literal === 'bigint') marked['x-type'] = 'bigint'
  if (/^(optional|nullish|undefinedable)$/.test(type) || 'fallback' in context.valibotSchema) {
    marked['x-optional'] = true
  }
  if (wrapped && 'pipe' in wrapped) marked['x-hidden-rules'] = true
  return marked
}

function markArkType({ code, base, domain, unit }: ArkTypeGap): JsonSchema {
  if (code === 'date') return { 'x-type': 'date' }
  if (domain === 'bigint' || typeof unit === 'bigint') return { 'x-type': 'bigint' }
  return { ...base, 'x-hidden-rules': true }
}

/** Without these options each library throws for a date or a bigint. */
const LIBRARIES = new Map([
  ['zod', { marksOptional: true, options: { unrepresentable: 'any', override: markZod } }],
  [
    'valibot',
    { marksOptional: true, options: { errorMode: 'ignore', overrideSchema: markValibot } },
  ],
  // ArkType describes `string | undefined` as `string`.
  ['arktype', { marksOptional: false, options: { fallback: markArkType } }],
])

/** A schema's input by Standard JSON Schema, or `true` (anything) if it has none. It may throw. */
export function jsonSchemaOf(schema: StandardSchema): { root: JsonNode; marksOptional: boolean } {
  const standard = schema['~standard']
  const library = LIBRARIES.get(String(peek(standard, 'vendor')))
  const converter = peek(standard, 'jsonSchema') as { input(options: object): JsonNode } | undefined
  return {
    root: converter?.input({ target: 'draft-2020-12', libraryOptions: library?.options }) ?? true,
    marksOptional: library?.marksOptional ?? false,
  }
}
