import { err } from 'result-query'
import { expect, test, vi } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

function fetching(retry) {
  const { client, watch } = kit()
  const queryFn = vi.fn(() => new Promise(() => {}))
  const { now } = watch({ queryKey: ['task'], queryFn, retry })
  return { queryFn, now, query: client.getQueryCache().getAll()[0] }
}

test('a silent cancel leaves the query fetching, with no error', async () => {
  const { query, now } = fetching(false)
  await query.cancel({ silent: true })
  expect(now()).toMatchObject({ fetchStatus: 'fetching', error: null })
})

test('the next fetch takes initialPromise for its first try, and asks the query’s retry about it', async () => {
  const retry = vi.fn(() => false)
  const { query, queryFn, now } = fetching(retry)
  const error = new Error('Given')
  void query.cancel({ silent: true })
  query.fetch(undefined, { initialPromise: Promise.reject(error) }).catch(() => {})
  await settle()
  expect([now().error, retry.mock.calls]).toEqual([error, [[0, error]]])
  expect(queryFn).toHaveBeenCalledOnce()
})

test('where initialPromise is ignored, the console is told and the queryFn runs once more', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  const { client, defineQuery, watch } = kit()
  const queryKey = ['task']
  const streamed = { queryKey, queryFn: () => Promise.reject(new Error('redacted')) }
  client.query({ ...streamed, retry: 1, retryDelay: 0 }).catch(() => {})
  const query = client.getQueryCache().find({ queryKey })
  const fetch = query.fetch.bind(query)
  query.fetch = (options) => fetch(options)

  const queryFn = vi.fn(() => err('NotFound'))
  const { now } = watch(defineQuery({ queryKey, queryFn }).options)
  await vi.waitFor(() => expect(now().error.type).toBe('NotFound'))
  expect(queryFn).toHaveBeenCalledTimes(2)
  expect(logged.mock.calls).toEqual([[expect.stringContaining('initialPromise')]])
})
