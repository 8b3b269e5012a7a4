import { useQuery } from '@tanstack/react-query'
import { err, ok, resultStream, type Result, type ResultError } from 'result-query'
import { expectTypeOf, test } from 'vitest'
import { api, defineQuery, type FetchError, type Task, type Thrown } from '../types/fixtures'

const queryKey = ['feed']

test('the data is the list of chunks, and the error is theirs', () => {
  const feed = defineQuery({
    queryKey,
    queryFn: resultStream({ streamFn: ({ position, signal }) => api.feed(position, signal) }),
    retryOn: ['NotFound'],
    select: (tasks) => {
      expectTypeOf(tasks).toEqualTypeOf<Task[]>()
      return tasks
    },
  })
  expectTypeOf(feed.fetch()).resolves.toEqualTypeOf<Result<Task[], FetchError>>()
  expectTypeOf(useQuery(feed.options).error).toEqualTypeOf<Thrown | null>()
})

test('an inline generator gives every branch', () => {
  const { options } = defineQuery({
    queryKey,
    queryFn: resultStream({
      async *streamFn({ position }) {
        yield* api.feed(position)
        yield position ? ok('end') : err('Lost')
      },
    }),
  })
  expectTypeOf(useQuery(options).data).toEqualTypeOf<(Task | string)[] | undefined>()
  expectTypeOf(useQuery(options).error).toEqualTypeOf<Thrown | ResultError<'Lost'> | null>()
})

test('a reducer decides the data', () => {
  const count = defineQuery({
    queryKey,
    queryFn: resultStream({
      streamFn: async ({ position }) => api.feed(position),
      initialValue: 0,
      reducer: (sum, chunk) => {
        expectTypeOf(sum).toEqualTypeOf<number>()
        expectTypeOf(chunk).toEqualTypeOf<Task>()
        return sum + 1
      },
    }),
  })
  expectTypeOf(count.fetch()).resolves.toEqualTypeOf<Result<number, FetchError>>()
})

test('a reducer may start from an empty value', () => {
  const titles = defineQuery({
    queryKey,
    queryFn: resultStream({
      streamFn: ({ position }) => api.feed(position),
      initialValue: [],
      reducer: (list: string[], chunk) => [...list, chunk.title],
    }),
  })
  expectTypeOf(titles.fetch()).resolves.toEqualTypeOf<Result<string[], FetchError>>()
})

test('an initialValue alone starts the list', () => {
  const feed = defineQuery({
    queryKey,
    queryFn: resultStream({ streamFn: ({ position }) => api.feed(position), initialValue: [] }),
  })
  expectTypeOf(feed.fetch()).resolves.toEqualTypeOf<Result<Task[], FetchError>>()
})

test('misuse does not compile', () => {
  const streamFn = () => api.feed(0)
  expectTypeOf(resultStream({ streamFn })).toBeFunction()
  async function* plain() {
    yield 1
  }
  // @ts-expect-error its chunks are no Results
  resultStream({ streamFn: plain })
  // @ts-expect-error one Result is no stream
  resultStream({ streamFn: () => api.list() })
  resultStream({
    initialValue: 0,
    reducer: (sum, chunk) => sum + chunk.size,
    // @ts-expect-error `chunk` would be any
    streamFn: ({ position }) => api.feed(position),
  })
  // @ts-expect-error nothing to start from
  resultStream({ streamFn, reducer: (sum: number) => sum + 1 })
  // @ts-expect-error without a reducer the data is a list
  resultStream({ streamFn, initialValue: 0 })
})
