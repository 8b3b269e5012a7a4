import { hasOwn } from '../errors/hasOwn.js'
import { peek } from '../errors/peek.js'
import type { JsonNode, JsonSchema } from './JsonSchema.js'

/** A JSON Schema of at most one type, with no reference, union or intersection at its top. */
export type Alternative = Omit<JsonSchema, 'type'> & { type?: string | undefined }

/** Intersecting unions multiplies them. Past this, a schema is taken to have no shape. */
const MAX_ALTERNATIVES = 10_000

function resolve(root: JsonNode, reference: string): JsonNode {
  const [document, ...pointer] = reference.split('/')
  if (document !== '#') throw new TypeError(`it refers to another document, ${reference}`)
  const keys = pointer.map((key) => key.replace(/~1/g, '/').replace(/~0/g, '~'))
  return (keys.reduce(peek, root) as JsonNode | undefined) ?? true
}

function byType(node: JsonSchema): Alternative[] {
  const marked = node['x-type']
  const values = 'const' in node ? [node.const] : node.enum
  if (marked) return [{ type: marked, 'x-optional': node['x-optional'] }]
  if (!values) {
    return [node.type]
      .flat()
      .map((type) => ({ ...node, type: type === 'integer' ? 'number' : type }))
  }
  const typeOf = (value: unknown): string => (value === null ? 'null' : typeof value)
  return [...new Set(values.map(typeOf))].map((type) => ({
    ...node,
    type,
    enum: values.filter((value) => typeOf(value) === type),
  }))
}

function bothNodes(a: JsonNode | undefined, b: JsonNode | undefined): JsonNode | undefined {
  // `false` closes one side to unknown keys, which says nothing of how to read the other's.
  return a && b && a !== b ? { allOf: [a, b] } : a || b
}

function bothProperties(a: JsonSchema['properties'], b: typeof a): typeof a {
  if (!a || !b) return a ?? b
  const shared = Object.keys(a).filter((key) => hasOwn(b, key))
  const merged = shared.map((key) => [key, bothNodes(a[key], b[key]) ?? false] as const)
  return { ...a, ...b, ...Object.fromEntries(merged) }
}

/** What both take: one alternative, or none if their types differ. */
function both(a: Alternative, b: Alternative): Alternative[] {
  const type = b.type === 'any' ? b.type : (a.type ?? b.type)
  if (type !== 'any' && b.type && b.type !== type) return []
  const merged: Alternative = {
    ...a,
    ...b,
    type,
    properties: bothProperties(a.properties, b.properties),
    additionalProperties: bothNodes(a.additionalProperties, b.additionalProperties),
    items: bothNodes(a.items, b.items),
    required: [...(a.required ?? []), ...(b.required ?? [])],
    'x-optional': a['x-optional'] || b['x-optional'],
  }
  // Only one pattern is kept, so the other is a rule that we cannot see.
  if ((a.pattern && b.pattern) || (a['x-takes'] && b['x-takes'])) merged['x-hidden-rules'] = true
  return [merged]
}

function without(types: string[], alternatives: Alternative[]): Alternative[] {
  const left = alternatives.filter(({ type = '' }) => !types.includes(type))
  return types.includes('undefined') ? left.map((one) => ({ ...one, 'x-optional': false })) : left
}

/** Spells out the references, unions and intersections at the top of `node`. */
export function alternativesOf(
  node: JsonNode,
  root: JsonNode,
  parents: JsonNode[] = [],
): Alternative[] {
  if (node === true) return [{}]
  if (node === false || parents.includes(node)) return []
  const inner = (child: JsonNode): Alternative[] => alternativesOf(child, root, [...parents, node])
  const { $ref, anyOf, oneOf, allOf = [], 'x-not': not, ...own } = node
  const parts = [
    $ref === undefined ? undefined : inner(resolve(root, $ref)),
    anyOf?.flatMap(inner),
    oneOf?.flatMap(inner),
    ...allOf.map(inner),
  ]
  let alternatives = byType(own)
  for (const part of parts) {
    if (!part) continue
    if (alternatives.length * part.length > MAX_ALTERNATIVES) {
      throw new RangeError('it has too many unions')
    }
    alternatives = alternatives.flatMap((a) => part.flatMap((b) => both(a, b)))
  }
  return not ? without(not, alternatives) : alternatives
}
