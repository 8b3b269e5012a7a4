import { errorMessage } from '../errors/errorMessage.js'
import { peek } from '../errors/peek.js'
import type { StandardSchema } from '../schema/standardSchema.js'
import { alternativesOf, type Alternative } from './alternativesOf.js'
import type { JsonNode } from './JsonSchema.js'
import { jsonSchemaOf } from './jsonSchemaOf.js'
import { ANY, type Group, type Shape, type Text, type Variant } from './Shape.js'

type ShapeOfNode = (node: JsonNode | undefined) => Shape

/** JSON Schema's formats that no empty text has. */
const NEVER_EMPTY = /^((idn-)?(email|hostname)|date|time|date-time|duration|ipv[46]|[ui]ri|uuid)$/

const shapes = new WeakMap<StandardSchema, Shape>()

/** A pattern comes without its flags, and some compile only with `u`, others only without. */
function compile(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'u')
  } catch {
    return new RegExp(pattern)
  }
}

function textOf(node: Alternative): Text {
  const { enum: values, minLength = 0, format = '', 'x-takes': takes } = node
  const pattern = node.pattern === undefined ? undefined : compile(node.pattern)
  const shortest = NEVER_EMPTY.test(format) ? Math.max(minLength, 1) : minLength
  return {
    type: 'string',
    values,
    mayTake: (text) =>
      values
        ? values.includes(text)
        : text.length >= shortest && (pattern?.test(text) ?? true) && (takes?.(text) ?? true),
    hasHiddenRules: !values && (!!node['x-hidden-rules'] || !!format),
  }
}

function groupOf(node: Alternative, shapeOfNode: ShapeOfNode): Group {
  const required = new Set(node.required)
  const properties = Object.entries(node.properties ?? {}).map(([key, child]) => {
    return [key, { ...shapeOfNode(child), ...(!required.has(key) && { optional: true }) }] as const
  })
  const patterns = Object.entries(node.patternProperties ?? {}).map(([pattern, child]) => ({
    pattern: compile(pattern),
    shape: shapeOfNode(child),
  }))
  const others = node.additionalProperties ? shapeOfNode(node.additionalProperties) : undefined
  return {
    type: 'object',
    properties: new Map(properties),
    required,
    rest: (key) => patterns.find(({ pattern }) => pattern.test(key))?.shape ?? others,
  }
}

function variantOf(node: Alternative, shapeOfNode: ShapeOfNode): Variant {
  switch (node.type) {
    case 'number':
    case 'bigint':
    case 'boolean':
    case 'date':
      return { type: node.type, values: node.enum }
    case 'string':
      return node.format === 'binary' ? { type: 'file' } : textOf(node)
    case 'array':
      return {
        type: 'array',
        prefix: node.prefixItems?.map(shapeOfNode) ?? [],
        minLength: node.minItems ?? 0,
        items: shapeOfNode(node.items),
      }
    case 'object':
      return node.properties || node.patternProperties || node.additionalProperties
        ? groupOf(node, shapeOfNode)
        : { type: 'any' }
    default:
      return { type: 'any' }
  }
}

function build(schema: StandardSchema): Shape {
  const { root, marksOptional } = jsonSchemaOf(schema)
  const built = new Map<JsonNode, Shape>()

  function shapeOfNode(node: JsonNode | undefined): Shape {
    if (!node) return ANY
    const known = built.get(node)
    if (known) return known
    const all = alternativesOf(node, root)
    const optional = all.some((one) => one['x-optional'] || one.type === 'undefined')
    const shape: Shape = {
      variants: [],
      optional: optional || (marksOptional ? false : undefined),
      nullable: all.some(({ type }) => type === 'null'),
    }
    // Stored before it is filled, so that a recursive schema finds itself.
    built.set(node, shape)
    for (const one of all) {
      if (one.type === 'null' || one.type === 'undefined') continue
      shape.variants.push(variantOf(one, shapeOfNode))
    }
    return shape
  }

  return shapeOfNode(root)
}

function warnOfText(schema: StandardSchema, reason: unknown): void {
  const vendor = String(peek(schema['~standard'], 'vendor'))
  console.warn(
    `result-query: cannot read the shape of a form's schema (${vendor}): ${errorMessage(reason)}. ` +
      'It gets every field as text, with blanks as "" and nothing for an unchecked box.',
  )
}

/** The shape of a schema's input, worked out once. */
export function shapeOf(schema: StandardSchema | undefined): Shape {
  if (!schema || !schema['~standard']) return ANY
  let shape = shapes.get(schema)
  if (!shape) {
    try {
      shape = build(schema)
    } catch (thrown) {
      // A schema that cannot say its shape still checks the text.
      warnOfText(schema, thrown)
      shape = ANY
    }
    shapes.set(schema, shape)
  }
  return shape
}
