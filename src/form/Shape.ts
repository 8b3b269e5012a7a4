/** What a schema takes in one place, as far as reading a form needs to know. */
export interface Shape {
  /** One for each member of a union. */
  variants: Variant[]
  /** `undefined` if the schema's library does not say. */
  optional: boolean | undefined
  nullable: boolean
}

export type Variant = { type: 'any' | 'file' } | Scalar | Text | List | Group

export interface Scalar {
  type: 'number' | 'bigint' | 'boolean' | 'date'
  /** The only values allowed, for an enum or a literal. */
  values?: unknown[] | undefined
}

export interface Text {
  type: 'string'
  values?: unknown[] | undefined
  /** False if a rule is known to refuse this text. */
  mayTake: (text: string) => boolean
  /** It has rules that only the schema can run, such as a refinement. */
  hasHiddenRules: boolean
}

export interface List {
  type: 'array'
  /** The fixed positions of a tuple. */
  prefix: Shape[]
  /** How many of those are required. */
  minLength: number
  items: Shape
}

/** An object or a record. */
export interface Group {
  type: 'object'
  properties: Map<string, Shape>
  required: Set<string>
  /** The shape of a key that is not among `properties`, if the schema gives one. */
  rest: (key: string) => Shape | undefined
}

/** No shape: text stays text, and names alone decide what is a list or an object. */
export const ANY: Shape = { variants: [{ type: 'any' }], optional: true, nullable: false }

export function has(shape: Shape, type: Variant['type']): boolean {
  return shape.variants.some((variant) => variant.type === type)
}

export function listsOf({ variants }: Shape): List[] {
  return variants.filter((variant): variant is List => variant.type === 'array')
}

export function groupsOf({ variants }: Shape): Group[] {
  return variants.filter((variant): variant is Group => variant.type === 'object')
}

/** The shape that takes what any of `shapes` takes. */
export function either(shapes: Shape[]): Shape {
  if (shapes.length < 2) return shapes[0] ?? ANY
  return {
    variants: [...new Set(shapes.flatMap(({ variants }) => variants))],
    optional: shapes.some(({ optional }) => optional) || shapes[0]?.optional,
    nullable: shapes.some(({ nullable }) => nullable),
  }
}

/** The shape of `key` in an object that is one of `groups`. */
export function shapeAt(groups: Group[], key: string): Shape {
  return either(groups.map((group) => group.properties.get(key) ?? group.rest(key) ?? ANY))
}
