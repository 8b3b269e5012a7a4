import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { fieldErrors, ok } from 'result-query/result'
import { defineAction } from 'result-query/server'
import { unwrapErr, unwrapOk } from 'result-query/testing'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import * as mini from 'zod/mini'
import { z } from 'zod3'
import { form, formOf } from '../action/forms'

// What only one library has. What all have is in the table of shapes.test.ts.

const submit = (input, query) => defineAction({ input, handler: ok })(form(query))
const read = async (input, query) => (await unwrapOk(submit(input, query))).a

describe('Zod 3', () => {
  const growing = () => z.object({ n: z.number(), next: z.lazy(growing).optional() })

  test.each([
    [z.coerce.number().optional(), 'a=', undefined],
    [z.coerce.number().nullable(), 'a=', null],
    [z.coerce.boolean(), 'a=off', false],
    [z.coerce.date().optional(), 'a=', undefined],
    [z.number().catch(-1), 'a=', -1],
    [z.boolean().default(true).readonly(), '', true],
    [z.number().brand('Id'), 'a=1', 1],
    [z.literal(2n), 'a=2', 2n],
    [z.nativeEnum({ Low: 0, High: 1, 0: 'Low', 1: 'High' }), 'a=1', 1],
    [z.nativeEnum({ Low: 'low' }).optional(), 'a=', undefined],
    [z.union([z.number(), z.undefined()]), 'a=', undefined],
    [z.union([z.number(), z.null()]), '', null],
    [z.string().trim().pipe(z.string().email()).optional(), 'a=', undefined],
    [
      z
        .string()
        .refine(async (text) => text !== '')
        .optional(),
      'a=',
      undefined,
    ],
    [z.preprocess((text) => text.split(','), z.array(z.string())), 'a=x,y', ['x', 'y']],
    [z.preprocess((text) => text ?? 'none', z.string()).nullable(), '', 'none'],
    [z.object({ on: z.boolean() }).refine(() => true), '', { on: false }],
    [z.any(), 'a=1', '1'],
    [growing(), 'a.n=1&a.next.next.n=3&a.next.n=2', { n: 1, next: { n: 2, next: { n: 3 } } }],
  ])('case %#', async (a, query, value) => {
    expect(await read(z.object({ a }), query)).toStrictEqual(value)
  })

  test('a required number that is blank is refused, not 0', async () => {
    expect((await submit(z.object({ a: z.coerce.number() }), 'a=')).ok).toBe(false)
  })

  test('reading the shape runs no refinement', async () => {
    const rule = vi.fn(() => true)
    await submit(z.object({ a: z.string().optional().refine(rule) }), 'a=x')
    expect(rule.mock.calls).toEqual([['x']])
  })
})

test('Zod Mini', async () => {
  const a = mini.object({
    n: mini.readonly(mini.lazy(() => mini.number())),
    on: mini.boolean(),
    price: mini.optional(mini.coerce.number()),
    mail: mini.optional(mini.email()),
    text: mini.pipe(
      mini.transform((text) => text.length),
      mini.number(),
    ),
  })
  expect(await read(mini.object({ a }), 'a.n=3&a.price=&a.mail=&a.text=100')).toStrictEqual({
    n: 3,
    on: false,
    text: 3,
  })
})

describe.each([
  ['Valibot', (input) => input],
  ['Valibot with its converter', toStandardJsonSchema],
])('%s', (_, wrap) => {
  test.each([
    [v.nonOptional(v.optional(v.number())), 'a=20', 20],
    [v.nonNullish(v.nullish(v.number())), 'a=20', 20],
    [v.nonNullable(v.nullable(v.date())), 'a=1970-01-01', new Date(0)],
    [v.nonOptional(v.nullish(v.number())), 'a=', null],
    [v.nonNullable(v.nullish(v.number())), 'a=', undefined],
    [v.nonNullish(v.nullish(v.boolean())), '', false],
    [v.nonOptional(v.fallback(v.array(v.number()), [7])), '', []],
    [v.exactOptional(v.number()), 'a=', undefined],
    [v.undefinedable(v.number()), 'a=', undefined],
    [v.fallback(v.number(), -1), 'a=', -1],
    [v.enum({ Low: 0, High: 1 }), 'a=1', 1],
    [v.picklist([1n, 2n]), 'a=2', 2n],
    [v.literal(2n), 'a=2', 2n],
    [v.union([v.number(), v.null()]), 'a=', null],
    [v.optional(v.blob()), 'a=', undefined],
    [v.optional(v.pipe(v.string(), v.nonEmpty())), 'a=', undefined],
    [v.optional(v.pipe(v.string(), v.trim(), v.nonEmpty())), 'a=', undefined],
    [v.strictTuple([v.number()]), 'a=1', [1]],
    [v.looseTuple([v.number()]), 'a=1&a=2', [1, '2']],
    [v.strictObject({ n: v.number() }), 'a.n=1', { n: 1 }],
    [v.looseObject({ n: v.number() }), 'a.n=1&a.m=1', { n: 1, m: '1' }],
    [v.record(v.picklist(['x']), v.number()), 'a.x=1', { x: 1 }],
    [v.unknown(), 'a=1', '1'],
  ])('case %#', async (a, query, value) => {
    expect(await read(wrap(v.object({ a })), query)).toStrictEqual(value)
  })
})

test('Valibot’s async schemas are read too, and a lazy one that looks at its input gets text', async () => {
  const a = v.objectAsync({
    list: v.arrayAsync(
      v.pipeAsync(
        v.number(),
        v.checkAsync(async () => true),
      ),
    ),
    either: v.lazy((input) => (input === 'x' ? v.number() : v.string())),
  })
  expect(await read(v.objectAsync({ a }), 'a.list=1&a.either=1')).toEqual({
    list: [1],
    either: '1',
  })
})

describe('as the manual says', () => {
  test('a textarea’s line ends arrive as they were sent, unless the schema changes them', async () => {
    const sent = await new Response(formOf([['a', 'one\ntwo']])).formData()
    const through = async (a) =>
      (await defineAction({ input: z.object({ a }), handler: ok })(sent)).data.a
    expect(await through(z.string())).toBe('one\r\ntwo')
    expect(await through(z.string().transform((text) => text.replaceAll('\r\n', '\n')))).toBe(
      'one\ntwo',
    )
  })

  test('an initial state with a field of the input counts as bound, and null does not', async () => {
    const action = defineAction({ input: z.object({ a: z.string().optional() }), handler: ok })
    expect(await action({ a: 'initial' }, form(''))).toEqual(ok({ a: 'initial' }))
    expect(await action(null, form(''))).toEqual(ok({}))
  })

  test('Valibot’s own message quotes the value, and a written one does not', async () => {
    const refusal = async (message) => {
      const input = v.object({ a: v.pipe(v.string(), v.regex(/\W/, message)) })
      return fieldErrors(await unwrapErr(submit(input, 'a=hunter2'))).a
    }
    expect(await refusal()).toEqual([expect.stringContaining('hunter2')])
    expect(await refusal('Add a symbol')).toEqual(['Add a symbol'])
  })
})
