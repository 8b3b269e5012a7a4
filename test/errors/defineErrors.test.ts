import { defineErrors, err } from 'result-query/result'
import { expect, test } from 'vitest'

test('a constructor returns an Err of plain data, tagged with its name', () => {
  const { NotFound, Forbidden } = defineErrors({
    NotFound: (id: string, list: string) => ({ message: `No ${id} in ${list}`, id }),
    Forbidden: () => ({ message: 'Not yours' }),
  })
  expect(NotFound('7', 'Done')).toStrictEqual(
    err({ type: 'NotFound', message: 'No 7 in Done', id: '7' }),
  )
  expect(Forbidden()).toStrictEqual(err({ type: 'Forbidden', message: 'Not yours' }))
})

test('the name wins over a type among spread fields', () => {
  const { Upstream } = defineErrors({ Upstream: (body: { message: string }) => ({ ...body }) })
  const body = { message: 'Down', type: 'about:blank' }
  expect(Upstream(body).error.type).toBe('Upstream')
})

test.each(['Unexpected', 'Cancelled'])('the name %s is reserved', (name) => {
  expect(() => defineErrors({ [name]: () => ({ message: '' }) })).toThrow(
    `the name "${name}" is reserved`,
  )
})
