import { err, ok } from 'result-query/result'
import { createActionFactory, defineAction } from 'result-query/server'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { form, formOf } from '../action/forms'

async function kept(keepValues, sent) {
  const { values } = await defineAction({ keepValues, handler: () => err('Refused') })(sent)
  return values
}

test.each([
  [undefined, 'title=Ship&password=secret', {}],
  [['title'], 'title=Ship&password=secret', { title: 'Ship' }],
  [['title', 'notes'], 'title=', { title: '' }],
  [['pass'], 'password=secret&pass_hint=secret', {}],
  [['tags'], 'tags[]=a&tags[]=b', { tags: ['a', 'b'] }],
  [['user'], 'user.name=Kim&user[role]=admin', { user: { name: 'Kim', role: 'admin' } }],
  [['user.name'], 'user.name=Kim&user.password=secret&user=secret', { user: { name: 'Kim' } }],
  [['user.name'], 'user[name.pin]=secret&user.name..pin=secret', {}],
  [['rows.1.note'], 'rows[0].note=a&rows[1].note=b', { rows: [undefined, { note: 'b' }] }],
  [['user', 'user.name'], 'user.name=Kim', { user: { name: 'Kim' } }],
])('keepValues %j of %j gives %j', async (names, query, values) => {
  expect(await kept(names, form(query))).toStrictEqual(values)
})

test('values are as typed, whichever kind of error they come with', async () => {
  const action = createActionFactory({ onUnexpected() {} })({
    input: z.object({ title: z.string().trim().min(2) }),
    keepValues: ['title'],
    handler: ({ title }) => (title === 'crash' ? Promise.reject() : err({ type: 'Taken' })),
  })
  for (const [title, type] of [
    [' x ', 'Validation'],
    [' taken ', 'Taken'],
    [' crash ', 'Unexpected'],
  ]) {
    const result = await action(null, formOf([['title', title]]))
    expect(result).toMatchObject({ error: { type }, values: { title } })
  }
})

test('a success has no values, and nor has a call without a form', async () => {
  const action = defineAction({
    input: z.object({ title: z.string().min(2) }),
    keepValues: ['title'],
    handler: () => ok(),
  })
  expect(await action(form('title=Ship'))).not.toHaveProperty('values')
  expect(await action({ title: 'x' })).not.toHaveProperty('values')
})

test('a file is never sent back', async () => {
  const sent = form('title=Ship')
  sent.append('cover', new File(['png'], 'cover.png'))
  expect(await kept(['title', 'cover'], sent)).toStrictEqual({ title: 'Ship' })
})

test('a field that breaks a limit does not cost the others', async () => {
  expect(await kept(['title'], form('other[999999999]=x&title=Ship'))).toEqual({ title: 'Ship' })
  expect(await kept(['rows', 'title'], form('rows[999999999]=x&title=Ship'))).toEqual({
    title: 'Ship',
  })
})

test('fields that break a limit only together are kept as far as they fit', async () => {
  const values = await kept(['a', 'b', 'title'], form('a[6000]=x&b[6000]=x&title=Ship'))
  expect(Object.keys(values)).toEqual(['a', 'title'])
})
