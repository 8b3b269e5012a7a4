import type { QueryFunctionContext } from '@tanstack/react-query'
import { asResult } from '../result/toResult.js'
import type { DataOf, ErrorOf, MaybeResult } from '../result/readResult.js'
import { ok, type Result } from '../result/result.js'
import type { Checked, NotYetInferred } from '../definition/inference.js'
import { queryOf } from '../tanstack/queryOf.js'
import { chunkList } from './chunkList.js'
import { dataSoFar, progressOf, showProgress } from './progress.js'

/** TanStack's context, and the count of chunks that this fetch has received so far. */
type StreamContext = QueryFunctionContext & { position: number }

type StreamFn<R> = (context: StreamContext) => AsyncIterable<R> | PromiseLike<AsyncIterable<R>>

/** TypeScript puts off a generic call that returns a bare function, until too late for a `select`. */
type StreamQueryFn<T, R> = ((context: QueryFunctionContext) => Promise<Result<T, ErrorOf<R>>>) &
  object

interface PlainStreamConfig {
  streamFn: StreamFn<unknown>
  reducer?: (data: never, chunk: never) => unknown
  initialValue?: unknown
}

/**
 * Makes a `queryFn` from an async iterable of Results. Chunks show as they arrive, and an Err ends
 * the stream and keeps them. A retry calls `streamFn` with the `position` to resume from.
 *
 * A refetch starts at 0. Cancelling closes the iterator and leaves the data stale. A generator that
 * is waiting closes only at its next `yield`, so pass `signal` on to what it waits for.
 *
 * @example
 * defineQuery({
 *   queryKey: ['feed'],
 *   queryFn: resultStream({ streamFn: ({ position, signal }) => api.feed(position, signal) }),
 * })
 */
export function resultStream<R extends MaybeResult = NotYetInferred, T = DataOf<R>[]>(
  config: {
    streamFn: StreamFn<Checked<R>>
  } & (
    | { reducer?: undefined; initialValue?: DataOf<R>[] }
    | {
        /**
         * Folds a chunk into the data. By default the data is the list of chunks. Chunks that are
         * ready at once show together.
         */
        reducer: (data: T, chunk: DataOf<R>) => T
        /** The data before the first chunk. By default `[]`. */
        initialValue: T
      }
  ),
): StreamQueryFn<NoInfer<T>, R>
export function resultStream({
  streamFn,
  reducer,
  initialValue = [],
}: PlainStreamConfig): StreamQueryFn<unknown, Result<unknown, unknown>> {
  return async (context) => {
    const { signal } = context
    const query = queryOf(context)
    if (!query) throw new Error('A resultStream runs only as the queryFn of a cached query')
    const progress = progressOf(signal, query, initialValue)
    const stream = await streamFn({ ...context, position: progress.position })
    // Where the engine lacks the symbol, as an older Hermes does, Babel's generators use this name.
    const iterate: typeof Symbol.asyncIterator =
      Symbol.asyncIterator ?? ('@@asyncIterator' as never)
    const iterator = stream?.[iterate]?.()
    if (!iterator) throw new TypeError('Expected streamFn to give an async iterable of Results')

    const list = chunkList(query, progress, signal)
    let open = true
    // Not awaited: a generator that is waiting closes only at its next `yield`.
    const close = (): void => {
      if (open) void (async () => iterator.return?.())().catch(() => {})
      open = false
    }
    signal.addEventListener('abort', close)
    try {
      while (!signal.aborted) {
        const step = await iterator.next()
        if (step.done) open = false
        if (step.done || signal.aborted) break
        const chunk = asResult(step.value)
        if (!chunk.ok) return chunk
        if (reducer) {
          const data = reducer(dataSoFar(query, progress) as never, chunk.data as never)
          showProgress(query, progress, data ?? null, 1)
        } else list.add(chunk.data)
      }
      list.flush()
      return ok(dataSoFar(query, progress))
    } finally {
      signal.removeEventListener('abort', close)
      close()
      list.flush()
    }
  }
}
