import { hasOwn } from '../errors/hasOwn.js'
import { chooseGroups } from './chooseGroups.js'
import { MAX_FIELDS, RefusedField, TOO_MANY_FIELDS, type Field, type Step } from './fields.js'
import { groupByKey, groupByPosition, type Positions } from './groupFields.js'
import { isPlainObject } from './isPlainObject.js'
import { isBlank, readText } from './readText.js'
import { ANY, either, groupsOf, has, listsOf, shapeAt, type Shape } from './Shape.js'

type Fields = Record<string, unknown>

/** Where in the input some fields belong. */
interface Place {
  shape: Shape
  /** How many steps of their names lead here. */
  depth: number
  /** The dotted path as it was sent. */
  path: string
  /** The paths of the unions around it. A union may report one issue for all that is inside it. */
  unions: string[]
  /** What `bind` gave for this place. */
  bound?: unknown
}

interface ReaderOptions {
  /** Builds the lists and records, but leaves every value as it was typed, at its own position. */
  asTyped?: boolean
  /** The paths at which the schema refused an earlier reading. */
  refused?: ReadonlySet<string>
}

function inside(place: Place, key: string | number, shape: Shape, bound?: unknown): Place {
  const path = place.depth ? `${place.path}.${key}` : `${key}`
  const unions = place.shape.variants.length > 1 ? [...place.unions, place.path] : place.unions
  return { shape, depth: place.depth + 1, path, unions, bound }
}

/** Reads a form's fields, once, into the data that a shape describes. It throws a `RefusedField`. */
export class FormReader {
  /**
   * The paths of blanks and gaps that were kept because only the schema knows whether they are
   * allowed. If it reports an issue at one of them, the form is read again without it.
   */
  readonly doubts = new Set<string>()
  /** For each list whose gaps were closed, by its path: the position that each item was sent at. */
  readonly sentPositions = new Map<string, number[]>()

  readonly #options: ReaderOptions
  /** The shapes that `#nothing` is filling in now, so that a recursive schema ends. */
  readonly #unsent = new Set<Shape['variants']>()
  /** The fields, and the positions that lists have skipped so far. */
  #size = 0

  constructor(options: ReaderOptions = {}) {
    this.#options = options
  }

  read(fields: Field[], shape: Shape, bound?: Fields): Fields {
    this.#size = fields.length
    return this.#object(fields, {
      shape: has(shape, 'any') ? ANY : shape,
      depth: 0,
      path: '',
      unions: [],
      bound,
    })
  }

  /** Reads the fields that were sent for a place: as a value, a list or an object. */
  #sent(fields: Field[], place: Place): unknown {
    const { shape, depth } = place
    const first = fields[0]?.steps[depth]
    const every = (test: (step: Step | undefined) => unknown): boolean =>
      fields.every(({ steps }) => test(steps[depth]))

    if (has(shape, 'any') && shape !== ANY) return this.#sent(fields, { ...place, shape: ANY })
    if (every((step) => !step)) return this.#values(fields, place)
    if (shape === ANY) {
      return first?.kind === 'key' ? this.#object(fields, place) : this.#list(fields, place)
    }

    const canBeList =
      has(shape, 'array') && every((step) => step?.kind !== 'key' || /^\d+$/.test(step.key))
    const canBeObject = has(shape, 'object') && every((step) => step && step.kind !== 'append')
    if (canBeList && !(canBeObject && first?.kind === 'key')) return this.#list(fields, place)
    // Fields that do not fit are read by their names alone, for the schema to refuse.
    return canBeObject ? this.#object(fields, place) : this.#sent(fields, { ...place, shape: ANY })
  }

  /** Reads the fields whose names end here. */
  #values(fields: Field[], place: Place): unknown {
    const { shape, depth } = place
    const { value, steps } = fields[fields.length - 1] as Field
    // A value goes into one list, not into a list in a list.
    const canBeList = has(shape, 'array') && steps.length === depth
    if (fields.length > 1 && (canBeList || !has(shape, 'boolean'))) {
      return this.#list(fields, canBeList ? place : { ...place, shape: ANY })
    }
    if (shape === ANY || this.#options.asTyped) return value
    if (typeof value !== 'string') {
      return canBeList && !has(shape, 'file') ? this.#list(fields, place) : value
    }

    const read = readText(value, shape)
    const mayBeEmpty = shape.optional || shape.nullable
    if (read === '' && mayBeEmpty && this.#hasHiddenRules(shape) && this.#isRefused(place)) {
      return this.#blank(shape)
    }
    if (read !== undefined) return read
    if (canBeList) return this.#list(fields, place)
    // Text that must be filled in stays, so that its own rule gives the message.
    const isText = shape.variants.some((variant) => variant.type === 'string' && !variant.values)
    const isEmpty = isText ? value === '' && mayBeEmpty : isBlank(value)
    return isEmpty ? this.#blank(shape) : value
  }

  #hasHiddenRules({ variants }: Shape): boolean {
    return variants.some((variant) => variant.type === 'string' && variant.hasHiddenRules)
  }

  /** Adds the place to `doubts`, and tells whether the schema has already refused what is there. */
  #isRefused({ path, unions }: Place): boolean {
    const paths = [path, ...unions]
    for (const doubt of paths) this.doubts.add(doubt)
    return paths.some((doubt) => this.#options.refused?.has(doubt))
  }

  #blank(shape: Shape): null | false | undefined {
    if (shape.optional) return undefined
    if (shape.nullable) return null
    return shape.variants.every(({ type }) => type === 'boolean') ? false : undefined
  }

  /** What a required place is when nothing was sent for it: a browser sends no unchecked box or radio. */
  #nothing(place: Place): unknown {
    const { shape, bound } = place
    if (bound !== undefined && !isPlainObject(bound)) return bound
    if (this.#options.asTyped || (bound === undefined && shape.optional)) return bound
    if (has(shape, 'any')) {
      // Only the schema knows whether it makes something of a missing value.
      return bound ?? (shape.nullable && this.#isRefused(place) ? null : undefined)
    }
    const absent = bound ?? (shape.nullable ? null : undefined)
    if (this.#unsent.has(shape.variants)) return absent

    this.#unsent.add(shape.variants)
    let made: unknown = absent
    if (bound) made = has(shape, 'object') ? this.#object([], place) : bound
    else if (has(shape, 'boolean')) made = false
    else if (has(shape, 'array')) made = this.#list([], place)
    else if (has(shape, 'object') && !shape.nullable) made = this.#object([], place)
    this.#unsent.delete(shape.variants)
    return made
  }

  #object(fields: Field[], place: Place): Fields {
    const bound = isPlainObject(place.bound) ? place.bound : {}
    const all = groupsOf(place.shape)
    const sent = groupByKey(fields, place.depth, all.length > 0)
    const groups = chooseGroups(all, sent, bound)
    const isRequired = (key: string): boolean =>
      groups.length > 0 && groups.every(({ required }) => required.has(key))

    const object: Fields = {}
    const placeOf = (key: string): Place =>
      inside(place, key, shapeAt(groups, key), hasOwn(bound, key) ? bound[key] : undefined)
    sent.forEach((group, key) => {
      const value = this.#sent(group, placeOf(key))
      // With its key in place, a blank required field gets its own message, not "missing key".
      if (value !== undefined || isRequired(key)) object[key] = value
    })
    const required = [...(groups[0]?.required ?? [])].filter(isRequired)
    for (const key of [...Object.keys(bound), ...required]) {
      if (sent.has(key) || hasOwn(object, key) || key === '__proto__') continue
      const value = this.#nothing(placeOf(key))
      if (value !== undefined) object[key] = value
    }
    return object
  }

  #positions(fields: Field[], depth: number, isList: boolean): Positions['items'] {
    const { items, gaps } = groupByPosition(fields, depth, isList)
    this.#size += gaps
    if (this.#size > MAX_FIELDS) {
      throw new RefusedField(items[items.length - 1]?.[0]?.steps ?? [], TOO_MANY_FIELDS)
    }
    return items
  }

  #list(fields: Field[], place: Place): unknown[] {
    const lists = listsOf(place.shape)
    const items = this.#positions(fields, place.depth, lists.length > 0)
    const { length } = items
    const fixed = Math.max(0, ...lists.map(({ prefix }) => prefix.length))
    const required = this.#options.asTyped
      ? 0
      : Math.min(fixed, ...lists.map(({ minLength }) => minLength))
    const rest = either(lists.map((list) => list.items))

    const list: unknown[] = []
    const sentAt: number[] = []
    for (let position = 0; position < Math.max(length, required); position++) {
      const isFixed = position < fixed
      const shape = isFixed ? either(lists.map((one) => one.prefix[position] ?? one.items)) : rest
      const child = inside(place, position, shape)
      const group = items[position]
      // A gap among boxes is an unchecked one. Any other is a removed row.
      const isBox = shape.variants.every(({ type }) => type === 'boolean')
      const item = group
        ? this.#sent(group, child)
        : isFixed || isBox
          ? this.#nothing(child)
          : undefined
      if (item === undefined && !isFixed && this.#closes(group, child)) continue
      list.push(item)
      sentAt.push(position)
    }
    if (list.length < length) this.sentPositions.set(place.path, sentAt)
    return list
  }

  /** Whether a position with no item is taken out of its list. */
  #closes(blank: Field[] | undefined, item: Place): boolean {
    const { shape, depth } = item
    if (this.#options.asTyped || shape.optional || has(shape, 'any')) return false
    // A blank `n[1]` stays, as a field to fill in. A blank among repeated names means none chosen.
    if (blank) return !blank[0]?.steps[depth - 1]?.key
    return shape.optional === false || this.#isRefused(item)
  }
}
