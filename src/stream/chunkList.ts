import type { Query } from '@tanstack/react-query'
import { dataSoFar, showProgress, type Progress } from './progress.js'

/** A write copies the whole list. Up to this length that is cheap enough to do for each chunk. */
const SHORT_LIST = 100

/** A chunk that is ready comes within this many microtasks, even through nested generators. */
const READY_WITHIN = 32

interface ChunkList {
  add: (chunk: unknown) => void
  /** Writes the chunks that have not been written yet. */
  flush: () => void
}

/** Appends chunks to the query's list. In a long list, those that are ready at once go together. */
export function chunkList(query: Query, progress: Progress, signal: AbortSignal): ChunkList {
  const ready: unknown[] = []
  /** What a write threw while the stream was waiting. It ends the stream at its next step. */
  let failure: { thrown: unknown } | undefined

  function flush(): void {
    if (failure) throw failure.thrown
    const chunks = ready.splice(0)
    if (!chunks.length || signal.aborted) return
    const list = [...(dataSoFar(query, progress) as unknown[]), ...chunks]
    showProgress(query, progress, list, chunks.length)
  }

  async function flushWhenIdle(): Promise<void> {
    for (let count = 0; count !== ready.length;) {
      count = ready.length
      for (let waited = 0; waited < READY_WITHIN; waited++) await Promise.resolve()
    }
    flush()
  }

  return {
    flush,
    add(chunk) {
      ready.push(chunk)
      if (failure || progress.position < SHORT_LIST) flush()
      else if (ready.length === 1)
        flushWhenIdle().catch((thrown: unknown) => (failure = { thrown }))
    },
  }
}
