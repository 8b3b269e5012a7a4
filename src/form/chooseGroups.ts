import { hasOwn } from '../errors/hasOwn.js'
import type { Field } from './fields.js'
import { isBlank, readText } from './readText.js'
import { has, type Group, type Shape } from './Shape.js'

type Fields = Record<string, unknown>

/** The values that a literal or an enum allows. Any other shape is no tag. */
function tagValues(shape: Shape | undefined): unknown[] | undefined {
  const lists = shape?.variants.map((variant) => ('values' in variant ? variant.values : undefined))
  return lists?.every((values) => values) ? lists.flat() : undefined
}

function fitsTag(shape: Shape | undefined, sent: Field[] | undefined, bound: unknown): boolean {
  const values = tagValues(shape)
  if (!shape || !values) return true
  const text = sent?.[sent.length - 1]?.value
  if (typeof text === 'string') {
    if (values.includes(readText(text, shape))) return true
    if (!isBlank(text)) return false
  } else if (bound !== undefined) {
    return bound === null ? shape.nullable : values.includes(bound)
  }
  return !!shape.optional || shape.nullable || values.includes(false)
}

/** A box, a list or a group of them sends nothing when it is empty, and nothing is read as `null`. */
function maySendNothing(shape: Shape | undefined): boolean {
  return (
    !!shape &&
    (shape.nullable || has(shape, 'boolean') || has(shape, 'array') || has(shape, 'object'))
  )
}

/** The members of a union of objects that a form can mean: by their tags, then by their keys. */
export function chooseGroups(groups: Group[], sent: Map<string, Field[]>, bound: Fields): Group[] {
  if (groups.length < 2) return groups
  let chosen = groups
  const prefer = (test: (group: Group) => boolean): void => {
    const passed = chosen.filter(test)
    if (passed.length) chosen = passed
  }
  const boundAt = (key: string): unknown => (hasOwn(bound, key) ? bound[key] : undefined)
  const isGiven = (key: string): boolean => sent.has(key) || boundAt(key) !== undefined

  // A tag that every member has goes first, so that a wrong value in another enum cannot outvote it.
  const keys = [...new Set(groups.flatMap(({ properties }) => [...properties.keys()]))]
  const shared = keys.filter((key) => groups.every((group) => tagValues(group.properties.get(key))))
  for (const key of [...shared, ...keys]) {
    prefer(({ properties }) => fitsTag(properties.get(key), sent.get(key), boundAt(key)))
  }
  prefer(({ required, properties }) =>
    [...required].every((key) => isGiven(key) || maySendNothing(properties.get(key))),
  )
  prefer(({ required }) => [...required].every(isGiven))
  return chosen
}
