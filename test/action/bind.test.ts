import { createQueryFactories, err, ok } from 'result-query'
import { defineAction } from 'result-query/server'
import { createTestClient } from 'result-query/testing'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { echo, form } from './forms'

const actionFor = (input) => defineAction({ input, keepValues: ['id', 'title'], handler: ok })

describe.each([
  ['with a shape', z.strictObject({ id: z.string(), title: z.string() })],
  ['without a shape', v.strictObject({ id: v.string(), title: v.string() })],
  ['without a schema', undefined],
])('a bound object, %s,', (_, input) => {
  const action = actionFor(input)
  const bound = action.bind(null, { id: '7' })
  const saved = ok({ id: '7', title: 'Ship' })

  test('fills what the form does not send, in a form and in useActionState', async () => {
    expect(await bound(form('title=Ship'))).toStrictEqual(saved)
    expect(await bound(null, form('title=Ship'))).toStrictEqual(saved)
    expect(await bound(undefined, new URLSearchParams('title=Ship'))).toStrictEqual(saved)
    expect(await bound.bind(null, { title: 'Ship' })(form(''))).toStrictEqual(saved)
  })

  test('gives way to the form', async () => {
    expect(await bound(form('id=8&title=Ship'))).toEqual(ok({ id: '8', title: 'Ship' }))
  })

  test.each([ok({ id: '9' }), ok(), { ...err('No'), values: { id: '9' } }])(
    'is never the earlier Result %j',
    async (earlier) => {
      for (const state of [earlier, JSON.parse(JSON.stringify(earlier))]) {
        expect(await bound(state, form('title=Ship'))).toStrictEqual(saved)
        expect(await action(state, form('id=7&title=Ship'))).toStrictEqual(saved)
      }
    },
  )

  test('serves as a mutationFn', async () => {
    const { defineMutation } = createQueryFactories(createTestClient())
    expect(await defineMutation({ mutationFn: bound }).execute(form('title=Ship'))).toEqual(saved)
  })
})

test('bound values are checked, are not converted, and are not sent back', async () => {
  const action = actionFor(z.object({ id: z.number(), title: z.string() }))
  const result = await action.bind(null, { id: '7' })(form('title=Ship'))
  expect(result.error.issues).toMatchObject([{ path: 'id' }])
  expect(result.values).toStrictEqual({ title: 'Ship' })
})

test('a field that is sent blank is not filled, and one that is bound is not made up', async () => {
  const input = z.object({ due: z.date().optional(), box: z.boolean(), tags: z.array(z.string()) })
  const bound = actionFor(input).bind(null, { due: new Date(0), box: true, tags: ['a', 'b'] })
  expect(await bound(form('due='))).toStrictEqual(ok({ box: true, tags: ['a', 'b'] }))
  expect(await bound(form('box=off&tags=c'))).toEqual(
    ok({ due: new Date(0), box: false, tags: ['c'] }),
  )
})

test('nested objects are filled too, and the bound one is not changed', async () => {
  const user = z.object({ id: z.number(), age: z.number().optional(), admin: z.boolean() })
  const part = Object.freeze({ user: Object.freeze({ id: 7 }) })
  const bound = actionFor(z.object({ user })).bind(null, part)
  expect(await bound(form('user.age=3'))).toEqual(ok({ user: { id: 7, age: 3, admin: false } }))
  expect(await bound(form(''))).toEqual(ok({ user: { id: 7, admin: false } }))
})

test('a bound tag chooses how the form is read', async () => {
  const action = actionFor(
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('note'), value: z.string() }),
      z.object({ kind: z.literal('sum'), value: z.number() }),
    ]),
  )
  expect((await action.bind(null, { kind: 'sum' })(form('value=3'))).data.value).toBe(3)
  expect((await action.bind(null, { kind: 'note' })(form('value=3'))).data.value).toBe('3')
})

test.each([z.int(), v.number(), undefined])('an id is bound whole (%#)', async (input) => {
  const bound = actionFor(input).bind(null, 7)
  expect(await bound(form('$ACTION_REF_1='))).toEqual(ok(7))
  expect(await bound(ok(8), form(''))).toEqual(ok(7))
  expect(await bound()).toEqual(ok(7))
})

test('a refused id gets its own message', async () => {
  const result = await actionFor(z.int().min(1, 'No such id')).bind(null, 0)(form(''))
  expect(result.error.message).toBe('No such id')
})

test('a state that is no part of the input is ignored', async () => {
  const action = actionFor(z.strictObject({ title: z.string() }))
  for (const state of [{ message: '' }, 'idle', 0, []]) {
    expect(await action(state, form('title=Ship'))).toEqual(ok({ title: 'Ship' }))
  }
})

test('a bound __proto__ is dropped', async () => {
  const { data } = await echo.bind(null, JSON.parse('{"__proto__":{"admin":true}}'))(form('a=1'))
  expect([data, data.admin]).toStrictEqual([{ a: '1' }, undefined])
})
