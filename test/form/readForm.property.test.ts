import fc from 'fast-check'
import { err } from 'result-query/result'
import { defineAction } from 'result-query/server'
import { unwrapOk } from 'result-query/testing'
import { expect, test } from 'vitest'
import { echo, formOf } from '../action/forms'

const RUNS = { seed: 20_240_611, numRuns: 1000 }

const word = fc.constantFrom('a', 'b', 'length', '__proto__', 'constructor', 'prototype', 'push')
const index = fc.constantFrom('0', '1', '3', '', '-1', '1e9', '999999999')
const step = fc.oneof(
  word.map((key) => `.${key}`),
  word.map((key) => `[${key}]`),
  index.map((key) => `[${key}]`),
  fc.constantFrom('.', '[', ']', '.0'),
)
const name = fc.oneof(
  { weight: 9, arbitrary: fc.tuple(word, fc.array(step, { maxLength: 3 })) },
  { weight: 1, arbitrary: fc.tuple(fc.string({ unit: 'grapheme' }), fc.constant([])) },
)
/** Each value is its own position, so it can be found again. */
const entries = fc
  .array(name, { maxLength: 6 })
  .map((names) => names.map(([first, steps], at) => [first + steps.join(''), String(at)]))

const leavesOf = (value) =>
  typeof value === 'object' ? Object.values(value).flatMap(leavesOf) : (value ?? [])
const containersOf = (value) =>
  typeof value === 'object' ? [value, ...Object.values(value).flatMap(containersOf)] : []
const builtIns = () =>
  [Object, Object.prototype, Array.prototype, Array.prototype.push, String.prototype].map(
    (builtIn) => Reflect.ownKeys(builtIn).length,
  )

test('any names give plain data or a Validation error, and change no prototype', async () => {
  const before = builtIns()
  const outcomes = new Set()
  await fc.assert(
    fc.asyncProperty(entries, async (sent) => {
      const { data, error } = await echo(formOf(sent))
      outcomes.add(error?.type ?? 'read')
      for (const container of containersOf(data ?? {})) {
        expect([Object.prototype, Array.prototype]).toContain(Object.getPrototypeOf(container))
        expect(Object.hasOwn(container, '__proto__')).toBe(false)
      }
      expect(builtIns()).toEqual(before)
    }),
    RUNS,
  )
  expect(outcomes).toEqual(new Set(['read', 'Validation']))
})

test('a form that is read holds each of its values exactly once', async () => {
  await fc.assert(
    fc.asyncProperty(entries, async (all) => {
      const sent = all.filter(([field]) => !field.includes('__proto__'))
      const result = await echo(formOf(sent))
      fc.pre(result.ok)
      expect(leavesOf(result.data).toSorted((a, b) => a - b)).toEqual(sent.map(([, at]) => at))
    }),
    RUNS,
  )
})

test('nested data survives being written as fields, in any order', async () => {
  const key = fc.stringMatching(/^[a-cé名 -]{1,3}$/)
  const { record } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.string({ unit: 'grapheme' }), tie('list'), tie('record')),
    list: fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
    record: fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
  }))
  const fieldsOf = (value, path) =>
    typeof value === 'string'
      ? [[path, value]]
      : Object.entries(value).flatMap(([at, inner]) =>
          fieldsOf(inner, Array.isArray(value) ? `${path}[${at}]` : path ? `${path}.${at}` : at),
        )
  const shuffled = record.chain((data) => {
    const fields = fieldsOf(data, '')
    return fc.tuple(fc.constant(data), fc.shuffledSubarray(fields, { minLength: fields.length }))
  })

  await fc.assert(
    fc.asyncProperty(shuffled, async ([data, fields]) => {
      expect(await unwrapOk(echo(formOf(fields)))).toStrictEqual(data)
    }),
    RUNS,
  )
})

test('kept values hold nothing but the named field', async () => {
  const refuse = defineAction({ keepValues: ['a.b'], handler: () => err('Refused') })
  await fc.assert(
    fc.asyncProperty(entries, async (sent) => {
      const { values } = await refuse(formOf([...sent, ['a.c', 'secret']]))
      expect(Object.keys(values).filter((key) => key !== 'a')).toEqual([])
      expect(Object.keys(values.a ?? {}).filter((key) => key !== 'b')).toEqual([])
    }),
    RUNS,
  )
})
