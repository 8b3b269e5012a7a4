import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import fc from 'fast-check'
import { ok } from 'result-query/result'
import { defineAction } from 'result-query/server'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { formOf } from '../action/forms'
import { withoutConverter } from './withoutConverter'

// A kind of field is its schema in each library, and `sample`: an arbitrary value together with a
// function that writes it as a browser would, under a name.
const control = (schemas, values, write) => ({
  ...schemas,
  sample: values.map((value) => ({ value, write: (name) => [[name, write(value)]] })),
})
const day = fc.integer({ min: -20_000, max: 40_000 }).map((days) => new Date(days * 86_400_000))
const numbers = fc.oneof(fc.integer(), fc.double({ min: -1e15, max: 1e15, noNaN: true }))

const FILLED = [
  control(
    { z: z.number(), v: v.number(), ark: type('number') },
    numbers.map((n) => n + 0),
    String,
  ),
  control({ z: z.bigint(), v: v.bigint(), ark: type('bigint') }, fc.bigInt(), String),
  control({ z: z.date(), v: v.date(), ark: type('Date') }, day, (date) =>
    date.toISOString().slice(0, 10),
  ),
  control(
    { z: z.date(), v: v.date(), ark: type('Date') },
    fc.date({ noInvalidDate: true }),
    (date) => date.toISOString(),
  ),
  control(
    { z: z.enum(['1', 'on']), v: v.picklist(['1', 'on']), ark: type("'1' | 'on'") },
    fc.constantFrom('1', 'on'),
    String,
  ),
]
const TEXT = control(
  { z: z.string(), v: v.string(), ark: type('string') },
  fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('', ' ', '3', 'on', '2026-12-21')),
  String,
)
const BOX = {
  z: z.boolean(),
  v: v.boolean(),
  ark: type('boolean'),
  sample: fc.tuple(fc.boolean(), fc.boolean()).map(([value, hidden]) => ({
    value,
    write: (name) => [...(hidden ? [[name, 'off']] : []), ...(value ? [[name, 'on']] : [])],
  })),
}

const orBlank = (kind, value) =>
  fc.oneof(kind.sample, fc.constant({ value, write: (name) => [[name, '']] }))
const optional = (kind) => ({
  z: kind.z.optional(),
  v: v.optional(kind.v),
  ark: kind.ark.optional(),
  sample: orBlank(kind, undefined),
})
const nullable = (kind) => ({
  z: kind.z.nullable(),
  v: v.nullable(kind.v),
  ark: kind.ark.or('null'),
  sample: orBlank(kind, null),
})

const listOf = (kind, namers) => ({
  z: z.array(kind.z),
  v: v.array(kind.v),
  ark: kind.ark.array(),
  sample: fc
    .tuple(fc.array(kind.sample, { maxLength: 3 }), fc.constantFrom(...namers))
    .map(([items, nameOf]) => ({
      value: items.map(({ value }) => value),
      write: (name) => items.flatMap((item, at) => item.write(nameOf(name, at))),
    })),
})
const choices = (kind) => listOf(kind, [(name) => name, (name) => `${name}[]`])
const rows = (kind) =>
  listOf(kind, [(name, at) => `${name}.${at}`, (name, at) => `${name}[${at * 2 + 1}]`])

const mapValues = (object, fn) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, fn(value)]))
const joined = (nameOf) => (samples) => ({
  value: mapValues(samples, ({ value }) => value),
  write: (name) => Object.entries(samples).flatMap(([key, { write }]) => write(nameOf(name, key))),
})
const objectOf = (kinds) => ({
  z: z.object(mapValues(kinds, (kind) => kind.z)),
  v: v.object(mapValues(kinds, (kind) => kind.v)),
  ark: type(mapValues(kinds, (kind) => kind.ark)),
  sample: fc
    .record(mapValues(kinds, (kind) => kind.sample))
    .map(joined((name, key) => (name ? `${name}.${key}` : key))),
})
const recordOf = (kind) => ({
  z: z.record(z.string(), kind.z),
  v: v.record(v.string(), kind.v),
  ark: type({ '[string]': kind.ark }),
  sample: fc
    .dictionary(fc.nat().map(String), kind.sample, { maxKeys: 3 })
    .map(joined((name, key) => `${name}[${key}]`)),
})
const tag = (name) =>
  control(
    { z: z.literal(name), v: v.literal(name), ark: type.unit(name) },
    fc.constant(name),
    String,
  )
function taggedOf([first, second]) {
  const members = [objectOf({ tag: tag('x'), a: first }), objectOf({ tag: tag('y'), a: second })]
  return {
    z: z.discriminatedUnion(
      'tag',
      members.map((member) => member.z),
    ),
    v: v.variant(
      'tag',
      members.map((member) => member.v),
    ),
    ark: members[0].ark.or(members[1].ark),
    sample: fc.oneof(...members.map((member) => member.sample)),
  }
}

const filled = fc.constantFrom(...FILLED)
const single = fc.constantFrom(...FILLED, TEXT)
const { object } = fc.letrec((tie) => ({
  field: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      single,
      fc.constant(BOX),
      filled.map(optional),
      filled.map(nullable),
      single.map(choices),
      single.map(recordOf),
    ),
    tie('object'),
    // A row needs one control that is always sent, or the form does not show that it is there.
    fc
      .record({ id: single, a: tie('field') })
      .map(objectOf)
      .map(rows),
    fc.tuple(tie('field'), tie('field')).map(taggedOf),
  ),
  object: fc.record({ a: tie('field'), b: tie('field') }).map(objectOf),
}))
const forms = object.chain((kind) =>
  kind.sample.map(({ value, write }) => ({
    kind,
    value,
    entries: write(''),
    [fc.toStringMethod]: () => fc.stringify(write('')),
  })),
)

test.each([
  ['Zod', (kind) => kind.z],
  ['Zod without its converter', (kind) => withoutConverter(kind.z)],
  ['Valibot', (kind) => kind.v],
  ['Valibot with its converter', (kind) => toStandardJsonSchema(kind.v)],
  ['ArkType', (kind) => kind.ark],
])('%s reads back any typed values that a browser sends', async (_, schemaOf) => {
  await fc.assert(
    fc.asyncProperty(forms, async ({ kind, value, entries }) => {
      const action = defineAction({ input: schemaOf(kind), handler: ok })
      expect(await action(formOf(entries))).toEqual(ok(value))
    }),
    { seed: 20_261_221, numRuns: 300, endOnFailure: true },
  )
})
