import { MAX_FIELDS, RefusedField, type Field } from './fields.js'

export interface Positions {
  /** The fields of each position, with a hole where it has none. */
  items: (Field[] | undefined)[]
  gaps: number
}

const MAX_INDEX = MAX_FIELDS - 1
const CLASH = 'This field is sent both as a value and as a group of fields'

/** Groups the fields of an object by their step at `depth`. Only a record takes `[12]` as a key. */
export function groupByKey(
  fields: Field[],
  depth: number,
  isRecord: boolean,
): Map<string, Field[]> {
  const groups = new Map<string, Field[]>()
  for (const field of fields) {
    const step = field.steps[depth]
    if (!step || !(step.kind === 'key' || (isRecord && step.kind === 'index'))) {
      throw new RefusedField(field.steps, CLASH)
    }
    const group = groups.get(step.key)
    if (group) group.push(field)
    else groups.set(step.key, [field])
  }
  return groups
}

/**
 * Groups the fields of a list by position. A repeated name and `[]` take the next one. `.0` is an
 * index only where a schema asks for a list.
 */
export function groupByPosition(fields: Field[], depth: number, isList: boolean): Positions {
  const items: Positions['items'] = []
  let filled = 0
  for (const [count, field] of fields.entries()) {
    const step = field.steps[depth]
    let position = items.length
    if (step && step.kind !== 'append') {
      const followsOneValue = count === 1 && !fields[0]?.steps[depth]
      if (followsOneValue || (step.kind === 'key' && !isList)) {
        throw new RefusedField(field.steps, CLASH)
      }
      position = Number(step.key)
      if (position > MAX_INDEX) {
        throw new RefusedField(field.steps, `An index may be at most ${MAX_INDEX}`)
      }
    }
    const group = items[position]
    if (group) group.push(field)
    else {
      items[position] = [field]
      filled++
    }
  }
  return { items, gaps: items.length - filled }
}
