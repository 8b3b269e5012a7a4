import { type } from 'arktype'
import { fieldErrors, ok } from 'result-query/result'
import { defineAction } from 'result-query/server'
import { unwrapErr } from 'result-query/testing'
import * as v from 'valibot'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { form } from './forms'

const isFree = async (title) => title !== 'Taken'

const zod = z.object({
  title: z.string().min(2),
  rows: z.array(z.object({ amount: z.string().regex(/^\d+$/).transform(Number) })),
})
const valibotRows = v.array(
  v.object({ amount: v.pipe(v.string(), v.digits(), v.transform(Number)) }),
)
const valibotTitle = v.pipe(v.string(), v.minLength(2))
const arktype = type({
  title: 'string >= 2',
  rows: type({ amount: 'string.integer.parse' }).array(),
})

const ASYNC = {
  'Zod, async': zod.extend({ title: zod.shape.title.refine(isFree, 'Taken') }),
  'Valibot, async': v.objectAsync({
    title: v.pipeAsync(valibotTitle, v.checkAsync(isFree, 'Taken')),
    rows: valibotRows,
  }),
  // ArkType has no async rules, so people put their own around it.
  'ArkType, async': {
    '~standard': {
      validate: async (value) =>
        (await isFree(value?.title))
          ? arktype['~standard'].validate(value)
          : { issues: [{ path: ['title'], message: 'Taken' }] },
    },
  },
}
const SCHEMAS = {
  Zod: zod,
  Valibot: v.object({ title: valibotTitle, rows: valibotRows }),
  ArkType: arktype,
  ...ASYNC,
}

describe.each(Object.entries(SCHEMAS))('%s', (_, input) => {
  const action = defineAction({ input, handler: ok })

  test("gives the handler the schema's output, from an object or a form", async () => {
    const parsed = ok({ title: 'Ship', rows: [{ amount: 7 }] })
    expect(await action({ title: 'Ship', rows: [{ amount: '7' }] })).toEqual(parsed)
    expect(await action(form('title=Ship&rows[0].amount=7'))).toEqual(parsed)
  })

  test('refuses with plain issues and dotted paths, and the handler does not run', async () => {
    const handler = vi.fn()
    const sent = form('title=S&rows[0].amount=7&rows[1].amount=seven')
    const error = await unwrapErr(defineAction({ input, handler })(sent))

    const message = expect.stringMatching(/\w/)
    expect({ ...error, issues: error.issues.toSorted(byPath) }).toStrictEqual({
      type: 'Validation',
      message,
      issues: [
        { path: 'rows.1.amount', message },
        { path: 'title', message },
      ],
    })
    expect(Object.getPrototypeOf(error.issues)).toBe(Array.prototype)
    expect(fieldErrors(error)).toEqual({ title: [message], 'rows.1.amount': [message] })
    expect(handler).not.toHaveBeenCalled()
  })

  test('names a missing field by its path', async () => {
    const error = await unwrapErr(action(form('rows[0].amount=7')))
    expect(error.issues).toMatchObject([{ path: 'title' }])
  })

  test.each([undefined, null, 7])("refuses %s under the path ''", async (given) => {
    expect((await unwrapErr(action(given))).issues).toMatchObject([{ path: '' }])
  })
})

test.each(Object.entries(ASYNC))('%s refuses by its awaited rule', async (_, input) => {
  const error = await unwrapErr(defineAction({ input, handler: ok })({ title: 'Taken', rows: [] }))
  expect(fieldErrors(error)).toEqual({ title: ['Taken'] })
})

function byPath(a, b) {
  return a.path.localeCompare(b.path)
}
