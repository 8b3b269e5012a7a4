import type { Query, QueryFunctionContext } from '@tanstack/react-query'
import { asResult } from '../result/toResult.js'
import type { DataOf, ErrorOf, MaybeResult } from '../result/readResult.js'
import { ok, type Result } from '../result/result.js'
import type { Checked, NotYetInferred } from '../definition/inference.js'
import { layered } from '../definition/layering.js'
import { queryOf } from '../tanstack/queryOf.js'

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

interface Progress {
  position: number
  data: unknown
  /** A refetch that began under optimistic layers, whose chunks must not show. */
  held: boolean
}

/** The tries of one fetch share an abort signal, and a refetch has a new one. */
const fetches = new WeakMap<AbortSignal, Progress>()

function append(chunks: unknown[], chunk: unknown): unknown[] {
  return [...chunks, chunk]
}

function progressOf(signal: AbortSignal, query: Query, initialValue: unknown): Progress {
  const known = fetches.get(signal)
  if (known) return known
  const layers = query.state.data === undefined ? undefined : layered.get(query)
  layers?.invalidate()
  const progress = { position: 0, data: initialValue, held: !!layers }
  fetches.set(signal, progress)
  // Half a stream must not pass for fresh data.
  signal.addEventListener('abort', () => progress.position && query.invalidate())
  return progress
}

/** The data so far is read back from the cache, so that other writes between chunks are kept. */
function dataSoFar(query: Query, progress: Progress): unknown {
  if (progress.held || !progress.position) return progress.data
  const layers = layered.get(query)
  return layers ? layers.resume() : query.state.data
}

function show(query: Query, data: unknown): void {
  const layers = layered.get(query)
  if (layers) layers.receive(data)
  else query.setData(data, { manual: true })
}

/**
 * Makes a `queryFn` from an async iterable of Results. Chunks show as they arrive, and an Err ends
 * the stream and keeps them. A retry calls `streamFn` with the `position` to resume from.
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
        /** Folds a chunk into the data. By default the data is the list of chunks. */
        reducer: (data: T, chunk: DataOf<R>) => T
        /** The data before the first chunk. By default `[]`. */
        initialValue: T
      }
  ),
): StreamQueryFn<NoInfer<T>, R>
export function resultStream({
  streamFn,
  reducer = append,
  initialValue = [],
}: PlainStreamConfig): StreamQueryFn<unknown, Result<unknown, unknown>> {
  return async (context) => {
    const { signal } = context
    const query = queryOf(context)
    if (!query) throw new Error('A resultStream runs only as the queryFn of a cached query')
    const progress = progressOf(signal, query, initialValue)
    const stream = await streamFn({ ...context, position: progress.position })
    const iterator = stream?.[Symbol.asyncIterator]?.()
    if (!iterator) throw new TypeError('Expected streamFn to give an async iterable of Results')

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
        progress.data = reducer(dataSoFar(query, progress) as never, chunk.data as never) ?? null
        progress.position++
        if (!progress.held) show(query, progress.data)
      }
      return ok(dataSoFar(query, progress))
    } finally {
      signal.removeEventListener('abort', close)
      close()
    }
  }
}
