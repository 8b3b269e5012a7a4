import type { JsonSchema } from './JsonSchema.js'
import { graphOf, NULL, objectOf, UNDEFINED, type Inner } from './graphOf.js'

/** Each `typeName` has only some of these fields. */
export interface Zod3Schema {
  safeParse(value: unknown): { success: boolean }
  _def: {
    typeName: string
    checks: unknown[]
    value: unknown
    values: Record<string, unknown>
    shape(): Record<string, Zod3Schema>
    getter: () => Zod3Schema
    effect: { type: string }
    options: Zod3Schema[]
    items: Zod3Schema[]
    rest: Zod3Schema | null
  } & Record<
    'type' | 'innerType' | 'schema' | 'in' | 'left' | 'right' | 'catchall' | 'valueType',
    Zod3Schema
  >
}

const OPTIONAL = /^Zod(Optional|Default|Catch)$/

/** Zod's own `isOptional` would run the user's refinements. */
function isOptional({ _def: def }: Zod3Schema): boolean {
  if (OPTIONAL.test(def.typeName)) return true
  const wrapped = def.typeName === 'ZodBranded' ? def.type : (def.innerType ?? def.schema ?? def.in)
  return wrapped ? isOptional(wrapped) : !!def.options?.some(isOptional)
}

/** A numeric enum also maps each number back to its name. */
function membersOf(values: Record<string, unknown>): unknown[] {
  return Object.values(values).filter((value) => typeof values[String(value)] !== 'number')
}

function describe(schema: Zod3Schema, inner: Inner<Zod3Schema>): JsonSchema {
  const def = schema._def
  if (OPTIONAL.test(def.typeName)) return { anyOf: [inner(def.innerType), UNDEFINED] }
  switch (def.typeName) {
    case 'ZodString':
      // These checks are all Zod's own: a refinement would be a `ZodEffects` around it.
      return def.checks.length
        ? { type: 'string', 'x-takes': (text) => schema.safeParse(text).success }
        : { type: 'string' }
    case 'ZodNumber':
      return { type: 'number' }
    case 'ZodBoolean':
      return { type: 'boolean' }
    case 'ZodBigInt':
      return { 'x-type': 'bigint' }
    case 'ZodDate':
      return { 'x-type': 'date' }
    case 'ZodNull':
      return NULL
    case 'ZodUndefined':
    case 'ZodVoid':
      return UNDEFINED
    case 'ZodLiteral':
      return { enum: [def.value] }
    case 'ZodEnum':
    case 'ZodNativeEnum':
      return { enum: membersOf(def.values) }
    case 'ZodArray':
      return { type: 'array', items: inner(def.type) }
    case 'ZodTuple':
      return {
        type: 'array',
        prefixItems: def.items.map(inner),
        minItems: def.items.length,
        items: !!def.rest && inner(def.rest),
      }
    case 'ZodObject':
      return {
        ...objectOf(def.shape(), inner, isOptional),
        additionalProperties: def.catchall._def.typeName !== 'ZodNever' && inner(def.catchall),
      }
    case 'ZodRecord':
      return { type: 'object', additionalProperties: inner(def.valueType) }
    case 'ZodUnion':
    case 'ZodDiscriminatedUnion':
      return { anyOf: def.options.map(inner) }
    case 'ZodIntersection':
      return { allOf: [inner(def.left), inner(def.right)] }
    case 'ZodNullable':
      return { anyOf: [inner(def.innerType), NULL] }
    case 'ZodReadonly':
      return { anyOf: [inner(def.innerType)] }
    case 'ZodBranded':
      return { anyOf: [inner(def.type)] }
    case 'ZodLazy':
      return { anyOf: [inner(def.getter)] }
    case 'ZodPipeline':
      return { anyOf: [inner(def.in)], 'x-hidden-rules': true }
    case 'ZodEffects':
      // The function of `z.preprocess` wants the text.
      return def.effect.type === 'preprocess'
        ? {}
        : { anyOf: [inner(def.schema)], 'x-hidden-rules': true }
    default:
      return {}
  }
}

/** The input of a Zod 3 schema, which has no Standard JSON Schema. */
export function describeZod3(schema: Zod3Schema): JsonSchema {
  return graphOf(schema, describe)
}
