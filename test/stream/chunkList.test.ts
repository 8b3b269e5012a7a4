import { err, ok, resultStream } from 'result-query'
import { expect, test } from 'vitest'
import { settle } from '../support/async'
import { kit } from '../support/kit'

const numbers = (count) => Array.from({ length: count }, (_, index) => index)

/** Watches a stream, and gives the length of the list at each write. */
function watchStream(streamFn, options) {
  const { defineQuery, watch, client } = kit()
  const feed = defineQuery({ queryKey: ['feed'], queryFn: resultStream({ streamFn }), ...options })
  const { seen, now } = watch(feed.options)
  return { client, feed, now, lengths: () => seen.slice(1).map(({ length }) => length) }
}

test('10,000 chunks that are ready at once cost about a hundred writes', async () => {
  const { feed, lengths } = watchStream(async function* () {
    yield* numbers(10_000).map(ok)
  })
  expect(await feed.fetch()).toEqual(ok(numbers(10_000)))
  expect(lengths()).toEqual([...numbers(101).slice(1), 10_000])
})

test('chunks that arrive apart show one by one, also in a long list', async () => {
  const { feed, lengths } = watchStream(async function* () {
    yield* numbers(200).map(ok)
    for (const chunk of [200, 201, 202]) yield await settle().then(() => ok(chunk))
    await settle()
  })
  await feed.fetch()
  expect(lengths().slice(-4)).toEqual([200, 201, 202, 203])
})

test.each([
  ['an Err', () => err('Lost')],
  ['a throw', () => JSON.parse('')],
])('%s keeps the chunks that were ready before it', async (_, fail) => {
  const { feed, now } = watchStream(async function* () {
    yield* numbers(300).map(ok)
    yield fail()
  })
  await feed.fetch()
  expect(now()).toMatchObject({ status: 'error', data: numbers(300) })
})

test('a write that throws while the stream waits fails the query', async () => {
  const bug = new Error('Too long')
  const structuralSharing = (_, next) => {
    if (next.length > 150) throw bug
    return next
  }
  async function* streamFn() {
    yield* numbers(200).map(ok)
    await settle()
    yield ok(200)
  }
  const { error } = await watchStream(streamFn, { structuralSharing }).feed.fetch()
  expect(error).toMatchObject({ type: 'Unexpected', cause: bug })
})
