import type { Query } from '@tanstack/react-query'
import { layersOf } from '../definition/layering.js'
import { replaceAll, streaming } from '../layers/arrivals.js'
import type { QueryStack } from '../optimistic/stackOf.js'
import { passData } from '../tanstack/interceptWrites.js'

/** How far one fetch of a stream has come, across its retries. */
export interface Progress {
  position: number
  data: unknown
  /** A refetch that began under a pending patch. Its chunks may have that change, so none shows. */
  readonly hidden: boolean
}

/** The tries of one fetch share an abort signal, and a refetch has a new one. */
const fetches = new WeakMap<AbortSignal, Progress>()

const openStackOf = (query: Query) => layersOf(query) as QueryStack | undefined

/** The progress of the fetch that has this signal. It starts at the first try. */
export function progressOf(signal: AbortSignal, query: Query, initialValue: unknown): Progress {
  const known = fetches.get(signal)
  if (known) return known
  const layers = openStackOf(query)
  const hidden = query.state.data !== undefined && !!layers?.stack.fetch?.overlapped
  if (hidden) void layers!.invalidate()
  const progress = { position: 0, data: initialValue, hidden }
  fetches.set(signal, progress)
  // Half a stream must not pass for fresh data.
  signal.addEventListener('abort', () => progress.position && query.invalidate())
  return progress
}

/** The data so far is read back from the cache, so that other writes between chunks are kept. */
export function dataSoFar(query: Query, progress: Progress): unknown {
  if (progress.hidden || !progress.position) return progress.data
  const stack = openStackOf(query)?.stack
  if (!stack) return query.state.data
  streaming(stack)
  return stack.confirmed
}

/** Takes the data after so many more chunks. */
export function showProgress(
  query: Query,
  progress: Progress,
  data: unknown,
  chunks: number,
): void {
  progress.data = data
  progress.position += chunks
  if (progress.hidden) return
  const layers = openStackOf(query)
  if (!layers) return passData(query, data, { manual: true })
  // The first chunk replaces the query's data, as a response does. The others add to it.
  const { stack, overlay } = layers
  const { confirmed, fetch } = stack
  const arrival = fetch?.kind === 'stream' ? 'received' : 'response'
  streaming(stack)
  replaceAll(stack, data)
  overlay?.arrived(arrival, confirmed)
  layers.succeed({ manual: true })
}
