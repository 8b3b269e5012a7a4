import { ok } from 'result-query/result'
import { defineAction } from 'result-query/server'
import { unwrapErr, unwrapOk } from 'result-query/testing'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { echo, form, formOf } from '../action/forms'

const read = (sent) => unwrapOk(echo(sent))
const issuesOf = async (sent) => (await unwrapErr(echo(sent))).issues

describe('names', () => {
  test.each([
    ['', {}],
    ['title=', { title: '' }],
    ['count=007&done=false', { count: '007', done: 'false' }],
    ['tag=a', { tag: 'a' }],
    ['tag=a&other=1&tag=b&tag=a', { tag: ['a', 'b', 'a'], other: '1' }],
    ['tags[]=a', { tags: ['a'] }],
    ['tags[]=a&tags[]=', { tags: ['a', ''] }],
    ['tags=a&tags[]=b&tags=c', { tags: ['a', 'b', 'c'] }],
    ['a.b=1&a.c.d=2', { a: { b: '1', c: { d: '2' } } }],
    ['a[b]=1&a[c][]=2', { a: { b: '1', c: ['2'] } }],
    ['a[1].b=2&a[0].b=1&a[0].c=3', { a: [{ b: '1', c: '3' }, { b: '2' }] }],
    ['a[0][1]=x&a[0][0]=y', { a: [['y', 'x']] }],
    ['a[].b=1&a[].b=2', { a: [{ b: '1' }, { b: '2' }] }],
    ['a[2]=x', { a: [undefined, undefined, 'x'] }],
    ['stock.90210=3', { stock: { 90210: '3' } }],
    ['first name=x&名前.姓=山田&اسم[]=ق', { 'first name': 'x', 名前: { 姓: '山田' }, اسم: ['ق'] }],
    ['$ACTION_ID_1f=&$ACTION_REF_1=&$ACTION_1:0={}&$ACTION_KEY=k&$price=1', { $price: '1' }],
  ])('%j is read as %j', async (query, fields) => {
    expect(await read(form(query))).toStrictEqual(fields)
  })

  test.each(['', '.a', 'a.', 'a..b', '[a]', 'a[', 'a]', 'a[0]b', 'a[[0]]'])(
    '%j, which is no path, is one key',
    async (name) => {
      expect(await read(formOf([[name, 'x']]))).toStrictEqual({ [name]: 'x' })
    },
  )

  test.each(['a=1&a.b=2', 'a.b=2&a=1', 'a[0]=1&a.b=2', 'a.b=1&a[0]=2', 'a[]=1&a.length=0'])(
    '%j is refused, since one of its values would be lost',
    async (query) => {
      expect(await issuesOf(form(query))).toEqual([
        { path: expect.stringMatching(/^a/), message: expect.stringContaining('both as a value') },
      ])
    },
  )

  test('__proto__ is dropped, and other inherited names are ordinary fields', async () => {
    const fields = await read(
      form('__proto__.x=1&a[__proto__][x]=1&__proto__=1&constructor.prototype.x=1&toString=1'),
    )
    expect(JSON.stringify(fields)).toBe('{"constructor":{"prototype":{"x":"1"}},"toString":"1"}')
    expect(Object.getPrototypeOf(fields)).toBe(Object.prototype)
    expect({}).not.toHaveProperty('x')
  })
})

describe('files', () => {
  test('stay files, alone or several', async () => {
    const [one, two] = [new File(['1'], 'один.txt'), new File(['22'], 'two.txt')]
    const { cover, pages } = await read(
      formOf([
        ['cover', one],
        ['pages', one],
        ['pages', two],
      ]),
    )
    expect(cover).toBe(one)
    expect(await Promise.all(pages.map((file) => file.text()))).toEqual(['1', '22'])
  })

  test.each(['', 'blob', 'undefined'])('an untouched input named %j is absent', async (name) => {
    const untouched = new File([], name, { type: 'application/octet-stream' })
    const sent = formOf(['cover', 'pages[]', 'a.b'].map((field) => [field, untouched]))
    expect(await read(sent)).toStrictEqual({})
  })

  test('a chosen file with no content stays, and so does a blob with some', async () => {
    const { empty, drawn } = await read(
      formOf([
        ['empty', new File([], '.gitkeep')],
        ['drawn', new Blob(['png'])],
      ]),
    )
    expect([empty.name, drawn.size]).toEqual(['.gitkeep', 3])
  })
})

describe('a profile form, after a trip through multipart', () => {
  const save = defineAction({
    input: z.object({
      bio: z.string(),
      newsletter: z.stringbool().default(false),
      languages: z.array(z.string()).default([]),
    }),
    handler: ok,
  })
  const post = async (query) => save(await new Response(form(query)).formData())

  test('has no box checked, nothing chosen and nothing typed', async () => {
    expect(await post('bio=')).toEqual(ok({ bio: '', newsletter: false, languages: [] }))
  })

  test('has a box checked and one choice', async () => {
    expect(await post('bio=&newsletter=on&languages[]=日本語')).toEqual(
      ok({ bio: '', newsletter: true, languages: ['日本語'] }),
    )
  })

  test('has many choices and text that stays as typed', async () => {
    const bio = ` <b>x</b>'; -- \r\nשלום 👩‍🚀 `
    expect(await post(`bio=${encodeURIComponent(bio)}&languages[]=a&languages[]=b`)).toEqual(
      ok({ bio, newsletter: false, languages: ['a', 'b'] }),
    )
  })
})

describe('limits', () => {
  const fields = (count, nameOf) =>
    formOf(Array.from({ length: count }, (_, index) => [nameOf(index), 'x']))
  const nested = (levels, step = '.a') => formOf([['a' + step.repeat(levels - 1), 'x']])
  const TOO_MANY = 'A form may have at most 10000 fields'

  test.each([
    ['distinct', (index) => `field${index}`],
    ['repeated', () => 'tag'],
    ['appended', () => 'tags[]'],
    ['table', (index) => `rows[${Math.floor(index / 10)}].cell${index % 10}`],
  ])('10,000 %s fields are read, and one more is refused', async (_, nameOf) => {
    expect(JSON.stringify(await read(fields(10_000, nameOf))).match(/"x"/g)).toHaveLength(10_000)
    expect(await issuesOf(fields(10_001, nameOf))).toMatchObject([{ message: TOO_MANY }])
  })

  test('10,000 fields are read with their indexes in falling order', async () => {
    const { rows } = await read(fields(10_000, (index) => `rows[${9999 - index}]`))
    expect(rows).toEqual(Array(10_000).fill('x'))
  })

  test('dropped names count as fields', async () => {
    expect(await issuesOf(fields(10_001, () => '__proto__'))).toMatchObject([{ message: TOO_MANY }])
  })

  test('skipped positions count as fields, so a small form cannot make large data', async () => {
    expect(await issuesOf(form('a[6000]=x&b[6000]=x'))).toEqual([
      { path: 'b.6000', message: TOO_MANY },
    ])
  })

  test.each(['10000', '999999999', '9'.repeat(400)])(
    'an index past 9,999 is refused (%#)',
    async (index) => {
      expect((await read(form('a[9999]=x'))).a).toHaveLength(10_000)
      expect(await issuesOf(form(`a[${index}]=x`))).toMatchObject([
        { message: 'An index may be at most 9999' },
      ])
    },
  )

  test.each(['.a', '[a]', '[0]', '[]'])(
    '32 levels of %s are read, and more are not',
    async (step) => {
      expect(JSON.stringify(await read(nested(32, step))).match(/[[{]/g)).toHaveLength(32)
      for (const levels of [33, 10_000, 1_000_000]) {
        expect(await issuesOf(nested(levels, step))).toMatchObject([
          { message: 'A field may nest at most 32 levels deep' },
        ])
      }
    },
  )

  test('a refusal is a Validation error that does not repeat a huge name', async () => {
    const error = await unwrapErr(echo(form(`${'n'.repeat(1_000_000)}[10000]=x`)))
    expect(error.type).toBe('Validation')
    expect(JSON.stringify(error).length).toBeLessThan(500)
  })

  test('reading stops at the first field past a limit', async () => {
    const sent = new FormData()
    let taken = 0
    sent[Symbol.iterator] = function* () {
      while (taken < 1_000_000) yield [`field${taken++}`, 'x']
    }
    expect(await issuesOf(sent)).toMatchObject([{ message: TOO_MANY }])
    expect(taken).toBe(10_001)
  })
})
