import { fieldErrors, invalid, validate } from 'result-query/result'
import { defineAction, toResponse } from 'result-query/server'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { form } from '../action/forms'

test('is the error that a schema gives', async () => {
  const input = z.object({
    title: z.string().min(2, 'Short').regex(/\d/, 'No digit'),
    n: z.number('None'),
  })
  const refused = invalid({ title: ['Short', 'No digit'], skipped: undefined, none: [], n: 'None' })
  expect(refused).toStrictEqual(await validate(input, { title: 'a' }))
  expect(toResponse(refused).status).toBe(422)
})

test('from a handler, serves fieldErrors and keepValues by the names that were sent', async () => {
  const action = defineAction({
    input: z.object({ rows: z.array(z.string()) }),
    keepValues: ['rows'],
    handler: () => invalid({ 'rows.1': 'Taken', '': 'Try again' }),
  })
  const { error, values } = await action(form('rows.0=a&rows.2=b'))
  expect(fieldErrors(error)).toEqual({ 'rows.2': ['Taken'], '': ['Try again'] })
  expect(values).toEqual({ rows: ['a', undefined, 'b'] })
})

test('names what is wrong with its argument', () => {
  expect(() => invalid('Taken')).toThrow('takes messages by path')
  expect(() => invalid({ user: { email: 'Taken' } })).toThrow('"user" must be a string')
})
