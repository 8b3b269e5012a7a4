import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { scope, type } from 'arktype'
import { ok } from 'result-query/result'
import { defineAction } from 'result-query/server'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z as zod4 } from 'zod'
import { z as zod3 } from 'zod3'
import { form, formOf } from '../action/forms'
import { withoutConverter } from './withoutConverter'

const ABSENT = Symbol('absent')
class Refused {
  constructor(...paths) {
    this.paths = paths
  }
}
const refused = (...paths) => new Refused(...paths)

/** Zod 3, with its own spelling of what the table writes as in Zod 4. */
const ZOD_3 = {
  ...zod3,
  email: () => zod3.string().email(),
  url: () => zod3.string().url(),
  int: () => zod3.number().int(),
  file: () => zod3.instanceof(File),
  literal: (value) =>
    Array.isArray(value) ? zod3.union(value.map((one) => zod3.literal(one))) : zod3.literal(value),
}

function zodTree(z) {
  const node = z.object({
    n: z.number(),
    get kids() {
      return z.array(z === zod4 ? node : z.lazy(() => node))
    },
  })
  return node
}
const valibotNode = v.object({ n: v.number(), kids: v.array(v.lazy(() => valibotNode)) })
const isPhone = (text) => text.startsWith('+')

/** The field `a` in Zod, Valibot and ArkType, then what is sent and what the handler gets. */
const fieldsWith = (z) => ({
  number: [
    [z.number(), v.number(), 'number'],
    ['a=3', 3],
    ['a= 1.5 ', 1.5],
    ['a=1e3', 1000],
    ['a=-.5', -0.5],
    ['a=007', 7],
    ['a=0.0', 0],
    ['a=1e21', 1e21],
    ['a=9007199254740991', 2 ** 53 - 1],
    ...['1,5', '0x10', '9007199254740993', '9007199254740993e0', '1e999', '1e-999', 'Infinity']
      .concat('1 000', '1_000', '-', '', ' ', '1&a=2')
      .map((text) => [`a=${text}`, refused('a')]),
    ['', refused('a')],
  ],
  bigint: [
    [z.bigint(), v.bigint(), 'bigint'],
    ['a= -9007199254740993 ', -9007199254740993n],
    ['a=1e3', 1000n],
    ...['1.5', '1.00000000000000001', '0x10', ''].map((text) => [`a=${text}`, refused('a')]),
  ],
  boolean: [
    [z.boolean(), v.boolean(), 'boolean'],
    ...['a=on', 'a=true', 'a=True', 'a=1', 'a=off&a=on', 'a=&a=on'].map((sent) => [sent, true]),
    ...['a=off', 'a=false', 'a=0', 'a=on&a=0', 'a=', ''].map((sent) => [sent, false]),
    ['a=maybe', refused('a')],
  ],
  'a box that must be checked': [
    [z.literal(true), v.literal(true), 'true'],
    ['a=on', true],
    ['', refused('a')],
  ],
  date: [
    [z.date(), v.date(), 'Date'],
    ['a=2026-12-21', new Date('2026-12-21T00:00:00Z')],
    ['a=2028-02-29T10:30Z', new Date('2028-02-29T10:30:00Z')],
    ['a=2026-12-21T00:30:15.5%2B02:00', new Date('2026-12-20T22:30:15.500Z')],
    ...[
      '2026-12-21T10:30',
      '2026-02-30',
      '2026-13-01',
      '2026-12-21T25:00Z',
      '01/02/2026',
      '1',
      '',
    ].map((text) => [`a=${text}`, refused('a')]),
  ],
  text: [
    [z.string(), v.string(), 'string'],
    ['a=', ''],
    ['a= 3 ', ' 3 '],
  ],
  'text or a number': [
    [z.union([z.number(), z.string()]), v.union([v.number(), v.string()]), 'number | string'],
    ['a=3', '3'],
    ['a=', ''],
  ],
  'a word or a number': [
    [
      z.union([z.literal('all'), z.int()]),
      v.union([v.literal('all'), v.number()]),
      "'all' | number",
    ],
    ['a=all', 'all'],
    ['a=3', 3],
  ],
  'an enum of numbers': [
    [z.literal([1, 2]), v.picklist([1, 2]), '1 | 2'],
    ['a=2', 2],
    ['a=3', refused('a')],
  ],
  'optional number': [
    [z.number().optional(), v.optional(v.number()), 'number?'],
    ['a=', ABSENT],
    ['a= ', ABSENT],
    ['a=0', 0],
  ],
  'optional boolean': [
    [z.boolean().optional(), v.optional(v.boolean()), 'boolean?'],
    ['a=', ABSENT],
    ['', ABSENT],
  ],
  'optional date': [
    [z.date().optional(), v.optional(v.date()), 'Date?'],
    ['a=', ABSENT],
  ],
  'optional enum': [
    [z.enum(['x', 'y']).optional(), v.optional(v.picklist(['x', 'y'])), "('x' | 'y')?"],
    ['a=', ABSENT],
    ['a=x', 'x'],
  ],
  'optional text': [
    [z.string().optional(), v.optional(v.string()), 'string?'],
    ['a=', ''],
  ],
  'optional address': [
    [z.email().optional(), v.optional(v.pipe(v.string(), v.email())), 'string.email?'],
    ['a=', ABSENT],
    ['a=x', refused('a')],
  ],
  'optional URL': [
    [z.url().optional(), v.optional(v.pipe(v.string(), v.url())), 'string.url?'],
    ['a=', ABSENT],
  ],
  'optional text of some length': [
    [z.string().min(2).optional(), v.optional(v.pipe(v.string(), v.minLength(2))), 'string >= 2?'],
    ['a=', ABSENT],
  ],
  'optional text with a rule of its own': [
    [
      z.string().refine(isPhone).optional(),
      v.optional(v.pipe(v.string(), v.check(isPhone))),
      type('string').narrow(isPhone).optional(),
    ],
    ['a=', ABSENT],
    ['a=1', refused('a')],
  ],
  "optional text whose rules take ''": [
    [
      z
        .string()
        .regex(/^\d*$/)
        .refine(() => true)
        .optional(),
      v.optional(
        v.pipe(
          v.string(),
          v.regex(/^\d*$/),
          v.check(() => true),
        ),
      ),
      type(/^\d*$/)
        .narrow(() => true)
        .optional(),
    ],
    ['a=', ''],
  ],
  'a default': [
    [z.number().default(5), v.optional(v.number(), 5), 'number = 5'],
    ['a=', 5],
    ['a=1', 1],
  ],
  'nullable number': [
    [z.number().nullable(), v.nullable(v.number()), 'number | null'],
    ['a=', null],
    ['a=2', 2],
    ['', null],
  ],
  'nullable radios': [
    [z.enum(['s', 'm']).nullable(), v.nullable(v.picklist(['s', 'm'])), "'s' | 'm' | null"],
    ['', null],
    ['a=s', 's'],
  ],
  'nullable text': [
    [z.string().nullable(), v.nullable(v.string()), 'string | null'],
    ['', null],
    ['a=', ''],
  ],
  'nullable file': [
    [z.file().nullable(), v.nullable(v.file()), 'File | null'],
    ['', null],
  ],
  'nullable box': [
    [z.boolean().nullable(), v.nullable(v.boolean()), 'boolean | null'],
    ['', false],
  ],
  'nullable group': [
    [
      z.object({ n: z.number() }).nullable(),
      v.nullable(v.object({ n: v.number() })),
      type({ n: 'number' }).or('null'),
    ],
    ['', null],
    ['a.n=1', { n: 1 }],
  ],
  'a nullable field in one member of a union': [
    [
      z.union([z.object({ n: z.number() }), z.object({ due: z.date().nullable() })]),
      v.union([v.object({ n: v.number() }), v.object({ due: v.nullable(v.date()) })]),
      type({ n: 'number' }).or({ due: 'Date | null' }),
    ],
    ['', { due: null }],
  ],
  'fields that were made required': [
    [
      z.object({ n: z.number().optional(), on: z.boolean().optional() }).required(),
      v.required(v.object({ n: v.optional(v.number()), on: v.optional(v.boolean()) })),
      type({ 'n?': 'number', 'on?': 'boolean' }).required(),
    ],
    ['a.n=20', { n: 20, on: false }],
    ['a.n=', refused('a.n')],
  ],
  'fields that were made optional': [
    [
      z.object({ n: z.number(), on: z.boolean() }).partial(),
      v.partial(v.object({ n: v.number(), on: v.boolean() })),
      type({ n: 'number', on: 'boolean' }).partial(),
    ],
    ['a.n=', {}],
  ],
  'a number that is changed afterwards': [
    [
      z.number().transform((n) => n * 2),
      v.pipe(
        v.number(),
        v.transform((n) => n * 2),
      ),
      type('number').pipe((n) => n * 2),
    ],
    ['a=2', 4],
  ],
  'text that the schema converts': [
    [
      z.string().transform(Number).pipe(z.number()),
      v.pipe(v.string(), v.transform(Number), v.number()),
      'string.numeric.parse',
    ],
    ['a=2', 2],
  ],
  'an address or a number': [
    [
      z.union([z.email(), z.number()]),
      v.union([v.pipe(v.string(), v.email()), v.number()]),
      'string.email | number',
    ],
    ['a=2', 2],
    ['a=kim@example.com', 'kim@example.com'],
  ],
  'an object with other keys': [
    [
      z.object({ n: z.number() }).catchall(z.number()),
      v.objectWithRest({ n: v.number() }, v.number()),
      type({ n: 'number', '[string]': 'number' }),
    ],
    ['a.n=1&a.m=2', { n: 1, m: 2 }],
  ],
  'a tuple with a rest': [
    [
      z.tuple([z.string()]).rest(z.number()),
      v.tupleWithRest([v.string()], v.number()),
      type(['string', '...', 'number[]']),
    ],
    ['a=1&a=2&a=3', ['1', 2, 3]],
  ],
  'nullable date': [
    [z.date().nullable(), v.nullable(v.date()), 'Date | null'],
    ['a=', null],
  ],
  'nullable address': [
    [z.email().nullable(), v.nullable(v.pipe(v.string(), v.email())), 'string.email | null'],
    ['a=', null],
  ],
  'nullish number': [
    [z.number().nullish(), v.nullish(v.number()), '(number | null)?'],
    ['a=', ABSENT],
  ],
  'list of text': [
    [z.array(z.string()), v.array(v.string()), 'string[]'],
    ['a=x', ['x']],
    ['a=x&a=', ['x', '']],
    ['a[]=x', ['x']],
    ['a[0]=x&a[2]=y', ['x', 'y']],
    ['', []],
  ],
  'optional list': [
    [z.array(z.string()).optional(), v.optional(v.array(v.string())), 'string[]?'],
    ['', ABSENT],
  ],
  'list of numbers': [
    [z.array(z.number()), v.array(v.number()), 'number[]'],
    ['a=1', [1]],
    ['a=&a=1&a=2', [1, 2]],
    ['a=', []],
    ['a[0]=1&a[1]=', refused('a.1')],
  ],
  'list of boxes': [
    [z.array(z.boolean()), v.array(v.boolean()), 'boolean[]'],
    ['a[0]=on&a[2]=on', [true, false, true]],
    ['a=on&a=off', [true, false]],
  ],
  'list whose items may be absent': [
    [z.array(z.string().optional()), v.array(v.optional(v.string())), '(string | undefined)[]'],
    ['a[0]=x&a[2]=y', ['x', undefined, 'y']],
  ],
  tuple: [
    [
      z.tuple([z.boolean(), z.number(), z.boolean()]),
      v.tuple([v.boolean(), v.number(), v.boolean()]),
      type(['boolean', 'number', 'boolean']),
    ],
    ['a[1]=2', [false, 2, false]],
    ['a=on&a=2&a=on', [true, 2, true]],
  ],
  'list of objects': [
    [
      z.array(z.object({ n: z.number(), on: z.boolean() })),
      v.array(v.object({ n: v.number(), on: v.boolean() })),
      type({ n: 'number', on: 'boolean' }).array(),
    ],
    ['a.0.n=1', [{ n: 1, on: false }]],
    [
      'a[10].n=2&a.9.n=1&a[9].on=on',
      [
        { n: 1, on: true },
        { n: 2, on: false },
      ],
    ],
    ['a[1].n=1&a[4].n=x', refused('a.4.n')],
    ['a.3.n=', refused('a.3.n')],
    ['a.first.n=1', refused('a')],
  ],
  record: [
    [z.record(z.string(), z.number()), v.record(v.string(), v.number()), 'Record<string, number>'],
    ['a[48213]=1&a.12=2&a[x]=3', { 48213: 1, 12: 2, x: 3 }],
    ['a[007]=1&a[99999999999999999999]=2', { '007': 1, '99999999999999999999': 2 }],
    ['a[1]=&a[2]=2', { 2: 2 }],
    ['a[__proto__]=1', {}],
    ['a[48213]=x', refused('a.48213')],
  ],
  'group of boxes': [
    [z.object({ on: z.boolean() }), v.object({ on: v.boolean() }), type({ on: 'boolean' })],
    ['', { on: false }],
  ],
  intersection: [
    [
      z.object({ n: z.number() }).and(z.object({ on: z.boolean() }).describe('More')),
      v.intersect([v.object({ n: v.number() }), v.object({ on: v.boolean() })]),
      type({ n: 'number' }).and({ on: 'boolean' }),
    ],
    ['a.n=1', { n: 1, on: false }],
  ],
  'tagged union': [
    [
      z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('note'), value: z.string() }),
        z.object({ kind: z.literal('sum'), value: z.number(), paid: z.boolean() }),
      ]),
      v.variant('kind', [
        v.object({ kind: v.literal('note'), value: v.string() }),
        v.object({ kind: v.literal('sum'), value: v.number(), paid: v.boolean() }),
      ]),
      type({ kind: "'note'", value: 'string' }).or({
        kind: "'sum'",
        value: 'number',
        paid: 'boolean',
      }),
    ],
    ['a.value=3&a.kind=note', { kind: 'note', value: '3' }],
    ['a.value=3&a.kind=sum', { kind: 'sum', value: 3, paid: false }],
    ['a.kind=sum', refused('a.value')],
    ['a.kind=other&a.value=3', refused('a.kind')],
  ],
  'union tagged by a box': [
    [
      z.discriminatedUnion('gift', [
        z.object({ gift: z.literal(true), count: z.number() }),
        z.object({ gift: z.literal(false) }),
      ]),
      v.variant('gift', [
        v.object({ gift: v.literal(true), count: v.number() }),
        v.object({ gift: v.literal(false) }),
      ]),
      type({ gift: 'true', count: 'number' }).or({ gift: 'false' }),
    ],
    ['a.gift=on&a.count=2', { gift: true, count: 2 }],
    ['', { gift: false }],
  ],
  'union without a tag': [
    [
      z.union([z.object({ n: z.number() }), z.object({ on: z.boolean() })]),
      v.union([v.object({ n: v.number() }), v.object({ on: v.boolean() })]),
      type({ n: 'number' }).or({ on: 'boolean' }),
    ],
    ['a.n=1', { n: 1 }],
    ['a.on=on', { on: true }],
  ],
  tree: [
    [zodTree(z), valibotNode, scope({ node: { n: 'number', kids: 'node[]' } }).export().node],
    [
      'a.n=1&a.kids[1].n=2&a.kids[1].kids[3].n=3',
      { n: 1, kids: [{ n: 2, kids: [{ n: 3, kids: [] }] }] },
    ],
    ['a.n=1&a.kids[1].n=2&a.kids[1].kids[3].n=x', refused('a.kids.1.kids.3.n')],
  ],
})

const LIBRARIES = [
  ['Zod 3', ([a]) => zod3.object({ a }), ZOD_3],
  ['Zod 4', ([a]) => zod4.object({ a }), zod4],
  ['Zod 4 without its converter', ([a]) => withoutConverter(zod4.object({ a })), zod4],
  ['Valibot', ([, a]) => v.object({ a }), zod4],
  ['Valibot with its converter', ([, a]) => toStandardJsonSchema(v.object({ a })), zod4],
  ['ArkType', ([, , a]) => type({ a }), zod4],
]

describe.each(LIBRARIES)('%s', (_, schemaOf, z) => {
  const FIELDS = fieldsWith(z)

  describe.each(Object.entries(FIELDS))('%s', (_, [schemas, ...cases]) => {
    test.each(cases)('%j is read as %o', async (query, expected) => {
      const action = defineAction({ input: schemaOf(schemas), handler: ok })
      for (const sent of [form(query), new URLSearchParams(query)]) {
        const { data, error } = await action(sent)
        const read = error ? refused(...new Set(error.issues.map(({ path }) => path))) : data
        expect(read).toStrictEqual(
          expected instanceof Refused ? expected : expected === ABSENT ? {} : { a: expected },
        )
      }
    })
  })

  test('a typed call is never converted', async () => {
    const action = defineAction({ input: schemaOf(FIELDS.number[0]), handler: ok })
    expect(await action({ a: 3 })).toEqual(ok({ a: 3 }))
    expect((await action({ a: '3' })).error.type).toBe('Validation')
  })

  test('one file is a list of one, and an untouched input an empty list', async () => {
    const input = schemaOf([z.array(z.file()), v.array(v.file()), 'File[]'])
    const action = defineAction({ input, handler: ok })
    const file = new File(['png'], 'cover.png')
    expect((await action(formOf([['a', file]]))).data.a.map(({ name }) => name)).toEqual([
      'cover.png',
    ])
    expect(await action(formOf([['a', new File([], '')]]))).toEqual(ok({ a: [] }))
  })
})
