import { coerceFormValue } from '@conform-to/zod/v4/future'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { err, fieldErrors, ok, validate } from 'result-query/result'
import { defineAction } from 'result-query/server'
import { unwrapErr, unwrapOk } from 'result-query/testing'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { zfd } from 'zod-form-data'
import { form, formOf } from '../action/forms'
import { withoutConverter } from './withoutConverter'

const submit = (input, sent) =>
  defineAction({ input, handler: ok })(typeof sent === 'string' ? form(sent) : sent)
const read = async (a, query) => (await unwrapOk(submit(z.object({ a }), query))).a

/** A schema that takes anything, and describes itself with `input`. */
const described = (input) => ({
  '~standard': { vendor: 'other', validate: (value) => ({ value }), jsonSchema: { input } },
})

test.each([
  [z.coerce.number().optional(), 'a=', undefined],
  [z.coerce.number().nullable(), 'a=', null],
  [z.coerce.number(), 'a=0x10', 16],
  [z.coerce.boolean(), 'a=false', false],
  [z.coerce.boolean(), 'a=yes', true],
  [z.coerce.boolean(), 'a=no', true],
  [z.coerce.boolean(), 'a=', false],
  [z.coerce.date().optional(), 'a=', undefined],
  [z.coerce.bigint().optional(), 'a=', undefined],
  [z.number().catch(-1), 'a=3', 3],
  [z.number().catch(-1), 'a=', -1],
  [z.bigint().catch(0n), 'a=3', 3n],
  [z.bigint().meta({ examples: [1n] }), 'a=3', 3n],
  [z.boolean().catch(true), '', true],
  [z.boolean().default(true), '', true],
  [z.boolean().optional().nonoptional(), '', false],
  [z.number().transform((n) => n * 2), 'a=2', 4],
  [z.literal(2n), 'a=2', 2n],
  [z.union([z.number(), z.undefined()]), 'a=', undefined],
  [z.number().meta({ id: 'a/b' }).optional(), 'a=1', 1],
  [z.string().trim().pipe(z.email()).optional(), 'a=', undefined],
  [
    z
      .string()
      .refine(async (text) => text !== '')
      .optional(),
    'a=',
    undefined,
  ],
  [z.email().or(z.literal('')).optional(), 'a=', ''],
  [z.union([z.string(), z.array(z.string())]), 'a=x', 'x'],
  [z.union([z.array(z.number()), z.record(z.string(), z.number())]), 'a[0]=1', [1]],
  [z.union([z.array(z.number()), z.record(z.string(), z.number())]), 'a.0=1', { 0: 1 }],
  [z.record(z.enum(['x', 'y']), z.boolean()), 'a.x=on', { x: true, y: false }],
  [z.looseObject({ n: z.number() }), 'a.n=1&a.m[1]=1', { n: 1, m: [undefined, '1'] }],
  [z.array(z.unknown()), 'a[1]=1', [undefined, '1']],
  [z.array(z.string().default('-')), 'a[1]=x', ['-', 'x']],
  [z.array(z.array(z.number())), 'a[0]=1&a[1]=2&a[1]=3', [[1], [2, 3]]],
])('Zod: case %#', async (schema, query, value) => {
  expect(await read(schema, query)).toStrictEqual(value)
  const input = withoutConverter(z.object({ a: schema }))
  expect((await unwrapOk(submit(input, query))).a).toStrictEqual(value)
})

test('a loose record reads only the keys that fit its pattern', async () => {
  const record = z.looseRecord(z.string().regex(/^n/), z.number())
  expect(await read(record, 'a.n=1&a.m=1')).toStrictEqual({ n: 1, m: '1' })
})

test('a required number that is blank is refused, not 0', async () => {
  expect((await submit(z.object({ a: z.coerce.number() }), 'a=')).ok).toBe(false)
})

test('a blank required field gets its own message', async () => {
  const input = v.object({ a: v.number('Enter a number'), b: v.pipe(v.string(), v.email('No')) })
  expect(fieldErrors(await unwrapErr(submit(toStandardJsonSchema(input), 'a=&b=')))).toEqual({
    a: ['Enter a number'],
    b: ['No'],
  })
})

test('a rule about the whole form still sees a blank that its field takes', async () => {
  const input = z
    .object({ reason: z.string().optional() })
    .refine(({ reason }) => reason !== '', { path: ['reason'] })
  expect((await submit(input, 'reason=')).ok).toBe(false)
})

test('a form is validated twice only if a refinement refuses a blank', async () => {
  const rule = vi.fn((text) => text !== '')
  const mail = z.email().optional()
  const input = z.object({
    a: z.string().refine(rule).optional(),
    b: z.string().refine(rule),
    mail,
  })
  await submit(input, 'a=1&b=2&mail=')
  await submit(input, 'a=&b=3')
  expect(rule.mock.calls.flat()).toEqual(['1', '2', '', '3', '3'])
})

test('a row with only unchecked boxes needs a hidden id to be seen', async () => {
  const rows = z.array(z.object({ id: z.number().optional(), done: z.boolean() }))
  expect(await read(rows, 'a.1.done=on')).toEqual([{ done: true }])
  expect(await read(rows, 'a.0.id=7&a.1.done=on')).toEqual([{ id: 7, done: false }, { done: true }])
})

describe('a schema that reads text itself gets the text', () => {
  test.each([
    [z.preprocess((text) => Number(text.replace(',', '.')), z.number()), 'a=1.5', 1.5],
    [
      z
        .preprocess((text) => text === 'on', z.boolean())
        .describe('Box')
        .optional(),
      'a=on',
      true,
    ],
    [z.preprocess((text) => text.split(','), z.array(z.string())), 'a=x,y', ['x', 'y']],
    [z.array(z.preprocess((text) => text.length, z.number())), 'a=100', [3]],
    [z.stringbool(), 'a=yes', true],
    [z.literal('on').optional(), 'a=on', 'on'],
    [z.string().transform(Number), 'a=', 0],
    [z.json(), 'a=1', '1'],
  ])('Zod: case %#', async (schema, query, value) => {
    expect(await read(schema, query)).toStrictEqual(value)
  })

  const query = 'n=3&box=on&tags=a&note='
  const output = ok({ n: 3, box: true, tags: ['a'] })
  const fields = {
    n: zfd.numeric(),
    box: zfd.checkbox(),
    tags: zfd.repeatable(),
    note: zfd.text(z.string().optional()),
  }

  test.each([zfd.formData(fields), z.object(fields)])('zod-form-data (%#)', async (input) => {
    expect(await submit(input, query)).toEqual(output)
  })

  test('Conform', async () => {
    const input = z.object({
      n: z.number(),
      box: z.boolean(),
      tags: z.array(z.string()),
      note: z.string().optional(),
    })
    expect(await submit(coerceFormValue(input), query)).toEqual(output)
    expect((await submit(coerceFormValue(input), 'n=3&box=1')).ok).toBe(false)
  })
})

describe('a schema that gives no shape gets the text, with one warning', () => {
  const growing = () => z.object({ a: z.string(), next: z.lazy(() => growing()).optional() })

  test.each([
    ['an unknown library', { '~standard': { vendor: 'other', validate: (value) => ({ value }) } }],
    ['a schema that grows without end', growing()],
    ['a conversion that throws', described(() => JSON.parse('{'))],
    ['a conversion that gives nonsense', described(() => ({ anyOf: 7 }))],
    ['a reference to elsewhere', described(() => ({ $ref: 'other.json' }))],
    [
      'unions without end',
      described(() => ({ allOf: Array(64).fill({ anyOf: [{ type: 'object' }, {}] }) })),
    ],
  ])('%s', async (_, input) => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    await submit(input, { a: '3' })
    expect(warn).not.toHaveBeenCalled()
    expect(await submit(input, 'a=3')).toEqual(ok({ a: '3' }))
    await submit(input, 'a=4')
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('cannot read the shape'))
  })
})

test('a reference to itself ends', async () => {
  expect(
    await submit(
      described(() => ({ $ref: '#' })),
      'a=3',
    ),
  ).toEqual(ok({ a: '3' }))
})

test("another library's shape is used, and is worked out once, for forms only", async () => {
  const convert = vi.fn(() => ({
    type: 'object',
    properties: { a: { type: ['integer', 'null'] } },
  }))
  const input = described(convert)
  await submit(input, { a: 1 })
  expect(convert).not.toHaveBeenCalled()
  expect([await submit(input, 'a=3'), await submit(input, 'a=4')]).toEqual([
    ok({ a: 3 }),
    ok({ a: 4 }),
  ])
  expect(convert).toHaveBeenCalledOnce()
})

describe('recursion ends', () => {
  const endless = z.object({
    get left() {
      return endless
    },
    get right() {
      return endless
    },
  })
  const lists = z.lazy(() => z.array(lists))

  test.each([
    [endless, ''],
    [z.object({ a: lists }), 'a=1'],
  ])('in a schema that no form can satisfy (%#)', async (input, query) => {
    expect((await submit(input, query)).error.type).toBe('Validation')
  })
})

describe('the limits hold for a shaped form', () => {
  const rows = z.array(z.object({ n: z.number() }))
  const input = z.object({ a: rows, b: rows, qty: z.record(z.string(), z.number()) })

  test.each([
    ['a.10000.n=1', 'An index may be at most 9999'],
    ['a[999999999].n=1', 'An index may be at most 9999'],
    ['a.6000.n=1&b.6000.n=1', 'A form may have at most 10000 fields'],
    [`qty${'.a'.repeat(32)}=1`, 'A field may nest at most 32 levels deep'],
    ['qty=1&qty.a=1', 'This field is sent both as a value and as a group of fields'],
    ['a.0.n=1&a.0.n.x=1', 'This field is sent both as a value and as a group of fields'],
  ])('%s is refused', async (query, message) => {
    expect((await submit(input, query)).error.issues).toMatchObject([{ message }])
  })

  test('10,000 keys of a record are read, and one more is refused', async () => {
    const keys = (length) => formOf(Array.from({ length }, (_, at) => [`qty[${at * 1000}]`, '1']))
    expect(Object.keys((await submit(input, keys(10_000))).data.qty)).toHaveLength(10_000)
    expect((await submit(input, keys(10_001))).error.message).toContain('at most 10000 fields')
  })

  test('__proto__ is dropped', async () => {
    const sent = 'a.0.__proto__.n=1&qty[__proto__]=1&__proto__.n=1'
    expect(await submit(input, sent)).toStrictEqual(ok({ a: [], b: [], qty: {} }))
    expect({}).not.toHaveProperty('n')
  })
})

describe('a refused form with removed rows', () => {
  const input = z.object({
    rows: z.array(z.object({ n: z.number() })),
    qty: z.record(z.string(), z.number()),
    box: z.boolean(),
    due: z.date().optional(),
    tags: z.array(z.string()),
  })

  test('keeps its values as typed, each at the path of its issue', async () => {
    const keepValues = ['rows', 'qty', 'box', 'due', 'tags']
    const action = defineAction({ input, keepValues, handler: ok })
    const result = await action(
      form('rows.0.n= 1&rows.2.n=x&qty[48213]=07&box=off&box=on&due=&tags=a'),
    )
    expect(result.error.message).toMatch(/^rows\.2\.n: /)
    expect(result.values).toStrictEqual({
      rows: [{ n: ' 1' }, undefined, { n: 'x' }],
      qty: { 48213: '07' },
      box: 'on',
      due: '',
      tags: 'a',
    })
  })

  test("gives the handler's own issues the names that were sent", async () => {
    const stricter = z.object({ rows: z.array(z.object({ n: z.number().max(1) })) })
    const issues = [{ path: 'rows.1.n', message: 'Sold out' }]
    const refuse = (handler) =>
      unwrapErr(defineAction({ input, handler })(form('rows.0.n=1&rows.5.n=2')))

    expect((await refuse((data) => validate(stricter, data))).message).toMatch(/^rows\.5\.n: /)
    expect(await refuse(() => err({ type: 'Validation', message: 'Mine', issues }))).toEqual({
      type: 'Validation',
      message: 'Mine',
      issues: [{ path: 'rows.5.n', message: 'Sold out' }],
    })
  })
})

test('a schema for URLSearchParams itself still gets them', async () => {
  const params = new URLSearchParams('a=1')
  expect(await unwrapOk(submit(z.instanceof(URLSearchParams), params))).toBe(params)
})
