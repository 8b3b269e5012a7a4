import * as errore from 'errore'
import { err, fromUnion, matchError, ok } from 'result-query/result'
import { expect, test } from 'vitest'
import { onEveryRoute, throughRoutes } from './routes.ts'

class Late extends errore.createTaggedError({ name: 'Late', message: 'Too late' }) {}

const forms = Object.entries({
  'at once': (value) => () => fromUnion(value, errore.isError),
  later: (value) => async () => fromUnion(await errore.tryAsync(async () => value), errore.isError),
})

test.each(forms)('data that comes %s succeeds, also when falsy or empty', async (_, service) => {
  for (const data of [{ id: 1 }, 0, '', false, null, undefined]) {
    expect(await throughRoutes(service(data))).toStrictEqual(onEveryRoute(ok(data)))
  }
})

test.each(forms)('an error that comes %s fails with its tag', async (_, service) => {
  const results = await throughRoutes(service(new Late()))
  expect(results).toMatchObject(onEveryRoute(err({ _tag: 'Late', message: 'Too late' })))
  for (const { error } of Object.values(results)) {
    expect(matchError(error, { Late: () => 'late' })).toBe('late')
  }
})
