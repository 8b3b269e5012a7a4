import { peek } from '../errors/peek.js'
import type { StandardSchema } from '../schema/standardSchema.js'
import type { JsonNode } from './JsonSchema.js'
import { ARKTYPE_OPTIONS } from './arkTypeOptions.js'
import { describeValibot, VALIBOT_OPTIONS, type ValibotSchema } from './describeValibot.js'
import { describeZod3, type Zod3Schema } from './describeZod3.js'
import { describeZod4, ZOD_4_OPTIONS, type Zod4Schema } from './describeZod4.js'

interface Converter {
  input(options: object): JsonNode
}

/** `marksOptional` says whether the library's JSON Schema tells which values may be `undefined`. */
const LIBRARIES = new Map([
  ['zod', { marksOptional: true, options: ZOD_4_OPTIONS }],
  ['valibot', { marksOptional: true, options: VALIBOT_OPTIONS }],
  // ArkType describes `string | undefined` as `string`.
  ['arktype', { marksOptional: false, options: ARKTYPE_OPTIONS }],
])

function converted(schema: StandardSchema, libraryOptions: unknown): JsonNode {
  const converter = peek(schema['~standard'], 'jsonSchema') as Converter | undefined
  if (!converter) throw new TypeError('it has no Standard JSON Schema')
  return converter.input({ target: 'draft-2020-12', libraryOptions })
}

function described(schema: object, vendor: string): JsonNode | undefined {
  if (vendor === 'zod' && '_zod' in schema) return describeZod4(schema as Zod4Schema)
  if (vendor === 'zod' && '_def' in schema) return describeZod3(schema as Zod3Schema)
  if (vendor === 'valibot' && 'kind' in schema) return describeValibot(schema as ValibotSchema)
}

/** A schema's input, by Standard JSON Schema or else by its library's own objects. It may throw. */
export function jsonSchemaOf(schema: StandardSchema): { root: JsonNode; marksOptional: boolean } {
  const vendor = String(peek(schema['~standard'], 'vendor'))
  const { marksOptional = false, options } = LIBRARIES.get(vendor) ?? {}
  try {
    return { root: converted(schema, options), marksOptional }
  } catch (thrown) {
    const root = described(schema, vendor)
    if (!root) throw thrown
    return { root, marksOptional }
  }
}
