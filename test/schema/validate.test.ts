import { type } from 'arktype'
import { err, ok, validate } from 'result-query/result'
import * as v from 'valibot'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'

describe.each([
  ['Zod', z.object({ rows: z.array(z.string().trim()) })],
  ['Valibot', v.objectAsync({ rows: v.array(v.pipe(v.string(), v.trim())) })],
  ['ArkType', type({ rows: 'string.trim[]' })],
])('%s', (_, schema) => {
  test("gives the schema's output", async () => {
    expect(await validate(schema, { rows: [' a '] })).toStrictEqual(ok({ rows: ['a'] }))
  })

  test('gives a Validation error with dotted paths', async () => {
    expect(await validate(schema, { rows: ['a', 1] })).toStrictEqual(
      err({
        type: 'Validation',
        message: expect.stringMatching(/^rows\.1: /),
        issues: [{ path: 'rows.1', message: expect.any(String) }],
      }),
    )
  })
})

test.each([undefined, null, {}])('rejects for %o in place of a schema', async (schema) => {
  await expect(validate(schema, 1)).rejects.toThrow('Expected a Standard Schema')
})

test('rejects with what the schema throws', async () => {
  const schema = z.string().transform((text) => JSON.parse(text))
  await expect(validate(schema, '{')).rejects.toThrow(SyntaxError)
})
