/** The keywords of JSON Schema 2020-12 that a form needs, and some of our own for what it lacks. */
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
  /** False if a rule of this text's own refuses it. */
  'x-takes'?: (text: string) => boolean
  /** The types that it takes away from what it wraps: `null` or `undefined`. */
  'x-not'?: string[]
}

export type JsonNode = JsonSchema | boolean
