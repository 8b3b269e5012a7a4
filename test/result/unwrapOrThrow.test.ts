import { err, ok, ResultError, resultQueryFn, unwrapOrThrow } from 'result-query/result'
import { createTestClient } from 'result-query/testing'
import { describe, expect, test } from 'vitest'
import { throwing, thrownBy } from '../errors/thrown.ts'

describe('unwrapOrThrow', () => {
  test.each([0, null, undefined])('gives the data %o', (data) => {
    expect(unwrapOrThrow(ok(data))).toBe(data)
  })

  test.each([0, null, { type: 'Late' }])('throws the error %o in a ResultError', (error) => {
    const thrown = thrownBy(() => unwrapOrThrow(err(error)))
    expect(thrown).toBeInstanceOf(Error)
    expect(ResultError.extract(thrown)).toBe(error)
  })

  test('says that a Result was expected', () => {
    expect(() => unwrapOrThrow([1] as never)).toThrow('Expected a Result')
  })
})

describe('resultQueryFn', () => {
  const run = (queryFn: () => Promise<unknown>) =>
    createTestClient().query({ queryKey: ['by hand'], queryFn })

  test('passes the context on and caches plain data', async () => {
    const client = createTestClient()
    await client.query({ queryKey: ['a'], queryFn: resultQueryFn(({ queryKey }) => ok(queryKey)) })
    expect(client.getQueryData(['a'])).toEqual(['a'])
  })

  test('stores an empty success as null', async () => {
    expect(await run(resultQueryFn(() => ok()))).toBeNull()
  })

  test('rejects with a ResultError for an Err and for a throw', async () => {
    await expect(run(resultQueryFn(async () => err('Late')))).rejects.toMatchObject({
      isResultError: true,
      error: 'Late',
    })
    await expect(run(resultQueryFn(throwing('bug')))).rejects.toMatchObject({
      type: 'Unexpected',
      cause: 'bug',
    })
  })
})
